package render_test

import (
	"fmt"
	"image"
	"image/color"
	"math"
	"time"

	"github.com/hajimehoshi/ebiten/v2"

	"github.com/palaver/palaver/dialogue/markup"
	"github.com/palaver/palaver/render"
)

// A tooltip is a layout and a panel that fits it.
func Example() {
	tip := render.NewLayout(markup.ParseSymbols("{item:Elven Bow}\nNever misses, {wave:almost}."), render.Options{Size: 20, Width: 240})
	panel := render.Panel{Fill: color.NRGBA{0x18, 0x1c, 0x2c, 0xf0}, Radius: 8}
	width, height := tip.Size()

	// In Draw:
	screen, elapsed := ebiten.NewImage(320, 180), time.Second
	panel.Draw(screen, image.Rect(20, 20, 20+int(width), 20+int(height)).Inset(-10), 1)
	tip.Draw(screen, &render.DrawOptions{X: 20, Y: 20, Time: elapsed})

	fmt.Println(tip.Page(0).Rows, "rows,", height, "pixels high")
	// Output: 2 rows, 54 pixels high
}

func ExampleNewLayout() {
	text := markup.ParseSymbols("The bridge over the river is out. You will have to go round by the old mill.")
	layout := render.NewLayout(text, render.Options{Width: 180, Rows: 2})
	for i := range layout.PageCount() {
		page := layout.Page(i)
		fmt.Printf("%q\n", text.Plain[page.Start:page.End])
	}
	// Output:
	// "The bridge over the river is out. "
	// "You will have to go round by the old mill."
}

func ExampleTypewriter() {
	text := markup.ParseSymbols("Hush.{wait:} {event=knock,3:}Who's there?")
	typewriter := render.NewTypewriter(render.NewLayout(text, render.Options{}))
	for more := true; more; more = typewriter.Continue() { // the player presses
		for typewriter.Typing() {
			typewriter.Update(time.Second / 60)
			for event, ok := typewriter.NextEvent(); ok; event, ok = typewriter.NextEvent() {
				fmt.Println("event:", event.Name, event.Args)
			}
		}
		fmt.Println(text.Plain[:typewriter.Offset()])
	}
	// Output:
	// Hush.
	// event: knock [3]
	// Hush. Who's there?
}

func ExampleStyles() {
	styles := render.Styles{}.
		WithColor("poison", color.RGBA{0x9b, 0xe5, 0x64, 0xff}).
		WithEffect("tipsy", func(g *render.Glyph) { g.Rotation += 0.2 * math.Sin(3*g.Time+float64(g.Index)) }).
		With("ghost", func(s *render.Style, _ string) {
			s.Italic, s.Opacity = true, 0.6
			s.Apply("wave", "2")
		})
	text := markup.ParseSymbols("{ghost:Do not drink} the {tipsy:{poison:green ale}}.")
	fmt.Println(render.NewLayout(text, render.Options{Styles: styles}).Text().Plain)
	// Output: Do not drink the green ale.
}

func ExampleLayout_Missing() {
	layout := render.NewLayout(markup.ParseSymbols("Привет, 世界"), render.Options{})
	fmt.Println(layout.Missing())
	// Output: [世 界]
}
