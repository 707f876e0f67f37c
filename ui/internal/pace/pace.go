// Package pace says how much time a call to a game's Update stands for, and moves
// animations on by that time.
package pace

import (
	"time"

	"github.com/hajimehoshi/ebiten/v2"
)

// Clock measures ticks. The zero value is ready for use.
type Clock struct{ last time.Time }

// Tick returns the length of this tick. Call it once in each.
func (c *Clock) Tick() time.Duration { return c.TickAt(ebiten.TPS(), time.Now) }

// TickAt is Tick at a given rate, which may be [ebiten.SyncWithFPS].
func (c *Clock) TickAt(tps int, now func() time.Time) time.Duration {
	if tps > 0 {
		return time.Second / time.Duration(tps)
	}
	// A long gap is a stall, or a game that stopped calling, and not play.
	const longest = 250 * time.Millisecond
	before := c.last
	c.last = now()
	if before.IsZero() {
		return 0
	}
	return min(c.last.Sub(before), longest)
}

// Approach moves a share towards 1 or 0, at a pace that would take length in all.
func Approach(share *float64, up bool, elapsed, length time.Duration) {
	step := 1.0
	if length > 0 {
		step = float64(elapsed) / float64(length)
	}
	if !up {
		step = -step
	}
	*share = max(0, min(*share+step, 1))
}
