// Package render draws styled, animated text and the panels behind it. It knows
// nothing of conversations or input, so it also serves for signs and tooltips:
//
//	sign := render.NewLayout(markup.ParseSymbols("Beware of the {shake:dog}"), render.Options{Size: 24, Width: 300})
//	sign.Draw(screen, &render.DrawOptions{X: 40, Y: 40, Time: elapsed})
//
// A [Layout] is text that has been shaped, wrapped and paged once. A
// [Typewriter] reveals one over time. [Styles] says what markup names mean, a
// [Font] where glyphs come from, and a [Panel] what lies behind them.
//
// # Units
//
// Sizes and positions are pixels of the image drawn to. On a HiDPI display,
// give the game a screen in device pixels and multiply sizes by the scale factor.
//
// # Cost
//
// Laying out needs no window and may be done on any goroutine; do it when the
// text or its size changes. Drawing is meant for every frame, allocates nothing,
// and must stay on one goroutine at a time. Text, panels and shapes share one
// bounded atlas, so consecutive calls merge into one draw call, and a page
// at rest is drawn from a cached picture. Nothing needs to be closed.
//
// A nil [color.Color] means "none" or "the default". Converting a colour to that
// interface can allocate, so keep the colours that you pass every frame in
// variables of that type.
package render
