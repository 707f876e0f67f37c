package novel

import "image"

// Screen names what takes the input.
func (g *Game) Screen() string {
	switch p := g.view.front(); {
	case p == nil:
		return "story"
	case p == g.view.failure:
		return "error"
	case p.find(viewerID) != nil:
		return "viewer"
	case p == g.view.dialog:
		return "question"
	case p == g.view.title:
		return "title"
	}
	return [...]string{"save", "load", "settings", "controls", "gallery", "music", "endings", "about"}[g.view.tab]
}

// Focus returns the id of the focused control.
func (g *Game) Focus() string { return g.view.front().focus }

// Control returns the visible part of a control.
func (g *Game) Control(id string) image.Rectangle {
	g.view.refresh()
	if p := g.view.front(); p != nil && p.find(id) != nil {
		return p.visible(p.find(id), p.find(id).rect)
	}
	return image.Rectangle{}
}

// Grip returns the part of a slider that can be dragged.
func (g *Game) Grip(id string) image.Rectangle {
	return g.view.menu.visible(g.view.menu.find(id), g.view.menu.find(id).grip)
}

// Controls returns the whole rectangle of each control, by id.
func (g *Game) Controls() map[string]image.Rectangle {
	g.view.refresh()
	all := map[string]image.Rectangle{}
	for _, w := range g.view.front().widgets {
		if w.id != "" {
			all[w.id] = w.rect
		}
	}
	return all
}

// Resize does what drawing on a screen of that size would.
func (g *Game) Resize(width, height int) {
	g.view.screen = image.Rect(0, 0, width, height)
	g.playback.box.SetScreen(g.view.screen)
	g.view.refresh()
}

// Missing lists the graphemes on the screens that no font has.
func (g *Game) Missing() (missing []string) {
	for _, l := range g.view.look.labels {
		missing = append(missing, l.Missing()...)
	}
	return missing
}

// Flush waits for the writes that are under way.
func (g *Game) Flush() { g.playback.saveStore.now() }

// Said returns what a screen reader says of a control.
func (g *Game) Said(id string) string {
	g.view.refresh()
	return g.view.front().find(id).speech
}

// Notices returns the words in the corner.
func (g *Game) Notices() (words []string) {
	for _, n := range g.view.notices {
		words = append(words, n.words)
	}
	return words
}

// Decoding reports whether a thumbnail is on its way.
func (g *Game) Decoding() bool {
	latest := g.view.extras.thumbnails.latest
	return latest != nil && latest.result != nil
}

// Scroll returns how far the screen in front has scrolled.
func (g *Game) Scroll() float64 { return g.view.front().scroll }

var StoreName, LanguageName = storeName, languageName

// TakesSteps reports whether Left and Right change a control, and do not leave it.
func (g *Game) TakesSteps(id string) bool { return g.view.front().find(id).step != nil }
