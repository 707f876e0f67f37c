// Package ui shows conversations in an Ebitengine game. A game makes one [Box], and
// calls it from Update and Draw:
//
//	box := ui.NewBox(rt) // rt is from dialogue.Load
//
//	err = box.Start("blacksmith") // when the player talks to someone
//	err = box.Update()            // in Update
//	box.Draw(screen)              // in Draw
//	if box.Active() { /* hold the hero still */ }
//
// The box types the lines, shows the menus, and reads the keyboard, mouse, touch
// screen and gamepads. It is saved and rolled back with its runtime.
//
// These calls are the next ones that most games use. Each works at any moment.
//
//   - [Box.SetTheme] changes how the box looks.
//   - [Box.SetSpeaker] gives a character a colour and a portrait.
//   - [Box.SetSound] adds typing blips and voices.
//   - [Box.SetSettings] applies the player's preferences.
//   - [Box.Say] shows a line or a menu that the game has made.
//   - [Box.Show] plays a conversation in speech bubbles.
//
// Positions are pixels of the image that the box is drawn to. Use a box from the
// goroutine that runs the game. Only drawing needs a window.
package ui
