// Package stage draws the scene behind a dialogue box. A game makes one [Stage], and
// calls it beside the box:
//
//	scene := stage.New(box, pictures, nil) // pictures is any fs.FS
//
//	scene.Update()     // in Update, after the box's
//	scene.Draw(screen) // in Draw, before the box's
//
// The scene has a background, characters and props in front of it, and effects
// over all of them. It is saved and rolled back with the box's runtime.
//
// Scripts in any language direct the stage with actions, and the game can do the
// same with [Stage.Do]. These are the most common actions:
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
// A character also enters when it speaks, and dims while another speaks.
// docs/reference/actions.md lists the actions. If the game has its own
// handler for an action, that handler replaces the stage's.
//
// The stage decodes pictures on other goroutines. Use it from the goroutine that
// runs the game. Only drawing needs a window.
package stage
