package stage

import (
	"math"
	"time"
)

// timer is an animation's progress. The zero value is over.
type timer struct {
	spent, length time.Duration
	ease          easing
}

// timerOf returns the timer that an action's time and ease ask for.
func timerOf(c command, usual time.Duration) timer {
	return timer{length: c.Duration("time", usual), ease: easing(c.Text("ease"))}
}

func (t *timer) run(elapsed time.Duration) { t.spent = min(t.spent+elapsed, t.length) }

func (t timer) over() bool { return t.spent >= t.length }

func (t timer) share() float64 {
	if t.over() {
		return 1
	}
	return float64(t.spent) / float64(t.length)
}

// eased may pass 1 on the way.
func (t timer) eased() float64 { return t.ease.at(t.share()) }

// easing is a choice of the option ease. The zero value is smooth.
type easing string

func (e easing) at(share float64) float64 {
	left := 1 - share
	switch e {
	case "linear":
		return share
	case "in":
		return share * share
	case "out":
		return 1 - left*left
	case "back":
		return 1 - left*left*(2.7*left-1.7)
	case "bounce":
		return 1 - left*math.Sqrt(left)*math.Abs(math.Cos(2.5*math.Pi*share*share))
	}
	return smooth(share)
}

func smooth(share float64) float64 { return share * share * (3 - 2*share) }

// thereAndBack rises to 1, rests there for a moment and falls again.
func thereAndBack(t timer) float64 { return smooth(min(1, 1.15*(1-math.Abs(2*t.share()-1)))) }

func mix(from, to, share float64) float64 { return from*(1-share) + to*share }

func clamp(x, least, most float64) float64 { return max(least, min(x, most)) }

// tween is a number on its way to another.
type tween struct {
	from, to float64
	timer
}

func (g *tween) value() float64 { return mix(g.from, g.to, g.eased()) }

func (g *tween) aim(to float64, length time.Duration) {
	if to != g.to {
		*g = tween{g.value(), to, timer{length: length}}
	}
}

// side is an edge of the screen, as the direction from the middle to it. The zero value is none.
type side struct{ x, y float64 }

var sides = map[string]side{"left": {-1, 0}, "right": {1, 0}, "top": {0, -1}, "bottom": {0, 1}}
