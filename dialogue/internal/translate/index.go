package translate

import (
	"strings"
	"sync"

	"github.com/palaver/palaver/dialogue/internal/program"
	"github.com/palaver/palaver/dialogue/locale"
)

// index is what rows are checked against: the texts of some modules.
type index struct {
	program *program.Program
	covers  map[*program.Module]bool
	shown   []*program.Text // those without a row too
	// sitesWithRows is worked out only once, however many tables there are.
	sitesWithRows func() []*program.Site
	byKey         map[string][]*program.Text
	byBoth        map[[2]string][]*program.Text // for ids that several lines have
}

// Translatable reports whether a site is the first to show a text that has a row.
func Translatable(site *program.Site) bool {
	t := site.Text
	return t != nil && t.Site == site && t.Source != "" && t.Spoken == nil && !t.Verbatim && site.Block.Dialect != nil
}

func newIndex(p *program.Program, modules []*program.Module) *index {
	x := &index{program: p, covers: map[*program.Module]bool{}, byBoth: map[[2]string][]*program.Text{}}
	for _, m := range modules {
		x.covers[m] = true
	}
	var texts []*program.Text
	for site := range program.SitesOf(modules) {
		if site.Text != nil {
			x.shown = append(x.shown, site.Text)
		}
		if Translatable(site) {
			texts = append(texts, site.Text)
		}
	}
	x.sitesWithRows = sync.OnceValue(func() []*program.Site { return withRows(inReadingOrder(modules)) })
	x.byKey = make(map[string][]*program.Text, len(texts))
	for _, text := range texts {
		key := text.Key()
		x.byKey[key] = append(x.byKey[key], text)
		if text.ID != "" {
			both := [2]string{text.ID, text.Source}
			x.byBoth[both] = append(x.byBoth[both], text)
		}
	}
	return x
}

// textsFor finds the texts that a row translates by its key, or nil.
func (x *index) textsFor(row *locale.Row, separator string) ([]*program.Text, match) {
	key, tail := x.cutKey(row.ID, separator)
	if key == "" {
		return nil, match{}
	}
	texts := x.byKey[key]
	if len(texts) > 1 {
		if meant := x.byBoth[[2]string{key, row.Text}]; meant != nil {
			return meant, match{row, tail, true}
		}
	}
	return texts, match{row, tail, texts[0].Source == texts[len(texts)-1].Source}
}

// cutKey splits a row's ID into the longest key that some text has, or "", and what follows.
func (x *index) cutKey(id, separator string) (key, tail string) {
	key, _ = cutPlural(id)
	for end := len(key); end > 0; end = strings.LastIndex(key[:end], separator) {
		if x.byKey[key[:end]] != nil {
			return key[:end], id[end:]
		}
	}
	return "", ""
}

func cutPlural(id string) (key, plural string) {
	if strings.HasSuffix(id, "]") {
		if i := strings.LastIndexByte(id, '['); i >= 0 {
			return id[:i], id[i:]
		}
	}
	return id, ""
}
