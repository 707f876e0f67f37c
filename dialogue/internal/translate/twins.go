package translate

import (
	"maps"
	"slices"
	"strings"

	"github.com/palaver/palaver/dialogue/internal/program"
	"github.com/palaver/palaver/dialogue/internal/source"
	"github.com/palaver/palaver/dialogue/internal/twins"
	"github.com/palaver/palaver/dialogue/locale"
)

// Move is a row whose line has another id now, since equal lines were moved, added or removed.
type Move struct {
	File string
	Row  locale.Row
	Site *program.Site
}

// followTwins returns the ids that lines have today, by those in a book's open rows, where they
// differ. A twin that is gone has "" if another has taken its id.
func (x *index) followTwins(b *book, open []bool) (today map[string]string, moved []Move) {
	var old []twins.Row
	var oldRows []*locale.Row
	for k, i := range b.lines {
		// A row is known by its neighbours, so those come too.
		if open[i] || open[b.lines[max(k-1, 0)]] || open[b.lines[min(k+1, len(b.lines)-1)]] {
			row := &b.rows[i]
			old, oldRows = append(old, twins.Row{ID: row.ID, Text: row.Text, Context: row.Context}), append(oldRows, row)
		}
	}
	sites := x.sitesWithRows()
	fresh := make([]twins.Row, len(sites))
	for i, site := range sites {
		fresh[i] = twins.Row{ID: site.Text.Key(), Text: site.Text.Source}
	}
	families := twins.Families(fresh, old)
	if len(families) == 0 {
		return nil, nil
	}
	pinned, hasTwins := map[string]bool{}, map[string]bool{}
	for i, site := range sites {
		if id := fresh[i].ID; families[twins.Family(id)] {
			pinned[id], hasTwins[site.Pos.File.Name()] = pinned[id] || site.Text.ID != "", true
		}
	}
	var file *source.File
	var needsContexts bool
	for i, site := range sites {
		if site.Pos.File != file {
			file, needsContexts = site.Pos.File, hasTwins[site.Pos.File.Name()]
		}
		if needsContexts {
			fresh[i].Context = context(x.program, site)
		}
	}
	partners := twins.Pair(fresh, old, pinned)
	today = map[string]string{}
	for _, i := range slices.Sorted(maps.Keys(partners)) {
		if j := partners[i]; old[j].ID != fresh[i].ID {
			moved = append(moved, Move{b.table.File, *oldRows[j], sites[i]})
			today[old[j].ID] = fresh[i].ID
			if _, movesToo := today[fresh[i].ID]; !movesToo {
				today[fresh[i].ID] = ""
			}
		}
	}
	return today, moved
}

// lineID takes the suffixes and the plural form off a row's id.
func lineID(id, separator string) string {
	if i := strings.LastIndexByte(id, '['); i > 0 && strings.HasSuffix(id, "]") {
		id = id[:i]
	}
	id, _, _ = strings.Cut(id, separator)
	return id
}
