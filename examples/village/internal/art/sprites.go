package art

import (
	_ "embed"
	"image/color"
	"strings"
	"sync"
)

//go:embed sprites.txt
var spritesText string

// sprites reads sprites.txt. Each paragraph is a row of names with the pictures
// side by side below them. A name that is repeated is an animation.
var sprites = sync.OnceValue(func() map[string][]Canvas {
	all := map[string][]Canvas{}
	for paragraph := range strings.SplitSeq(strings.ReplaceAll(spritesText, "\r", ""), "\n\n") {
		if strings.HasPrefix(paragraph, "#") {
			continue
		}
		lines := strings.Split(strings.TrimSpace(paragraph), "\n")
		for i, name := range strings.Fields(lines[0]) {
			var rows []string
			for _, line := range lines[1:] {
				rows = append(rows, strings.Fields(line)[i])
			}
			all[name] = append(all[name], fromRows(name, rows))
		}
	}
	return all
})

func fromRows(name string, rows []string) Canvas {
	c := newCanvas(len(rows[0]), len(rows))
	for y, row := range rows {
		if len(row) != len(rows[0]) {
			panic("sprites.txt: " + name + " has a row of another length: " + row)
		}
		for x := range row {
			c.dot(x, y, palette[row[x]])
		}
	}
	return c
}

// bare returns a picture from sprites.txt as it is written.
func bare(name string) Canvas { return sprites()[name][0] }

// Sprite returns the frames of a picture from sprites.txt, outlined.
func Sprite(name string) []Canvas {
	var all []Canvas
	for _, frame := range sprites()[name] {
		all = append(all, frame.outlined())
	}
	if all == nil {
		panic("sprites.txt has no " + name)
	}
	return all
}

// Emote returns a sprite in a small balloon.
func Emote(name string) Canvas {
	c := newCanvas(9, 11)
	c.fill(box(1, 0, 7, 9).plus(box(0, 1, 9, 7), box(3, 9, 3, 1), box(4, 10, 1, 1)), palette['w'])
	c.stamp(bare(name), 1, 1)
	return c.outlined()
}

// Idle returns two frames of someone breathing: all above the waist sinks by a pixel.
func Idle(name string) []Canvas {
	standing := bare(name)
	waist := standing.Rect.Dy() - 5
	sunk := newCanvas(standing.Rect.Dx(), standing.Rect.Dy())
	sunk.paint(everywhere, func(x, y int) color.RGBA {
		if y <= waist {
			y--
		}
		return standing.RGBAAt(x, y)
	})
	return []Canvas{standing.outlined(), sunk.outlined()}
}

// Walk returns the hero's four steps, seen from the "front", "back" or "side".
// The first is also the standing pose.
func Walk(view string) []Canvas {
	legs := sprites()["legs"]
	if view == "side" {
		legs = sprites()["stride"]
	}
	steps := frames(4, 12, 20, func(c Canvas, step int) {
		c.stamp(legs[[]int{0, 1, 0, 2}[step]], 0, 17)
		c.stamp(bare("hero-"+view), 0, step%2)
	})
	for i := range steps {
		steps[i] = steps[i].outlined()
	}
	return steps
}
