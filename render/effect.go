package render

import (
	"image/color"
	"math"
	"time"
)

// Effect animates one grapheme by changing g. It runs for each of them on every
// frame, so it should be quick, and it must neither keep g nor draw.
type Effect func(g *Glyph)

// Glyph is a grapheme as an [Effect] sees it. With reduced motion, Time stands
// still and changes to X, Y, Scale and Rotation are ignored.
type Glyph struct {
	// Index counts graphemes from the start of the text. The letters of a word
	// in a joined script, such as Arabic, share one, so that they stay joined.
	Index int
	// Time is DrawOptions.Time in seconds.
	Time float64
	// Age is the seconds since the grapheme was typed. It is large for text
	// that was skipped to. With no typewriter it is Time, or large if that is 0.
	Age float64

	// X and Y move the grapheme right and down, in multiples of its size.
	X, Y float64
	// Scale starts at 1 and Rotation at 0 radians. Both act about the grapheme's
	// centre. Pixel fonts ignore them, and move by whole pixels of their grid.
	Scale, Rotation float64
	// Color starts as the style's. Colour emoji and icons ignore it.
	Color color.RGBA
	// Alpha starts at 1.
	Alpha float64
}

// longestFade is the age after which a fading grapheme is known to be at rest.
const longestFade = 5 * time.Second

const sineSteps = 1024

var sines = func() (table [sineSteps]float32) {
	for i := range table {
		table[i] = float32(math.Sin(2 * math.Pi * float64(i) / sineSteps))
	}
	return table
}()

// sine takes its angle in turns.
func sine(turns float64) float64 { return float64(sines[int64(turns*sineSteps)&(sineSteps-1)]) }

// jitter returns two numbers in [-1, 1) that depend only on its arguments.
func jitter(index int, beat float64) (x, y float64) {
	h := uint32(index)*0x9e3779b1 ^ uint32(int64(beat))*0x85ebca6b
	h = (h ^ h>>15) * 0x2c1b3c6d
	h = (h ^ h>>12) * 0x297a2d39
	h ^= h >> 15
	return float64(int16(h)) / 0x8000, float64(int16(h>>16)) / 0x8000
}

func wave(strength float64) Effect {
	return func(g *Glyph) { g.Y += 0.13 * strength * sine(g.Time*1.1-float64(g.Index)*0.1) }
}

func shake(strength float64) Effect {
	return func(g *Glyph) {
		x, y := jitter(g.Index, g.Time*24)
		g.X += 0.045 * strength * x
		g.Y += 0.07 * strength * y
	}
}

func bounce(strength float64) Effect {
	return func(g *Glyph) {
		if hop := sine(g.Time*1.2 - float64(g.Index)*0.07); hop > 0 {
			g.Y -= 0.24 * strength * hop
		}
	}
}

func pulse(strength float64) Effect {
	return func(g *Glyph) {
		beat := sine(g.Time*1.2 - float64(g.Index)*0.02)
		g.Scale *= 1 + min(0.12*strength, 0.9)*beat
		g.Alpha *= 0.87 + 0.13*beat // all that a pixel font shows of it
	}
}

func sob(g *Glyph) {
	x, _ := jitter(g.Index, g.Time*9)
	g.X += 0.02 * x
	g.Y += 0.03 + 0.06*sine(g.Time*0.7+float64(g.Index)*0.37)
}

func rainbow(onLight bool) Effect {
	middle, swing := 185.0, 70.0
	if onLight {
		middle, swing = 95, 85
	}
	return func(g *Glyph) {
		hue := float64(g.Index)*0.08 - g.Time*0.45
		g.Color = color.RGBA{
			uint8(middle + swing*sine(hue+0.25)),
			uint8(middle + swing*sine(hue+0.25-1.0/3)),
			uint8(middle + swing*sine(hue+0.25-2.0/3)),
			0xff,
		}
	}
}

func fade(seconds float64) Effect {
	return func(g *Glyph) { g.Alpha *= clamp(g.Age/seconds, 0, 1) }
}
