package novel

import (
	"slices"

	"github.com/palaver/palaver/ui"
)

var ownWords []ui.Word

func word(key, english string) ui.Word {
	ownWords = append(ownWords, ui.Word{Key: "ui." + key, English: english})
	return ownWords[len(ownWords)-1]
}

var (
	wordTitle    = ui.Word{Key: "game.title", English: "(the title)"}
	wordSubtitle = ui.Word{Key: "game.subtitle", English: "(the subtitle, if there is one)"}

	wordNewGame     = word("newGame", "New game")
	wordContinue    = word("continue", "Continue")
	wordSave        = word("save", "Save")
	wordLoad        = word("load", "Load")
	wordSettings    = word("settings", "Settings")
	wordControls    = word("controls", "Controls")
	wordTitleScreen = word("titleScreen", "Title")
	wordQuit        = word("quit", "Quit")
	wordReturn      = word("return", "Return")

	wordRollback       = word("rollback", "Back")
	wordHide           = word("hide", "Hide")
	wordMenu           = word("menu", "Menu")
	wordQuickSaveShort = word("quickSave.short", "Q.Save")
	wordQuickLoadShort = word("quickLoad.short", "Q.Load")

	wordAutosave     = word("autosave", "Autosave")
	wordQuickSave    = word("quickSave", "Quick save")
	wordQuickLoad    = word("quickLoad", "Quick load")
	wordEmpty        = word("slot.empty", "Empty")
	wordDamaged      = word("slot.damaged", "Cannot be read")
	wordNewest       = word("slot.newest", "Latest")
	wordSaved        = word("saved", "Saved")
	wordNoQuickSave  = word("noQuickSave", "There is no quick save yet.")
	wordStoryChanged = word("storyChanged", "The story has changed since this save, so you may see part of it again.")

	wordYes          = word("yes", "Yes")
	wordNo           = word("no", "No")
	wordOK           = word("ok", "OK")
	wordAskOverwrite = word("ask.overwrite", "Replace this save?")
	wordAskDelete    = word("ask.delete", "Delete this save?")
	wordAskLoad      = word("ask.load", "Load this save?\nUnsaved progress will be lost.")
	wordAskNewGame   = word("ask.newGame", "Start from the beginning?\nThe autosave will be replaced.")
	wordAskTitle     = word("ask.title", "Return to the title screen?\nThe autosave keeps your place.")
	wordAskQuit      = word("ask.quit", "Quit the game?\nThe autosave keeps your place.")
	wordError        = word("error", "Something went wrong")

	wordText          = word("settings.text", "Text")
	wordLanguage      = word("settings.language", "Language")
	wordTextSpeed     = word("settings.textSpeed", "Text speed")
	wordInstant       = word("settings.instant", "Instant")
	wordTextSize      = word("settings.textSize", "Text size")
	wordAutoDelay     = word("settings.autoDelay", "Auto delay")
	wordSeconds       = word("settings.seconds", "s")
	wordSkipUnread    = word("settings.skipUnread", "Skip unread text")
	wordSample        = word("settings.sample", "The story will be told at this size and pace.")
	wordSound         = word("settings.sound", "Sound")
	wordMusic         = word("settings.music", "Music")
	wordEffects       = word("settings.effects", "Effects")
	wordVoices        = word("settings.voices", "Voices")
	wordBlips         = word("settings.blips", "Typing")
	wordMenuSounds    = word("settings.menuSounds", "Menus")
	wordDisplay       = word("settings.display", "Display")
	wordFullScreen    = word("settings.fullScreen", "Full screen")
	wordReducedMotion = word("settings.reducedMotion", "Reduced motion")
	wordHighContrast  = word("settings.highContrast", "High contrast")
	wordOn            = word("on", "On")
	wordOff           = word("off", "Off")

	wordKeyboard    = word("controls.keyboard", "Keyboard")
	wordMouse       = word("controls.mouse", "Mouse")
	wordGamepad     = word("controls.gamepad", "Gamepad")
	wordAdvance     = word("controls.advance", "Advance, choose")
	wordFastForward = word("controls.fastForward", "Skip while held")
	wordDelete      = word("controls.delete", "Delete a save")
	wordClick       = word("controls.click", "Click")
	wordRightClick  = word("controls.rightClick", "Right click")
	wordMiddleClick = word("controls.middleClick", "Middle click")
	wordWheelUp     = word("controls.wheelUp", "Wheel up")
)

// Words lists all that a novel says by itself, for translation tables: its title
// and subtitle, [ui.Words], and the words of its screens. The file words.csv, beside
// this package's source, is the same list as a table to start from.
func Words() []ui.Word {
	return slices.Concat([]ui.Word{wordTitle, wordSubtitle}, ui.Words(), ownWords)
}
