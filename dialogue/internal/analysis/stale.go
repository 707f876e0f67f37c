package analysis

import (
	"crypto/sha256"
	"encoding/hex"
	"slices"
	"strings"

	"github.com/palaver/palaver/dialogue/internal/program"
	"github.com/palaver/palaver/dialogue/internal/translate"
	"github.com/palaver/palaver/dialogue/locale"
)

// StaleRows lists, by index, the translations that were made for other words than their
// line has now, and that are not marked for review. A row tells by its source or by its lock.
func StaleRows(p *program.Program, table *locale.Table) (stale []int) {
	sites := map[string][]*program.Site{} // by id; any other key changes with its line's words
	for _, site := range p.Sites {
		if translate.Translatable(site) && site.Text.ID != "" {
			sites[site.Text.ID] = append(sites[site.Text.ID], site)
		}
	}
	for i, row := range table.Rows {
		mayBeFor := func(site *program.Site) bool { return mayBeMadeFor(row, site, p.Limits) }
		if row.Status == locale.Current && translate.Playable(row) && sites[row.ID] != nil && !slices.ContainsFunc(sites[row.ID], mayBeFor) {
			stale = append(stale, i)
		}
	}
	return stale
}

func mayBeMadeFor(row locale.Row, site *program.Site, limits program.Limits) bool {
	if row.Text != "" {
		return slices.Equal(strings.Fields(row.Text), strings.Fields(site.Text.Source))
	}
	const lockBytes = 4
	lockedText := site.Block.Language.LockedText
	// A spreadsheet spoils a lock that looks like a number.
	lock, err := hex.DecodeString(row.Lock)
	if err != nil || len(lock) != lockBytes || lockedText == nil {
		return true
	}
	sum := sha256.Sum256([]byte(lockedText(site, limits)))
	return slices.Equal(lock, sum[:lockBytes])
}
