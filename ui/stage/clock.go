package stage

import (
	"time"

	"github.com/hajimehoshi/ebiten/v2"
)

// clock tells how long each tick is, at any TPS. The zero value is ready for use.
type clock struct{ last time.Time }

// tick returns the length of the present tick. Call it once in each.
func (c *clock) tick() time.Duration {
	if tps := ebiten.TPS(); tps > 0 {
		return time.Second / time.Duration(tps)
	}
	// A long gap is a stall, or a game that stopped calling, and not play.
	const longest = 250 * time.Millisecond
	before := c.last
	if c.last = time.Now(); before.IsZero() {
		return 0
	}
	return min(c.last.Sub(before), longest)
}
