package widget

import (
	"image"
	"slices"
	"time"

	"github.com/hajimehoshi/ebiten/v2"
	"github.com/hajimehoshi/ebiten/v2/inpututil"

	"github.com/palaver/palaver/render"
)

// Field is one row of text to type in.
type Field struct {
	Focused bool

	text     []rune
	caret    int
	selected int // how many runes before the caret the next edit replaces
}

// Text returns what the field holds.
func (f *Field) Text() string { return string(f.text) }

// Edit gives the field the focus and a text, whose second part is selected.
func (f *Field) Edit(kept, selected string) {
	f.text = []rune(kept + selected)
	f.Focused, f.caret, f.selected = true, len(f.text), len([]rune(selected))
}

// Field draws a field over r, and reports whether Enter was pressed in it. A click
// gives or takes the focus, and Escape empties it.
func (c *Canvas) Field(f *Field, r image.Rectangle, placeholder string) (entered bool) {
	if f.Focused {
		entered = f.respond()
	}
	if c.Clicked(c.Screen) {
		f.Focused, f.caret, f.selected = c.Clicked(r), len(f.text), 0
	}
	panel := render.Panel{Fill: Sunken, Radius: 6, Border: Rule, BorderWidth: 1}
	if f.Focused {
		panel.Border = Amber
	}
	c.Panel(panel, r)
	inner := Pad(r, c.Px(8), c.Px(4))
	hint := inner
	if len(f.text) == 0 {
		c.Left(&hint, placeholder, Style{Size: 12, Color: Faint})
	} else if c.RightButton(&inner, Button{Text: "×", Small: true}) {
		*f = Field{}
	}
	c.Clipped(inner, func() {
		style := Style{Mono: true}
		caret := c.Advance(string(f.text[:f.caret]), style)
		left := inner.Min.X - max(0, caret+c.Px(2)-inner.Dx())
		if f.Focused && f.selected > 0 {
			start := c.Advance(string(f.text[:f.caret-f.selected]), style)
			c.Fill(Mix(Sunken, Amber, 0.35), 2, image.Rect(left+start, inner.Min.Y, left+caret, inner.Max.Y))
		}
		text := c.Label(f.Text(), style)
		c.Put(text, image.Pt(left, Centre(inner, text.Size).Min.Y))
		if f.Focused && c.Clock%time.Second < 650*time.Millisecond {
			c.Fill(Amber, 0, image.Rect(left+caret, inner.Min.Y, left+caret+c.Px(1), inner.Max.Y))
		}
	})
	return entered
}

// Advance returns where what follows a text starts. Unlike a label's width, it
// counts the spaces at the end.
func (c *Canvas) Advance(text string, s Style) int {
	return c.Label(text+"|", s).Size.X - c.Label("|", s).Size.X
}

func (f *Field) respond() (entered bool) {
	if typed := ebiten.AppendInputChars(nil); len(typed) > 0 {
		f.replace(f.caret-f.selected, f.caret, typed...)
	}
	switch {
	case repeats(ebiten.KeyBackspace):
		f.replace(f.caret-max(1, f.selected), f.caret)
	case repeats(ebiten.KeyDelete) && f.selected > 0:
		f.replace(f.caret-f.selected, f.caret)
	case repeats(ebiten.KeyDelete):
		f.replace(f.caret, f.caret+1)
	case repeats(ebiten.KeyLeft):
		f.move(f.caret - max(1, f.selected))
	case repeats(ebiten.KeyRight):
		f.move(f.caret + 1)
	case repeats(ebiten.KeyHome):
		f.move(0)
	case repeats(ebiten.KeyEnd):
		f.move(len(f.text))
	case inpututil.IsKeyJustPressed(ebiten.KeyEscape):
		*f = Field{}
	}
	return inpututil.IsKeyJustPressed(ebiten.KeyEnter) || inpututil.IsKeyJustPressed(ebiten.KeyNumpadEnter)
}

func (f *Field) replace(start, end int, with ...rune) {
	start, end = max(0, start), min(end, len(f.text))
	f.text = slices.Replace(f.text, start, end, with...)
	f.move(start + len(with))
}

func (f *Field) move(to int) { f.caret, f.selected = max(0, min(to, len(f.text))), 0 }

func repeats(key ebiten.Key) bool {
	const delay, interval = 24, 3 // in ticks
	held := inpututil.KeyPressDuration(key)
	return inpututil.IsKeyJustPressed(key) || held >= delay && held%interval == 0
}
