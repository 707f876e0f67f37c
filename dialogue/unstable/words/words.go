// Package words declares all that the box and the visual novel's screens say by themselves.
//
// It is for Palaver's own packages, and may change in any release.
package words

// English returns the words for a key. It is called as packages start, so a key that
// is not declared stops every test.
func English(key string) string {
	for _, word := range All {
		if word.Key == key {
			return word.English
		}
	}
	panic("words: " + key + " is not declared")
}

// All is the one list of the words. The keys are in translators' tables: never change one.
var All = []struct{ Key, English string }{
	{"game.title", "(the title)"},
	{"game.subtitle", "(the subtitle, if there is one)"},

	{"ui.log", "Log"},
	{"ui.auto", "Auto"},
	{"ui.skip", "Skip"},
	{"ui.backlog", "Backlog"},
	{"ui.close", "Close"},
	{"ui.unavailable", "Not available"},
	{"ui.entry.type", "Type your answer."},
	{"ui.entry.done", "Done"},
	{"ui.entry.shift", "Shift"},
	{"ui.entry.space", "Space"},
	{"ui.entry.delete", "Delete"},
	// The on-screen keyboard's characters, with a space between its pages.
	{"ui.entry.keys", "abcdefghijklmnopqrstuvwxyz'-.! 1234567890àáâäåçèéêëíîñóôöøúüß"},

	{"ui.newGame", "New game"},
	{"ui.continue", "Continue"},
	{"ui.save", "Save"},
	{"ui.load", "Load"},
	{"ui.settings", "Settings"},
	{"ui.controls", "Controls"},
	{"ui.titleScreen", "Title"},
	{"ui.quit", "Quit"},
	{"ui.return", "Return"},

	{"ui.rollback", "Back"},
	{"ui.hide", "Hide"},
	{"ui.menu", "Menu"},
	{"ui.quickSave.short", "Q.Save"},
	{"ui.quickLoad.short", "Q.Load"},

	{"ui.autosave", "Autosave"},
	{"ui.quickSave", "Quick save"},
	{"ui.quickLoad", "Quick load"},
	{"ui.slot.empty", "Empty"},
	{"ui.slot.damaged", "Cannot be read"},
	{"ui.slot.newest", "Latest"},
	{"ui.slot.date", "{day} {month} {year}, {time}"},
	{"ui.slot.months", "Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec"},
	{"ui.saved", "Saved"},
	{"ui.noQuickSave", "There is no quick save yet."},
	{"ui.storyChanged", "The story has changed since this save, so you may see part of it again."},

	{"ui.yes", "Yes"},
	{"ui.no", "No"},
	{"ui.ok", "OK"},
	{"ui.ask.overwrite", "Replace this save?"},
	{"ui.ask.delete", "Delete this save?"},
	{"ui.ask.load", "Load this save?\nUnsaved progress will be lost."},
	{"ui.ask.newGame", "Start from the beginning?\nThe autosave will be replaced."},
	{"ui.ask.title", "Return to the title screen?\nThe autosave keeps your place."},
	{"ui.ask.quit", "Quit the game?\nThe autosave keeps your place."},
	{"ui.error", "Something went wrong"},

	{"ui.settings.text", "Text"},
	{"ui.settings.language", "Language"},
	{"ui.settings.textSpeed", "Text speed"},
	{"ui.settings.instant", "Instant"},
	{"ui.settings.textSize", "Text size"},
	{"ui.settings.autoDelay", "Auto delay"},
	{"ui.settings.seconds", "s"},
	{"ui.settings.skipUnread", "Skip unread text"},
	{"ui.settings.sample", "The story will be told at this size and pace."},
	{"ui.settings.sound", "Sound"},
	{"ui.settings.music", "Music"},
	{"ui.settings.effects", "Effects"},
	{"ui.settings.voices", "Voices"},
	{"ui.settings.blips", "Typing"},
	{"ui.settings.menuSounds", "Menus"},
	{"ui.settings.display", "Display"},
	{"ui.settings.fullScreen", "Full screen"},
	{"ui.settings.reducedMotion", "Reduced motion"},
	{"ui.settings.highContrast", "High contrast"},
	{"ui.on", "On"},
	{"ui.off", "Off"},

	{"ui.controls.keyboard", "Keyboard"},
	{"ui.controls.mouse", "Mouse"},
	{"ui.controls.gamepad", "Gamepad"},
	{"ui.controls.advance", "Advance, choose"},
	{"ui.controls.fastForward", "Skip while held"},
	{"ui.controls.delete", "Delete a save"},
	{"ui.controls.click", "Click"},
	{"ui.controls.rightClick", "Right click"},
	{"ui.controls.middleClick", "Middle click"},
	{"ui.controls.wheelUp", "Wheel up"},

	{"ui.extras", "Extras"},
	{"ui.gallery", "Gallery"},
	{"ui.musicRoom", "Music"},
	{"ui.endings", "Endings"},
	{"ui.about", "About"},
	{"ui.locked", "Locked"},
	{"ui.unlocked", "Unlocked: {count} of {total}"},
	{"ui.volume", "Volume"},
	{"ui.version", "Version"},
	{"ui.madeWith", "Made with Palaver and Ebitengine"},
}
