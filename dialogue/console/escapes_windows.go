package console

import (
	"os"
	"syscall"
)

var setConsoleMode = syscall.NewLazyDLL("kernel32.dll").NewProc("SetConsoleMode")

// enableEscapes reports whether a terminal acts on escape codes. The classic console
// prints them raw until it is asked not to, and before Windows 10 it refuses.
func enableEscapes(terminal *os.File) bool {
	const processedOutput, virtualTerminal = 0x1, 0x4
	var mode uint32
	if syscall.GetConsoleMode(syscall.Handle(terminal.Fd()), &mode) != nil {
		return false
	}
	done, _, _ := setConsoleMode.Call(terminal.Fd(), uintptr(mode|processedOutput|virtualTerminal))
	return done != 0
}
