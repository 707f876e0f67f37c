// Package ui shows conversations in an Ebitengine game: a dialogue box with a
// typewriter, portraits and menus, speech bubbles, and a backlog.
//
//	box := ui.NewBox(rt)          // looks good with no further set-up
//
//	err = box.Start("blacksmith") // when the player talks
//	err = box.Update()            // in Update
//	box.Draw(screen)              // in Draw
//	if box.Active() { /* hold the hero still */ }
//
// A [Theme] says how a [Box] looks, [Settings] what the player prefers, a
// [Speaker] who is talking, and an [Input] what the player is doing. All can be
// changed at any moment. The box travels with its runtime's saves and rollback.
//
// Positions are pixels of the image that the box is drawn to. Use a box from the
// goroutine that runs the game. Nothing but Draw needs a window.
package ui
