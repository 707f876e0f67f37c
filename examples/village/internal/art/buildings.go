package art

import (
	"image/color"
	"math"
)

func (c Canvas) roof(s shape, r ramp) {
	c.darken(s.moved(1, 4), 0.3)
	c.textured(s, r, courses(6, 4))
}

func (c Canvas) window(x, y int) {
	c.form(box(float64(x), float64(y), 11, 11), timber)
	c.rect(x+1, y+1, 9, 9, gold[base])
	c.rect(x+1, y+1, 9, 3, gold[light])
	c.rect(x+5, y+1, 1, 9, timber[base])
	c.rect(x+1, y+5, 9, 1, timber[base])
}

func (c Canvas) windowBox(x, y int) {
	c.window(x, y)
	c.form(box(float64(x-1), float64(y+11), 13, 4), wood)
	for i := range 13 {
		c.rect(x-1+i, y+9+i%2, 1, 2, leaf[base+i%2])
		if i%3 == 0 {
			c.rect(x-1+i, y+8+i%2, 2, 2, palette["rwp"[i/3%3]])
		}
	}
}

func (c Canvas) door(x, y, width, height float64) {
	c.form(arch(x-2, y-2, width+4, height+2), stone)
	c.textured(arch(x, y, width, height), wood, boards(3))
	c.fill(box(x+width-4, y+height/2+1, 2, 2), gold[base])
}

// ivy climbs from the foot of a wall.
func (c Canvas) ivy(x, y, height int) {
	for i := range height * 3 {
		up := int(Chance(i, x) * Chance(i, y) * float64(height))
		across := int((Chance(x, i) - 0.5) * float64(height-up+6) / 2)
		c.rect(x+across, y-up, 2, 2, leaf[shade+i%3])
	}
}

// Castle returns the castle, with its flags flying and its door shut or open.
func Castle(open bool) []Canvas {
	walls := newCanvas(164, 112)
	battlements := func(left, top, width, height float64) shape {
		return box(left, top, width, height).minus(func(x, y float64) bool { return y < top+5 && int(x-left)%12 >= 8 })
	}
	walls.textured(box(56, 34, 52, 40), stone, courses(8, 5))
	walls.roof(polygon(51, 42, 66, 18, 98, 18, 113, 42), slate)
	for _, x := range []int{64, 77, 90} {
		walls.window(x, 47)
	}
	walls.textured(battlements(24, 60, 116, 52), stone, courses(8, 5))
	walls.darken(box(24, 70, 116, 2).plus(box(24, 107, 116, 5), box(32, 60, 4, 52)), 0.2)
	for _, x := range []float64{4, 132} {
		walls.textured(box(x, 46, 28, 63).plus(oval(x+14, 108, 14, 4)), stone, courses(7, 5))
		walls.darken(box(x+20, 46, 8, 66), 0.18)
		walls.roof(polygon(x-4, 50, x+14, 12, x+32, 50).plus(oval(x+14, 50, 18, 4)), slate)
		walls.darken(polygon(x+14, 12, x+33, 52, x+21, 54), 0.18)
		walls.form(arch(x+10, 64, 8, 13), soot)
		walls.fill(arch(x+12, 66, 4, 9), gold[light])
	}
	for _, x := range []float64{44, 108} {
		banner := polygon(x, 73, x+12, 73, x+12, 99, x+6, 94, x, 99)
		walls.darken(banner.moved(2, 2), 0.2)
		walls.form(banner, crimson)
		walls.fill(polygon(x+3, 86, x+2.5, 79, x+4.5, 82, x+6, 78, x+6, 86).mirrored(x+6), gold[base])
		walls.fill(box(x-1, 72, 14, 1), gold[shade])
	}
	walls.form(arch(65, 74, 34, 38), cobble)
	doorway := arch(69, 78, 26, 34)
	if open {
		walls.form(doorway, raven)
		walls.fill(arch(78, 86, 8, 12), gold[base])
		walls.textured(box(70, 104, 24, 8), water, boards(3).sideways())
		walls.textured(polygon(66, 86, 73, 84, 73, 108, 66, 112).mirrored(82), wood, boards(3))
	} else {
		walls.textured(doorway, wood, boards(4))
		walls.fill(box(69, 90, 26, 2).plus(box(69, 104, 26, 2), box(81.5, 78, 1, 34)), timber[edge])
		walls.form(box(78, 94, 8, 8), gold)
		walls.rect(81, 96, 2, 3, palette['k'])
	}
	walls.ivy(12, 108, 30)
	walls.ivy(128, 109, 24)
	return frames(4, 164, 112, func(c Canvas, frame int) {
		c.stamp(walls, 0, 0)
		for _, pole := range [][2]int{{17, 2}, {81, 6}, {145, 2}} {
			c.rect(pole[0], pole[1], 1, 13, timber[edge])
			for i := range 11 {
				ripple := math.Sin(float64(i)*0.7 - float64(frame)*math.Pi/2)
				c.rect(pole[0]+1+i, pole[1]+i/4+int(ripple*min(1.4, float64(i)/3)), 1, 6-i*2/5, crimson[base+int(ripple+0.5)])
			}
		}
	})
}

// Smithy returns the smithy, with its fire flickering.
func Smithy() []Canvas {
	walls := newCanvas(100, 84)
	walls.textured(box(6, 44, 88, 40), soot, courses(9, 5))
	walls.door(16, 60, 15, 24)
	walls.window(38, 60)
	walls.stamp(bare("horseshoe"), 18, 49)
	walls.roof(polygon(0, 50, 10, 16, 90, 16, 100, 50), verdant)
	walls.textured(box(9, 13, 82, 5), verdant, boards(6))
	walls.darken(box(82, 18, 4, 32), 0.25)
	walls.textured(polygon(64, 3, 82, 3, 82, 44, 90, 56, 90, 84, 56, 84, 56, 56, 64, 44), tile, courses(6, 3))
	walls.form(box(62, 0, 22, 6), soot)
	walls.form(arch(60, 57, 26, 25), soot)
	hearth := arch(63, 60, 20, 19)
	walls.fill(hearth, rgb(0x4a1c28))
	walls.form(box(58, 78, 30, 6), soot)
	walls.ivy(8, 81, 20)
	return frames(6, 100, 84, func(c Canvas, frame int) {
		c.stamp(walls, 0, 0)
		c.flames(hearth.above(78), 73, 78, 15, frame)
	})
}

func (c Canvas) flames(room shape, middle, floor, height float64, frame int) {
	for i, ink := range []color.RGBA{palette['r'], palette['o'], palette['y'], palette['w']} {
		c.fill(room.within(func(x, y float64) bool {
			tongue := height*(0.55+0.6*noise(x/2.2, float64(frame*3))) - math.Abs(x-middle)*0.8
			return floor-y < tongue*(1-float64(i)*0.25)
		}), ink)
	}
}

// Tavern returns the tavern, with its sign swinging.
func Tavern() []Canvas {
	walls := newCanvas(132, 96)
	walls.form(box(18, 44, 100, 52), plaster)
	walls.textured(box(18, 87, 100, 9), stone, courses(7, 4))
	for _, x := range []float64{18, 66, 115} {
		walls.form(box(x, 44, 3, 44), wood)
	}
	walls.textured(box(30, 4, 13, 22), stone, courses(5, 3))
	walls.form(box(28, 2, 17, 5), stone)
	walls.roof(polygon(12, 54, 22, 18, 114, 18, 124, 54), tile)
	walls.textured(box(21, 15, 94, 5), tile, boards(5))
	gable := polygon(68, 58, 68, 44, 92, 20, 116, 44, 116, 58)
	walls.form(gable, plaster)
	walls.fill(stroke(2, 70, 56, 80, 45).plus(box(68, 43, 24, 2), box(68, 56, 24, 3), box(80, 32, 2, 26)).mirrored(92).within(gable), wood[shade])
	walls.windowBox(87, 37)
	walls.roof(polygon(62, 48, 62, 42, 92, 11, 92, 22, 66, 48).mirrored(92), tile)
	walls.door(76, 71, 16, 25)
	walls.windowBox(99, 68)

	// The bar opens on the street, under an awning.
	walls.form(box(23, 64, 41, 28), timber)
	for i := range 9 {
		walls.rect(26+i*4, 75, 2, 4, palette["eycrv"[i%5]])
		walls.dot(26+i*4, 74, palette['w'])
	}
	walls.rect(24, 79, 39, 1, wood[light])
	awning := polygon(22, 55, 66, 55, 68, 67, 20, 67).plus(func(x, y float64) bool {
		return x > 20 && x < 68 && oval(3, 67, 3.2, 3.2)(math.Mod(x-20, 6), y)
	})
	walls.darken(awning.moved(1, 3), 0.3)
	walls.form(awning, linen)
	walls.paint(awning.within(func(x, _ float64) bool { return int(x-20)/6%2 == 0 }), func(_, y int) color.RGBA {
		return verdant[light-y/66]
	})
	walls.ivy(116, 93, 30)
	walls.rect(2, 58, 17, 2, timber[edge])
	return frames(4, 132, 96, func(c Canvas, frame int) {
		c.stamp(walls, 0, 0)
		swing := []int{0, 1, 0, -1}[frame]
		c.fill(box(5, 60, 1, 3).mirrored(9), timber[edge])
		c.form(box(float64(2+swing), 62, 14, 13), wood)
		c.stamp(bare("mug").outlined(), 6+swing, 63)
	})
}

// Windmill returns a quarter turn of the mill.
func Windmill() []Canvas {
	const count = 16
	tower := newCanvas(84, 98)
	tower.textured(polygon(30, 40, 54, 40, 60, 94, 24, 94).plus(oval(42, 94, 18, 4)), plaster, func(x, y int) int {
		if noise(float64(x)/6, float64(y)/5) > 0.6 || y > 86 {
			return courses(6, 4)(x, y)
		}
		return base
	})
	tower.darken(polygon(49, 40, 54, 40, 61, 98, 52, 98), 0.15)
	tower.door(36, 80, 12, 18)
	tower.window(37, 58)
	tower.roof(polygon(25, 45, 33, 29, 42, 22, 42, 48).mirrored(42), autumn)
	return frames(count, 84, 98, func(c Canvas, frame int) {
		c.stamp(tower, 0, 0)
		for arm := range 4 {
			sin, cos := math.Sincos((float64(arm) + float64(frame)/count) * math.Pi / 2)
			turned := func(s shape) shape {
				return func(x, y float64) bool { return s((x-42)*cos+(y-40)*sin, (y-40)*cos-(x-42)*sin) }
			}
			c.form(turned(box(9, 0, 28, 10)), linen)
			c.fill(turned(box(16, 0, 1, 9).plus(box(23, 0, 1, 9), box(30, 0, 1, 9))), wood[light])
			c.fill(turned(box(0, -1, 39, 2)), wood[shade])
		}
		c.form(oval(42, 40, 3.5, 3.5), wood)
	})
}
