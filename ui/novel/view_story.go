package novel

import (
	"github.com/palaver/palaver/dialogue"
)

// open shows the first screen.
func (v *view) open() {
	v.showTitle()
	if v.playback.options.SkipTitle && !v.playback.broken {
		v.newGame()
	}
}

func (v *view) start(script, entry string) error {
	err := v.playback.start(script, entry)
	if err == nil {
		v.clearScreens()
	}
	return err
}

func (v *view) newGame() {
	if err := v.start("", ""); err != nil {
		v.showError(err)
	}
}

func (v *view) load(slot string) (dialogue.Report, error) {
	report, err := v.playback.load(slot)
	if err == nil {
		v.clearScreens()
	}
	return report, err
}

// clearScreens closes every screen at once, under a curtain that then rises.
func (v *view) clearScreens() {
	v.title, v.menu, v.dialog, v.failure, v.leaving = nil, nil, nil, nil, nil
	v.curtain, v.backdrop.opacity, v.sceneDimness = curtain{cover: 1}, 0, 0
	v.discardInput()
}

func (v *view) showTitle() {
	v.playback.leave()
	v.clearScreens()
	v.title = &page{build: v.buildTitle, opacity: 1}
}

func (v *view) quickSave() { v.saveAndNotify(slotQuick) }

func (v *view) saveAndNotify(slot string) {
	if v.playback.box.Conversation() == nil { // the story is just ending
		return
	}
	if err := v.playback.save(slot); err != nil {
		v.showError(err)
		return
	}
	v.notify(wordSaved)
}

func (v *view) quickLoad() {
	v.playback.saveStore.scan()
	if v.playback.saveStore.summaries[slotQuick] == nil {
		v.notify(wordNoQuickSave)
		return
	}
	v.askToLoad(slotQuick)
}

func (v *view) askToLoad(slot string) {
	v.confirmIf(v.playback.progress.unsaved, wordAskLoad, wordYes, func() {
		v.curtain.fall(curtainTime, func() {
			if report, err := v.load(slot); err != nil {
				v.showError(err)
			} else if len(report.Lost) > 0 {
				v.notify(wordStoryChanged)
			}
		})
	})
}

func (v *view) askToDelete(slot string) {
	v.confirmIf(true, wordAskDelete, wordNo, func() {
		if err := v.playback.saveStore.now().Delete(slotPrefix + slot); err != nil {
			v.showError(err)
		}
		v.playback.saveStore.scan()
		v.rebuild()
	})
}
