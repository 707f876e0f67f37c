package locale

import "slices"

// UIWords returns a table for translators, with a row for all that the box and the
// visual novel's screens say by themselves, in English.
func UIWords() *Table { return &Table{Rows: slices.Clone(uiWords)} }

// uiWords is the one list of them. The keys are in translators' tables: never change one.
var uiWords = []Row{
	{ID: "game.title", Text: "(the title)"},
	{ID: "game.subtitle", Text: "(the subtitle, if there is one)"},

	{ID: "ui.log", Text: "Log"},
	{ID: "ui.auto", Text: "Auto"},
	{ID: "ui.skip", Text: "Skip"},
	{ID: "ui.backlog", Text: "Backlog"},
	{ID: "ui.close", Text: "Close"},
	{ID: "ui.unavailable", Text: "Not available"},
	{ID: "ui.entry.type", Text: "Type your answer."},
	{ID: "ui.entry.done", Text: "Done"},
	{ID: "ui.entry.shift", Text: "Shift"},
	{ID: "ui.entry.space", Text: "Space"},
	{ID: "ui.entry.delete", Text: "Delete"},
	// The on-screen keyboard's characters, with a space between its pages.
	{ID: "ui.entry.keys", Text: "abcdefghijklmnopqrstuvwxyz'-.! 1234567890àáâäåçèéêëíîñóôöøúüß"},

	{ID: "ui.newGame", Text: "New game"},
	{ID: "ui.continue", Text: "Continue"},
	{ID: "ui.save", Text: "Save"},
	{ID: "ui.load", Text: "Load"},
	{ID: "ui.settings", Text: "Settings"},
	{ID: "ui.controls", Text: "Controls"},
	{ID: "ui.titleScreen", Text: "Title"},
	{ID: "ui.quit", Text: "Quit"},
	{ID: "ui.return", Text: "Return"},

	{ID: "ui.rollback", Text: "Back"},
	{ID: "ui.hide", Text: "Hide"},
	{ID: "ui.menu", Text: "Menu"},
	{ID: "ui.quickSave.short", Text: "Q.Save"},
	{ID: "ui.quickLoad.short", Text: "Q.Load"},

	{ID: "ui.autosave", Text: "Autosave"},
	{ID: "ui.quickSave", Text: "Quick save"},
	{ID: "ui.quickLoad", Text: "Quick load"},
	{ID: "ui.slot.empty", Text: "Empty"},
	{ID: "ui.slot.damaged", Text: "Cannot be read"},
	{ID: "ui.slot.newest", Text: "Latest"},
	{ID: "ui.saved", Text: "Saved"},
	{ID: "ui.noQuickSave", Text: "There is no quick save yet."},
	{ID: "ui.storyChanged", Text: "The story has changed since this save, so you may see part of it again."},

	{ID: "ui.yes", Text: "Yes"},
	{ID: "ui.no", Text: "No"},
	{ID: "ui.ok", Text: "OK"},
	{ID: "ui.ask.overwrite", Text: "Replace this save?"},
	{ID: "ui.ask.delete", Text: "Delete this save?"},
	{ID: "ui.ask.load", Text: "Load this save?\nUnsaved progress will be lost."},
	{ID: "ui.ask.newGame", Text: "Start from the beginning?\nThe autosave will be replaced."},
	{ID: "ui.ask.title", Text: "Return to the title screen?\nThe autosave keeps your place."},
	{ID: "ui.ask.quit", Text: "Quit the game?\nThe autosave keeps your place."},
	{ID: "ui.error", Text: "Something went wrong"},

	{ID: "ui.settings.text", Text: "Text"},
	{ID: "ui.settings.language", Text: "Language"},
	{ID: "ui.settings.textSpeed", Text: "Text speed"},
	{ID: "ui.settings.instant", Text: "Instant"},
	{ID: "ui.settings.textSize", Text: "Text size"},
	{ID: "ui.settings.autoDelay", Text: "Auto delay"},
	{ID: "ui.settings.seconds", Text: "s"},
	{ID: "ui.settings.skipUnread", Text: "Skip unread text"},
	{ID: "ui.settings.sample", Text: "The story will be told at this size and pace."},
	{ID: "ui.settings.sound", Text: "Sound"},
	{ID: "ui.settings.music", Text: "Music"},
	{ID: "ui.settings.effects", Text: "Effects"},
	{ID: "ui.settings.voices", Text: "Voices"},
	{ID: "ui.settings.blips", Text: "Typing"},
	{ID: "ui.settings.menuSounds", Text: "Menus"},
	{ID: "ui.settings.display", Text: "Display"},
	{ID: "ui.settings.fullScreen", Text: "Full screen"},
	{ID: "ui.settings.reducedMotion", Text: "Reduced motion"},
	{ID: "ui.settings.highContrast", Text: "High contrast"},
	{ID: "ui.on", Text: "On"},
	{ID: "ui.off", Text: "Off"},

	{ID: "ui.controls.keyboard", Text: "Keyboard"},
	{ID: "ui.controls.mouse", Text: "Mouse"},
	{ID: "ui.controls.gamepad", Text: "Gamepad"},
	{ID: "ui.controls.advance", Text: "Advance, choose"},
	{ID: "ui.controls.fastForward", Text: "Skip while held"},
	{ID: "ui.controls.delete", Text: "Delete a save"},
	{ID: "ui.controls.click", Text: "Click"},
	{ID: "ui.controls.rightClick", Text: "Right click"},
	{ID: "ui.controls.middleClick", Text: "Middle click"},
	{ID: "ui.controls.wheelUp", Text: "Wheel up"},
}
