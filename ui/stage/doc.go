// Package stage draws the scene behind a dialogue box: a background, the
// characters who stand in front of it, and effects over both. Scripts in any
// language direct it with events, and it travels with saves and rollback.
//
//	scene := stage.New(box, pictures, nil) // pictures is any fs.FS
//
//	scene.Update()     // in Update, after the box's
//	scene.Draw(screen) // in Draw, before the box's
//
// These are the actions. A game's own handler for one replaces it.
//
//	set background NAME|none [cut|fade|dissolve] [SECONDS]
//	show NAME [MOOD] [PLACE] [SECONDS]
//	hide NAME|ALL [SECONDS]
//	move NAME PLACE [SECONDS]
//	mood NAME|ALL MOOD          (or: set mood)
//	wait [SECONDS]
//	fx shake [SECONDS]
//	fx flash [COLOR] [SECONDS]
//	fx fade [out|in] [COLOR] [SECONDS]
//	preload NAME…
//
// A PLACE is left, center, right, auto, or a share of the width such as 35%.
// Characters also enter when they speak, and dim while another does.
//
// Pictures are decoded on other goroutines. Use a stage from the one that runs
// the game. Nothing but Draw needs a window.
package stage
