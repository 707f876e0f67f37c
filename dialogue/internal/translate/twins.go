package translate

import (
	"strings"

	"github.com/palaver/palaver/dialogue/internal/program"
	"github.com/palaver/palaver/dialogue/internal/twins"
	"github.com/palaver/palaver/dialogue/locale"
)

// Move is a row whose line has another id now, since equal lines were moved, added or removed.
type Move struct {
	File string
	Row  locale.Row
	Site *program.Site
}

// followTwins returns a table's rows with the ids that their lines have today.
// The rows of a twin that is gone are left out, since another may have its id.
func (x *index) followTwins(file string, written []locale.Row, separator string) (rows []locale.Row, moved []Move) {
	var old []twins.Row
	var oldRows []*locale.Row
	for i, row := range written {
		if lineID(row.ID, separator) == row.ID && row.Status != locale.Obsolete {
			old, oldRows = append(old, twins.Row{ID: row.ID, Text: row.Text, Context: row.Context}), append(oldRows, &written[i])
		}
	}
	sites := x.sitesWithRows()
	fresh := make([]twins.Row, len(sites))
	for i, site := range sites {
		fresh[i] = twins.Row{ID: site.Text.Key(), Text: site.Text.Source}
	}
	families := twins.Families(fresh, old)
	if len(families) == 0 {
		return written, nil
	}
	pinned := map[string]bool{}
	for i, site := range sites {
		fresh[i].Context = context(x.program, site)
		if id := site.Text.ID; id != "" && families[twins.Family(id)] {
			pinned[id] = true
		}
	}
	partners := twins.Pair(fresh, old, pinned)
	today, taken := map[string]string{}, map[string]bool{}
	for i := range fresh {
		if j, paired := partners[i]; paired {
			today[old[j].ID], taken[fresh[i].ID] = fresh[i].ID, true
			if old[j].ID != fresh[i].ID {
				moved = append(moved, Move{file, *oldRows[j], sites[i]})
			}
		}
	}
	if moved == nil {
		return written, nil
	}
	for _, row := range written {
		id := lineID(row.ID, separator)
		if key, paired := today[id]; paired {
			row.ID = key + row.ID[len(id):]
		} else if taken[id] {
			continue
		}
		rows = append(rows, row)
	}
	return rows, moved
}

// lineID takes the suffixes and the plural form off a row's id.
func lineID(id, separator string) string {
	if i := strings.LastIndexByte(id, '['); i > 0 && strings.HasSuffix(id, "]") {
		id = id[:i]
	}
	id, _, _ = strings.Cut(id, separator)
	return id
}
