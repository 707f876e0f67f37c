package novel

// SetFocused tells the novel what Update would learn from the window.
func (g *Game) SetFocused(focused bool) { g.focus = g.focus.after(focused) }
