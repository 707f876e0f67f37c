package main

import "image"

// A character is painted in the layers that characters.vnsl lists: one body, and for each
// mood a head, eyes that blink and a mouth that talks.
type character struct {
	body   func(*canvas)
	nape   func(*canvas, expression) // what turns with the head but lies behind the body, if anything
	head   func(*canvas, expression)
	extras map[string]func(*canvas)
	moods  map[string]expression
}

// All layers have one size. No head reaches outside headRoom.
var spriteSize, headRoom = image.Rect(0, 0, 520, 700), image.Rect(80, 0, 430, 510)

func (ch character) subject(name string) subject {
	return subject{name, func() map[string]image.Image {
		files := map[string]image.Image{}
		keep := func(file string, c *canvas) { files["characters/"+name+"/"+file+".png"] = c.image(spriteSize) }
		body := newCanvas(spriteSize)
		ch.body(body)
		body.backlight()
		keep("body", body)
		for extra, draw := range ch.extras {
			c := newCanvas(spriteSize)
			draw(c)
			c.backlight()
			keep(extra, c)
		}
		shoulders := body.silhouette()
		for mood, e := range ch.moods {
			head := ch.headOn(shoulders, e)
			keep("head/"+mood, head)
			for frame, overlay := range head.overlays {
				keep(frame.layer+"/"+mood+frame.suffix, overlay)
			}
		}
		return files
	}}
}

// headOn paints a head, with the shadow that it casts on the body.
func (ch character) headOn(body mask, e expression) *canvas {
	c := newCanvas(headRoom)
	c.overlays = map[overlayName]*canvas{}
	ch.head(c, e)
	c.backlight()
	behind := newCanvas(headRoom)
	if ch.nape != nil {
		ch.nape(behind, e)
		behind.apply(body, ink, func(below, source colour) colour { return below.times(1 - source.a) })
	}
	cast := c.silhouette().blurred(2)
	behind.apply(body.times(func(x, y int) float64 { return cast.at(x-2, y-5) }), ink.mix(dusk, 0.2).alpha(0.28), over)
	for i, p := range behind.pixels {
		c.pixels[i] = over(p, c.pixels[i])
	}
	return c
}

// tilted runs draw with the origin between the eyes, which are some height above the neck.
func (c *canvas) tilted(neck point, height, scale float64, e expression, draw func()) {
	c.placed(neck.x, neck.y, scale, e.tilt, func() { c.placed(0, -height, 1, 0, draw) })
}

type overlayName struct{ layer, suffix string }

// moving paints each frame of a part of the face on an overlay of its own, which holds a region.
func (c *canvas) moving(layer string, region shape, frames map[string]expression, draw func(*canvas, expression)) {
	for suffix, e := range frames {
		overlay := newCanvas(bounds(c.project(region), 0))
		overlay.origin, overlay.axis = c.origin, c.axis
		draw(overlay, e)
		c.overlays[overlayName{layer, suffix}] = overlay
	}
}
