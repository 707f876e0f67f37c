package dialogue

import "log"

// Warnings returns an [ErrorList] of the scripts that loaded but may show the wrong
// letters, or nil. Such a file is not in Unicode. Palaver has read it as Windows-1252, but
// another code page would fit it as well.
//
// If the game has not called Warnings before its first conversation or load, the runtime
// logs the warnings once.
func (p *Program) Warnings() error {
	p.warned.Store(true)
	return newErrorList(p.project.Program.Doubts())
}

// logWarnings tells a game that never asks. Adding a script makes a new Program
// of the same files, which is no reason to tell it again.
func (rt *Runtime) logWarnings() {
	if rt.added.base.warned.Swap(true) || rt.program != rt.added.base && rt.program.warned.Load() {
		return
	}
	if err := rt.program.Warnings(); err != nil {
		log.Print("dialogue: ", err)
	}
}
