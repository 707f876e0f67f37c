// Package dialogue loads scripts and plays them. A game needs two calls from it:
//
//	rt, err := dialogue.Load(scripts) // any fs.FS, such as an embed.FS
//	rt.On("give", func(e dialogue.Event) { bag.Add(e.Arg(0).String()) })
//
// [Load] reads scripts in SchnackScript, Clyde, Samwise, VNSL, Yarn and HSSL.
// [Runtime.On] handles an event that a script sends. Then give the [Runtime] to
// ui.NewBox, which shows the conversations.
//
// These calls are the next ones that most games use:
//
//   - [Runtime.Get] and [Runtime.Set] read and write the scripts' variables.
//   - [Runtime.SetFunc] lets a script ask the game a question.
//   - [Runtime.Save] and [Runtime.Restore] save and load the whole state.
//   - [Runtime.SetTranslation] changes the language.
//
// # Playing without a box
//
// This package draws nothing. A game that draws its own text steps a
// [Conversation]:
//
//	talk, err := rt.Start("blacksmith")
//	step, err := talk.Next() // a line, a menu or the end
//	err = step.Choose(0)     // answers a menu
//
// # Time, chance and goroutines
//
// The runtime starts no goroutine and reads no clock. Hooks run inside the call
// that steps a conversation. Time passes only through [Conversation.Tick], and
// chance comes only from [Runtime.Seed]. That is why a game can save, load and
// roll back at any moment.
//
// Use a Runtime from one goroutine at a time. Any number of goroutines can share
// a [Program].
package dialogue
