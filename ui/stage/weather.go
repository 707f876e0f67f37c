package stage

import (
	"image"
	"image/color"
	"math"
	"sync"
	"time"

	"github.com/hajimehoshi/ebiten/v2"
)

const (
	rain = "rain"
	snow = "snow"

	// usualDrops is how many drops or flakes there are at strength 1.
	usualDrops = 280
	mostDrops  = 900
	dropSize   = 32 // of its picture
)

// weather is what falls in front of the scene. The zero value is none.
type weather struct {
	Kind     string  `json:"kind"`
	Strength float64 `json:"strength"`
	Wind     float64 `json:"wind"`
}

func (s *Stage) setWeather(c command) error {
	s.scene.Weather = weather{c.Text("weather"), c.Number("strength", 1), c.Number("wind", 0.15)}
	if s.scene.Weather.Kind == "none" {
		s.scene.Weather = weather{}
	}
	s.view.weather.nextTime = c.Duration("time", fadeTime)
	s.view.weather.aim(s.scene.Weather)
	s.holdIfAsked(c, false, s.view.weather.nextTime)
	return nil
}

// weatherView has a strength for each kind, so that one can give way to the other.
type weatherView struct {
	rain, snow, wind tween
	nextTime         time.Duration
}

func (v *weatherView) aim(w weather) {
	strengthOf := func(kind string) float64 {
		if w.Kind == kind {
			return w.Strength
		}
		return 0
	}
	if v.rain.value()+v.snow.value() == 0 {
		v.wind = tween{to: w.Wind}
	} else if w.Kind != "" {
		v.wind.aim(w.Wind, v.nextTime)
	}
	v.rain.aim(strengthOf(rain), v.nextTime)
	v.snow.aim(strengthOf(snow), v.nextTime)
}

func (v *weatherView) run(elapsed time.Duration) {
	v.rain.run(elapsed)
	v.snow.run(elapsed)
	v.wind.run(elapsed)
}

// dropStyle is how a kind of weather looks. Pairs are for the farthest drop and the nearest,
// and lengths are shares of the height of a 16:9 frame with the same area.
type dropStyle struct {
	speed, width, length, alpha [2]float32
	sway                        float32
	red, green                  float32
}

var (
	rainStyle = dropStyle{speed: [2]float32{1.1, 2.3}, width: [2]float32{0.0028, 0.0052}, length: [2]float32{0.05, 0.15}, alpha: [2]float32{0.3, 0.5}, red: 0.82, green: 0.9}
	snowStyle = dropStyle{speed: [2]float32{0.06, 0.22}, width: [2]float32{0.006, 0.022}, length: [2]float32{0.006, 0.022}, alpha: [2]float32{0.65, 0.95}, sway: 0.022, red: 1, green: 1}
)

// drop is what sets one drop apart, in shares. Where it is follows from the time alone.
type drop struct{ x, y, nearness, phase float32 }

var drops = sync.OnceValue(func() (all *[mostDrops]drop) {
	all = new([mostDrops]drop)
	for i := range uint32(mostDrops) {
		nearness := scatter(i, 2)
		all[i] = drop{float32(scatter(i, 0)), float32(scatter(i, 1)), float32(nearness * nearness), float32(scatter(i, 3))}
	}
	return all
})

var dropIndices = sync.OnceValue(func() (indices []uint32) {
	for i := range uint32(mostDrops) {
		for _, corner := range quadIndices {
			indices = append(indices, 4*i+corner)
		}
	}
	return indices
})

// dropPicture is a soft dot: a flake as it is, and a streak of rain when stretched.
var dropPicture = sync.OnceValue(func() *ebiten.Image {
	img := image.NewAlpha(image.Rect(0, 0, dropSize, dropSize))
	for i := range img.Pix {
		x, y := i%dropSize, i/dropSize
		distance := math.Hypot(float64(2*x+1-dropSize), float64(2*y+1-dropSize)) / dropSize
		img.SetAlpha(x, y, color.Alpha{uint8(0xff * smooth(clamp(1.35*(1-distance), 0, 1)))})
	}
	return ebiten.NewImageFromImage(img)
})

func (p *painter) weather() {
	v := &p.view.weather
	p.drawDrops(&rainStyle, v.rain.value(), float32(v.wind.value()))
	p.drawDrops(&snowStyle, v.snow.value(), float32(v.wind.value()))
}

func (p *painter) drawDrops(look *dropStyle, strength float64, wind float32) {
	width, height := float32(p.frame.Dx()), float32(p.frame.Dy())
	amount := min(float32(strength)*usualDrops, mostDrops)
	count := int(math.Ceil(float64(amount)))
	if count <= 0 {
		return
	}
	if p.buffers.vertices == nil {
		p.buffers.vertices = make([]ebiten.Vertex, 4*mostDrops)
	}
	seconds := p.view.age.Seconds()
	if p.still {
		seconds = 0
	}
	unit := float32(math.Sqrt(float64(width * height * 9 / 16)))
	// Drops wrap around just outside the frame.
	rim := (look.length[1] + look.sway) * unit
	left, top, across, down := float32(p.frame.Min.X)-rim, float32(p.frame.Min.Y)-rim, width+2*rim, height+2*rim
	for i, d := range drops()[:count] {
		between := func(ends *[2]float32) float32 { return ends[0] + (ends[1]-ends[0])*d.nearness }
		fallen := float64(d.y) + seconds*float64(between(&look.speed)*unit/down)
		turns := int64(fallen)
		y := float32(fallen-float64(turns)) * down
		// Each fall starts somewhere else, or the same streaks would be seen again and again.
		x := d.x + float32(turns%1024)*0.381966 + wind*y/across + 4
		x = (x-float32(int32(x)))*across + look.sway*unit*(0.4+d.nearness)*wave(d.phase+y/down*(2+3*d.phase))
		halfWidth, halfLength := max(between(&look.width)*unit/2, 0.7), between(&look.length)*unit/2
		slant := wind * (halfLength - halfWidth)
		alpha := between(&look.alpha) * min(1, (amount-float32(i))/8)
		x, y = left+x, top+y
		quad := p.buffers.vertices[4*i : 4*i+4 : 4*i+4]
		for corner := range quad {
			right, low := float32(corner&1), float32(corner>>1)
			v := &quad[corner]
			v.DstX, v.DstY = x+(2*right-1)*halfWidth+(2*low-1)*slant, y+(2*low-1)*halfLength
			v.SrcX, v.SrcY = right*dropSize, low*dropSize
			v.ColorR, v.ColorG, v.ColorB, v.ColorA = look.red, look.green, 1, alpha
		}
	}
	p.dst.DrawTriangles32(p.buffers.vertices[:4*count], dropIndices()[:6*count], dropPicture(), &ebiten.DrawTrianglesOptions{Filter: ebiten.FilterLinear, DisableMipmaps: true})
}

// wave is near enough to the sine of some whole turns, which must not be negative.
func wave(turns float32) float32 {
	x := 2*(turns-float32(int32(turns))) - 1
	return 4 * x * (1 - max(x, -x))
}

// scatter gives each pair of numbers a share from 0 to 1 that looks random. What is
// drawn so depends only on the time, and takes nothing from the scripts' generator.
func scatter(a, b uint32) float64 {
	x := a*0x9e3779b1 + b*0x85ebca6b + 0x165667b1
	x = (x ^ x>>15) * 0x2c1b3c6d
	x = (x ^ x>>12) * 0x297a2d39
	return float64(x^x>>15) / (1 << 32)
}
