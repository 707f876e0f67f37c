// Package render draws styled, animated text and the panels behind it. The box
// draws with it, and a game can use it for signs and tooltips:
//
//	text := markup.ParseSymbols("Beware of the {shake:dog}")
//	sign := render.NewLayout(text, render.Options{Size: 24, Width: 300})
//
//	sign.Draw(screen, &render.DrawOptions{X: 40, Y: 40, Time: elapsed}) // in Draw
//
// A [Layout] is text that has been shaped, wrapped and paged. A [Typewriter]
// reveals a layout over time. A [Font] gives the glyphs, [Styles] says what the
// names in markup mean, and a [Panel] lies behind the text. This package knows
// nothing of conversations or input.
//
// # Units
//
// Sizes and positions are pixels of the image that is drawn to. On a HiDPI
// display, give the game a screen in device pixels, and multiply sizes by the
// scale factor.
//
// # Cost
//
// Make a layout when the text or its size changes. That needs no window, and any
// goroutine may do it.
//
// Draw in every frame, from one goroutine at a time. Drawing allocates nothing.
// Text, panels and shapes share one bounded atlas, so consecutive calls merge into
// one draw call. A page at rest is drawn from a cached picture. Nothing needs to
// be closed.
//
// A nil [color.Color] means "none" or "the default". Converting a colour to that
// interface can allocate. So keep the colours that you pass in every frame in
// variables of that type.
package render
