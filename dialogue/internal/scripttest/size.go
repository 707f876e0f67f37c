package scripttest

import (
	"runtime/debug"
	"slices"
)

// Size returns n, or a tenth of it under the race detector, which makes a test ten
// times as slow and learns nothing from one goroutine's repetitions.
func Size(n int) int {
	if info, ok := debug.ReadBuildInfo(); ok && slices.Contains(info.Settings, debug.BuildSetting{Key: "-race", Value: "true"}) {
		return n / 10
	}
	return n
}
