// Package stage draws the scene behind a dialogue box: a background, the
// characters and props in front of it, and effects over all. Scripts in any
// language direct it with events, and it travels with saves and rollback.
//
//	scene := stage.New(box, pictures, nil) // pictures is any fs.FS
//
//	scene.Update()     // in Update, after the box's
//	scene.Draw(screen) // in Draw, before the box's
//
// The actions are declared in package action, and described in docs/stage.md. A game's
// own handler for one replaces it. These are the most common:
//
//	set background NAME|none [cut|fade|dissolve|wipe|slide] [SECONDS]
//	set illustration NAME|none
//	show NAME [MOOD…] [PLACE] [SECONDS]
//	hide NAME|ALL [SECONDS]
//	move NAME PLACE [SECONDS]
//	mood NAME|ALL MOOD…
//	camera [PLACE] [SECONDS] zoom=NUMBER
//
// A PLACE is left, center, right, auto, or a share of the width such as 35%.
// Characters also enter when they speak, and dim while another does.
//
// Pictures are decoded on other goroutines. Use a stage from the one that runs
// the game. Nothing but Draw needs a window.
package stage
