//go:build !linux

package screentest

import "time"

// threadTime is not known here.
func threadTime() time.Duration { return 0 }
