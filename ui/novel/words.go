package novel

import (
	"github.com/palaver/palaver/dialogue/unstable/words"
	"github.com/palaver/palaver/ui"
)

func word(key string) ui.Word { return ui.Word{Key: key, English: words.English(key)} }

var (
	wordTitle    = word("game.title")
	wordSubtitle = word("game.subtitle")

	wordNewGame     = word("ui.newGame")
	wordContinue    = word("ui.continue")
	wordSave        = word("ui.save")
	wordLoad        = word("ui.load")
	wordSettings    = word("ui.settings")
	wordControls    = word("ui.controls")
	wordTitleScreen = word("ui.titleScreen")
	wordQuit        = word("ui.quit")
	wordReturn      = word("ui.return")

	wordRollback       = word("ui.rollback")
	wordHide           = word("ui.hide")
	wordMenu           = word("ui.menu")
	wordQuickSaveShort = word("ui.quickSave.short")
	wordQuickLoadShort = word("ui.quickLoad.short")

	wordAutosave     = word("ui.autosave")
	wordQuickSave    = word("ui.quickSave")
	wordQuickLoad    = word("ui.quickLoad")
	wordEmpty        = word("ui.slot.empty")
	wordDamaged      = word("ui.slot.damaged")
	wordNewest       = word("ui.slot.newest")
	wordDate         = word("ui.slot.date")
	wordMonths       = word("ui.slot.months")
	wordSaved        = word("ui.saved")
	wordNoQuickSave  = word("ui.noQuickSave")
	wordStoryChanged = word("ui.storyChanged")

	wordYes          = word("ui.yes")
	wordNo           = word("ui.no")
	wordOK           = word("ui.ok")
	wordAskOverwrite = word("ui.ask.overwrite")
	wordAskDelete    = word("ui.ask.delete")
	wordAskLoad      = word("ui.ask.load")
	wordAskNewGame   = word("ui.ask.newGame")
	wordAskTitle     = word("ui.ask.title")
	wordAskQuit      = word("ui.ask.quit")
	wordError        = word("ui.error")

	wordText          = word("ui.settings.text")
	wordLanguage      = word("ui.settings.language")
	wordTextSpeed     = word("ui.settings.textSpeed")
	wordInstant       = word("ui.settings.instant")
	wordTextSize      = word("ui.settings.textSize")
	wordAutoDelay     = word("ui.settings.autoDelay")
	wordSeconds       = word("ui.settings.seconds")
	wordSkipUnread    = word("ui.settings.skipUnread")
	wordSample        = word("ui.settings.sample")
	wordSound         = word("ui.settings.sound")
	wordMusic         = word("ui.settings.music")
	wordEffects       = word("ui.settings.effects")
	wordVoices        = word("ui.settings.voices")
	wordBlips         = word("ui.settings.blips")
	wordMenuSounds    = word("ui.settings.menuSounds")
	wordDisplay       = word("ui.settings.display")
	wordFullScreen    = word("ui.settings.fullScreen")
	wordReducedMotion = word("ui.settings.reducedMotion")
	wordHighContrast  = word("ui.settings.highContrast")
	wordOn            = word("ui.on")
	wordOff           = word("ui.off")

	wordKeyboard    = word("ui.controls.keyboard")
	wordMouse       = word("ui.controls.mouse")
	wordGamepad     = word("ui.controls.gamepad")
	wordAdvance     = word("ui.controls.advance")
	wordFastForward = word("ui.controls.fastForward")
	wordDelete      = word("ui.controls.delete")
	wordClick       = word("ui.controls.click")
	wordRightClick  = word("ui.controls.rightClick")
	wordMiddleClick = word("ui.controls.middleClick")
	wordWheelUp     = word("ui.controls.wheelUp")

	wordExtras    = word("ui.extras")
	wordGallery   = word("ui.gallery")
	wordMusicRoom = word("ui.musicRoom")
	wordEndings   = word("ui.endings")
	wordAbout     = word("ui.about")
	wordLocked    = word("ui.locked")
	wordUnlocked  = word("ui.unlocked")
	wordVolume    = word("ui.volume")
	wordVersion   = word("ui.version")
	wordMadeWith  = word("ui.madeWith")
)

// Words lists all that a novel says by itself, for translation tables: its title
// and subtitle, [ui.Words], and the words of its screens. The file words.csv, beside
// this package's source, is the same list as a table to start from.
func Words() []ui.Word {
	var list []ui.Word
	for _, w := range words.All {
		list = append(list, ui.Word(w))
	}
	return list
}
