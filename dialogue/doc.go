// Package dialogue is Palaver's runtime. It loads scripts in SchnackScript,
// Clyde, Samwise, VNSL, Yarn and HSSL, plays them over one store of variables, and
// sends their events to the game. It draws nothing: package ui does, or the game
// steps a [Conversation] itself.
//
//	rt, err := dialogue.Load(scripts)
//	rt.On("changeMusic", func(e dialogue.Event) { play(e.Arg(0).String()) })
//	talk, err := rt.Start("blacksmith")
//	step, err := talk.Next()
//
// There are no goroutines, no clock and no hidden randomness: hooks run inside
// the call that steps a conversation, time is what [Conversation.Tick] is given,
// and chance comes from [Runtime.Seed]. So a [Runtime] can be saved, loaded and
// rolled back at any moment. Use each Runtime from one goroutine at a time; a
// [Program] can be shared freely.
package dialogue
