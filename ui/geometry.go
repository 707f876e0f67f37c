package ui

import (
	"image"

	"github.com/palaver/palaver/render"
)

func sized(x, y, width, height int) image.Rectangle { return image.Rect(x, y, x+width, y+height) }

func inset(r image.Rectangle, by render.Insets) image.Rectangle {
	r.Min, r.Max = r.Min.Add(image.Pt(by.Left, by.Top)), r.Max.Sub(image.Pt(by.Right, by.Bottom))
	r.Max = image.Pt(max(r.Max.X, r.Min.X+1), max(r.Max.Y, r.Min.Y+1))
	return r
}

func insets(left, top, right, bottom int) render.Insets {
	return render.Insets{Left: left, Top: top, Right: right, Bottom: bottom}
}

func around(by int) render.Insets { return insets(by, by, by, by) }

func across(in render.Insets) int { return in.Left + in.Right }

func down(in render.Insets) int { return in.Top + in.Bottom }

func widest(a, b render.Insets) render.Insets {
	return insets(max(a.Left, b.Left), max(a.Top, b.Top), max(a.Right, b.Right), max(a.Bottom, b.Bottom))
}

func mirrored(in render.Insets, mirror bool) render.Insets {
	if mirror {
		in.Left, in.Right = in.Right, in.Left
	}
	return in
}

func areaOf(r image.Rectangle) int { return r.Dx() * r.Dy() }

func middleOf(r image.Rectangle) image.Point { return r.Min.Add(r.Max).Div(2) }

// movedInto moves r the shortest way into room.
func movedInto(r, room image.Rectangle) image.Rectangle {
	y := max(room.Min.Y, min(r.Min.Y, room.Max.Y-r.Dy()))
	return sized(leftWithin(r.Min.X, r.Dx(), room), y, r.Dx(), r.Dy())
}

// leftWithin returns the left edge, as near x as can be, of something of a width in a room.
func leftWithin(x, width int, room image.Rectangle) int {
	return max(room.Min.X, min(x, room.Max.X-width))
}
