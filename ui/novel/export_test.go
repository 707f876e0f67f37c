package novel

import "image"

// Screen names what takes the input.
func (g *Game) Screen() string {
	switch p := g.front(); {
	case p == nil:
		return "story"
	case p == g.failure:
		return "error"
	case p == g.dialog:
		return "question"
	case p == g.title:
		return "title"
	}
	return [...]string{"save", "load", "settings", "controls"}[g.tab]
}

// Focus returns the id of the focused control.
func (g *Game) Focus() string { return g.front().focus }

// Control returns the visible part of a control.
func (g *Game) Control(id string) image.Rectangle {
	g.refresh()
	if p := g.front(); p != nil && p.find(id) != nil {
		return p.visible(p.find(id), p.find(id).rect)
	}
	return image.Rectangle{}
}

// Grip returns the part of a slider that can be dragged.
func (g *Game) Grip(id string) image.Rectangle {
	return g.menu.visible(g.menu.find(id), g.menu.find(id).grip)
}

// Controls returns the whole rectangle of each control, by id.
func (g *Game) Controls() map[string]image.Rectangle {
	g.refresh()
	all := map[string]image.Rectangle{}
	for _, w := range g.front().widgets {
		if w.id != "" {
			all[w.id] = w.rect
		}
	}
	return all
}

// Resize does what drawing on a screen of that size would.
func (g *Game) Resize(width, height int) {
	g.screen = image.Rect(0, 0, width, height)
	g.box.SetScreen(g.screen)
	g.refresh()
}

// Missing lists the graphemes on the screens that no font has.
func (g *Game) Missing() (missing []string) {
	for _, l := range g.look.labels {
		missing = append(missing, l.Missing()...)
	}
	return missing
}

// Flush waits for the writes that are under way.
func (g *Game) Flush() { g.shelf.now() }

var StoreName, LanguageName = storeName, languageName

// TakesSteps reports whether Left and Right change a control, and do not leave it.
func (g *Game) TakesSteps(id string) bool { return g.front().find(id).step != nil }
