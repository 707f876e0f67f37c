package locale

import (
	"cmp"
	"slices"
	"strings"

	"github.com/palaver/palaver/dialogue/internal/order"
	"github.com/palaver/palaver/dialogue/internal/source"
	"github.com/palaver/palaver/dialogue/internal/twins"
)

// Merge returns t's rows with the translations of old, a table made before the
// scripts were edited. A line that has only moved keeps its translation. One that
// was reworded, or has another speaker, keeps it and is marked for [Review].
// Variants and notes follow their line. Nothing is dropped: the UI's and the game's own
// rows stay, and a translation whose line is gone stays as [Obsolete].
func (t *Table) Merge(old *Table) *Table {
	if old == nil {
		old = &Table{}
	}
	oldRows := splitSpeakers(old.Rows, t.Rows)
	m := merger{fresh: t.Rows, old: oldRows, partner: make([]int, len(t.Rows)), used: make([]bool, len(oldRows))}
	for i := range m.partner {
		m.partner[i] = -1
	}
	m.findVariants(cmp.Or(old.SuffixSeparator, "&"))
	m.freshTraits, m.oldTraits = traitsOf(m.fresh, make([]bool, len(m.fresh))), traitsOf(m.old, m.isVariant)
	m.pairTwins()
	for _, key := range pairings {
		m.pairBy(key)
	}
	m.pairByLikeness()

	merged := &Table{Language: cmp.Or(t.Language, old.Language), File: t.File, SuffixSeparator: old.SuffixSeparator,
		Header: cmp.Or(t.Header, old.Header)}
	for i, row := range t.Rows {
		variantsOf := row.ID
		if j := m.partner[i]; j >= 0 {
			variantsOf = m.old[j].ID
			merged.Rows = append(merged.Rows, carry(row, m.old[j]))
		} else {
			merged.Rows = append(merged.Rows, row)
		}
		for _, j := range m.variants[variantsOf] {
			variant := row
			variant.ID += strings.TrimPrefix(m.old[j].ID, variantsOf)
			merged.Rows = append(merged.Rows, carry(variant, m.old[j]))
			m.used[j] = true
		}
		delete(m.variants, variantsOf)
	}
	merged.Rows = append(merged.Rows, m.leftOver()...)
	return merged
}

type merger struct {
	fresh, old []Row
	partner    []int // of each fresh row: an old one, or -1
	used       []bool
	variants   map[string][]int // by the ID of their line
	isVariant  []bool

	freshTraits, oldTraits []traits
}

func (m *merger) findVariants(separator string) {
	lines := map[string]bool{}
	for _, row := range m.fresh {
		lines[row.ID] = true
	}
	m.variants, m.isVariant = map[string][]int{}, make([]bool, len(m.old))
	for j, row := range m.old {
		base := row.ID
		if i := strings.LastIndexByte(base, '['); i > 0 && strings.HasSuffix(base, "]") {
			base = base[:i]
		}
		if !lines[base] {
			base, _, _ = strings.Cut(base, separator)
		}
		if base != row.ID && !lines[row.ID] && !isOwn(row) {
			m.variants[base], m.isVariant[j] = append(m.variants[base], j), true
		}
	}
}

// isOwn reports whether a row is the UI's or the game's, which no script has.
func isOwn(r Row) bool { return strings.HasPrefix(r.ID, "ui.") || strings.HasPrefix(r.ID, "game.") }

// traits are what a row can be known by.
type traits struct {
	id, speaker, text string
	family            string // the id without the number that tells equal lines apart
	before, after     string // its neighbours' texts
}

// pairings are the traits by which rows are paired, the surest first. Equal lines
// may have different translations, so they go by their neighbours if they can.
var pairings = []func(traits) traits{
	func(t traits) traits { return t },
	func(t traits) traits { return traits{family: t.family, text: t.text, before: t.before, after: t.after} },
	func(t traits) traits { return traits{family: t.family, text: t.text, before: t.before} },
	func(t traits) traits { return traits{family: t.family, text: t.text, after: t.after} },
	func(t traits) traits { return traits{id: t.id, text: t.text} },
	func(t traits) traits { return traits{id: t.id} },
	func(t traits) traits {
		return traits{speaker: t.speaker, text: t.text, before: t.before, after: t.after}
	},
	func(t traits) traits { return traits{speaker: t.speaker, text: t.text, before: t.before} },
	func(t traits) traits { return traits{speaker: t.speaker, text: t.text, after: t.after} },
	func(t traits) traits { return traits{speaker: t.speaker, text: t.text} },
	func(t traits) traits { return traits{text: t.text, before: t.before} },
	func(t traits) traits { return traits{text: t.text} },
}

func traitsOf(rows []Row, isVariant []bool) []traits {
	list, last := make([]traits, len(rows)), &traits{}
	for i, row := range rows {
		if !isVariant[i] {
			list[i] = traits{id: row.ID, speaker: row.Speaker, text: row.Text, family: twins.Family(row.ID), before: last.text}
			last.after, last = row.Text, &list[i]
		}
	}
	return list
}

// pairTwins pairs equal lines as the runtime does, so that merging changes nothing that is played.
func (m *merger) pairTwins() {
	var fresh, old []twins.Row
	var oldIndexes []int
	for _, row := range m.fresh {
		fresh = append(fresh, twins.Row{ID: row.ID, Text: row.Text, Context: row.Context})
	}
	for j, row := range m.old {
		if !m.isVariant[j] && row.Status != Obsolete {
			old, oldIndexes = append(old, twins.Row{ID: row.ID, Text: row.Text, Context: row.Context}), append(oldIndexes, j)
		}
	}
	for i, j := range twins.Pair(fresh, old, nil) {
		m.partner[i], m.used[oldIndexes[j]] = oldIndexes[j], true
	}
}

// pairBy pairs free rows that have the same key, in order, translated ones first.
func (m *merger) pairBy(key func(traits) traits) {
	free := map[traits][]int{}
	for _, translated := range []bool{true, false} {
		for j, row := range m.old {
			// A line never takes the translation of a button that has its words.
			if k := key(m.oldTraits[j]); !m.used[j] && !m.isVariant[j] && (row.Translation != "") == translated && (k.id != "" || !isOwn(row)) {
				free[k] = append(free[k], j)
			}
		}
	}
	for i := range m.fresh {
		if m.partner[i] >= 0 {
			continue
		}
		if k := key(m.freshTraits[i]); len(free[k]) > 0 {
			j := free[k][0]
			m.partner[i], m.used[j], free[k] = j, true, free[k][1:]
		}
	}
}

// pairByLikeness finds reworded lines. One that stands where the old one stood
// needs less likeness than one from elsewhere.
func (m *merger) pairByLikeness() {
	const mostComparisons = 200_000
	var lost []int
	for j, row := range m.old {
		if !m.used[j] && !m.isVariant[j] && !isOwn(row) && row.Text != "" {
			lost = append(lost, j)
		}
	}
	type pair struct {
		i, j  int
		score float64
	}
	var pairs []pair
	reach := max(mostComparisons/max(len(lost), 1), 8)
	expected := 0 // the old row that would follow the last pair
	for i, row := range m.fresh {
		if m.partner[i] >= 0 {
			expected = m.partner[i] + 1
			continue
		}
		middle, _ := slices.BinarySearch(lost, expected)
		for _, j := range lost[max(middle-reach/2, 0):min(middle+reach/2, len(lost))] {
			score := source.Similarity(row.Text, m.old[j].Text)
			if j >= expected && j < expected+4 && row.Speaker == m.old[j].Speaker {
				score += 0.2
			}
			if j == expected && (i+1 == len(m.fresh) && j+1 == len(m.old) || i+1 < len(m.fresh) && m.partner[i+1] == j+1) {
				score += 0.2
			}
			if score >= 0.6 {
				pairs = append(pairs, pair{i, j, score})
			}
		}
	}
	order.Stable(pairs, func(a, b pair) int { return cmp.Compare(b.score, a.score) })
	for _, p := range pairs {
		if m.partner[p.i] < 0 && !m.used[p.j] {
			m.partner[p.i], m.used[p.j] = p.j, true
		}
	}
}

// carry gives a fresh row an old one's translation.
func carry(row, old Row) Row {
	row.Translation, row.Note, row.Plural = old.Translation, old.Note, old.Plural
	if old.Translation == "" {
		return row
	}
	if old.Status != Obsolete {
		row.Status, row.Was = old.Status, old.Was
	}
	// Clyde's tables do not say what the source was.
	if old.Text != "" && (old.Text != row.Text || old.Speaker != "" && old.Speaker != row.Speaker) {
		row.Status = max(row.Status, Review)
		if row.Was = cmp.Or(row.Was, old.Text); row.Was == row.Text {
			row.Was = ""
		}
	}
	return row
}

// leftOver returns the old rows that found no line and hold someone's work.
func (m *merger) leftOver() []Row {
	var rows []Row
	for j, row := range m.old {
		if m.used[j] || row.Translation+row.Note == "" && !isOwn(row) {
			continue
		}
		row.Line = 0
		if !isOwn(row) {
			row.Status = Obsolete
		}
		rows = append(rows, row)
	}
	return rows
}
