// Package face times the frames of blinking eyes and a talking mouth. The timing
// depends on the clock alone, so it needs no state and nothing to be saved.
package face

import "time"

// Rest is the index that stands for the picture with no frame over it.
const Rest = -1

// Blink returns which of count frames the eyes show, or Rest. A blink plays the
// frames forwards and then backwards. Each character blinks at moments of its own.
func Blink(clock time.Duration, character string, count int) int {
	// One blink falls somewhere in each period, so they are 2 to 6 seconds apart.
	const period, earliest, spread = 4 * time.Second, time.Second, 2 * time.Second
	const shut, between = 110 * time.Millisecond, 45 * time.Millisecond
	if count <= 0 || clock < 0 {
		return Rest
	}
	hash := uint32(clock / period)
	for i := range len(character) {
		hash = hash*31 + uint32(character[i])
	}
	hash *= 2654435761
	since := clock%period - earliest - spread*time.Duration(hash>>24)/256
	closing := min(between*time.Duration(count-1), 400*time.Millisecond)
	if since < 0 || since >= 2*closing+shut {
		return Rest
	}
	if fromEnd := min(since, 2*closing+shut-since); fromEnd < closing {
		return int(fromEnd * time.Duration(count-1) / closing)
	}
	return count - 1
}

// Talk returns which of count frames a talking mouth shows, or Rest. The frames
// play in order, and the mouth closes between two rounds.
func Talk(clock time.Duration, count int) int {
	const each = 95 * time.Millisecond
	if count <= 0 || clock < 0 {
		return Rest
	}
	return int(clock/each%time.Duration(count+1)) - 1
}
