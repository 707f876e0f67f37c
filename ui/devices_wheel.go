package ui

import (
	"math"
	"runtime"

	"github.com/hajimehoshi/ebiten/v2"
)

// wheelNotches returns how far the wheel has turned in this tick.
func wheelNotches() float64 {
	_, turned := ebiten.Wheel()
	if runtime.GOOS == "js" { // there Ebitengine passes on the browser's pixels
		return notchesInPixels(turned)
	}
	return turned
}

// notchesInPixels converts what a browser scrolled in one tick. A notch is 48 to 120
// pixels, by browser and system. Anything less is a touchpad's, and adds up.
func notchesInPixels(pixels float64) float64 {
	const smallestNotch, usualNotch = 48, 110
	const slowMacNotch = 4.000244140625 // exactly this, which no touchpad sends
	if size := math.Abs(pixels); size >= smallestNotch || size == slowMacNotch {
		return math.Copysign(max(1, math.Round(size/usualNotch)), pixels)
	}
	return pixels / usualNotch
}
