package dialogue

// Warnings returns an [ErrorList] of the scripts that loaded but may show the wrong
// letters, or nil. Such a file is not in Unicode, and reads as well in another code
// page as in Windows-1252.
func (p *Program) Warnings() error { return newErrorList(p.project.Program.Doubts()) }
