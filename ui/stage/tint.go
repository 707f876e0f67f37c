package stage

import (
	"image/color"
	"strings"
	"time"

	"github.com/hajimehoshi/ebiten/v2"

	"github.com/palaver/palaver/render"
)

// tint is a colour, or a word of tints, over the whole scene. The zero value is none.
type tint struct {
	Color    string  `json:"color"`
	Strength float64 `json:"strength"`
}

// grade takes some of the colour out of a picture, and then multiplies its channels.
type grade struct{ red, green, blue, grey float64 }

var noGrade = grade{1, 1, 1, 0}

var tints = map[string]grade{
	"":       noGrade,
	"night":  {0.46, 0.56, 0.88, 0.5},
	"dusk":   {1.04, 0.76, 0.64, 0.15},
	"memory": {1.16, 1, 0.76, 0.88},
	"mono":   {1, 1, 1, 1},
}

func (g grade) mix(to grade, share float64) grade {
	return grade{mix(g.red, to.red, share), mix(g.green, to.green, share), mix(g.blue, to.blue, share), mix(g.grey, to.grey, share)}
}

func (t tint) grade() grade {
	g, named := tints[t.Color]
	if !named {
		c := colorOf(t.Color)
		channel := func(value uint8) float64 { return float64(value+(0xff-c.A)) / 0xff }
		g = grade{channel(c.R), channel(c.G), channel(c.B), 0}
	}
	return noGrade.mix(g, t.Strength)
}

func (s *Stage) setTint(c command) error {
	s.scene.Tint = tint{strings.ToLower(c.Text("color")), c.Number("strength", 1)}
	if s.scene.Tint.Color == "none" {
		s.scene.Tint = tint{}
	}
	s.view.tint.nextTime = c.Duration("time", fadeTime)
	s.view.tint.aim(s.scene.Tint)
	s.holdIfAsked(c, false, s.view.tint.nextTime)
	return nil
}

type tintView struct {
	wanted   tint
	from, to grade
	change   timer
	nextTime time.Duration
}

func (v *tintView) aim(t tint) {
	if t != v.wanted {
		v.from, v.to, v.wanted, v.change = v.grade(), t.grade(), t, timer{length: v.nextTime}
	}
}

func (v *tintView) grade() grade {
	if v.wanted == (tint{}) && v.change.over() {
		return noGrade
	}
	return v.from.mix(v.to, v.change.eased())
}

// graded draws the scene from its offscreen image.
func (p *painter) graded(src *ebiten.Image, g grade) {
	quad := p.quadOf(p.frame)
	for i := range quad {
		quad[i].Custom0, quad[i].Custom1, quad[i].Custom2, quad[i].Custom3 = float32(g.red), float32(g.green), float32(g.blue), float32(g.grey)
	}
	p.shade(gradeShader(), src, nil)
}

var gradeShader = shaderOf(`
	c := imageSrc0At(src)
	grey := vec3(dot(c.rgb, vec3(0.3, 0.59, 0.11)))
	return vec4(min(mix(c.rgb, grey, custom.w)*custom.rgb, vec3(c.a)), c.a)`)

func colorOf(word string) color.RGBA {
	c, ok := render.ParseColor(word)
	if !ok {
		return color.RGBA{}
	}
	return color.RGBAModel.Convert(c).(color.RGBA)
}
