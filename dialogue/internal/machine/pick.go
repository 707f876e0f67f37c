package machine

import (
	"math"
	"slices"

	"github.com/palaver/palaver/dialogue/internal/program"
)

// pickItem runs OpPick, and returns an index into the site's Items, or -1.
func (m *Machine) pickItem(site *program.Site, operands []program.Value) (int, error) {
	strategy, err := program.StrategyNamed(operands[len(site.Items)].String())
	if err != nil {
		return -1, err
	}
	counts := strategy >= program.BestLeastPicked
	score := func(item *program.Site) (score int64) {
		if counts {
			score -= int64(m.marks[item.Index]) << 32
		}
		if strategy != program.FirstWritten {
			score += int64(item.Count)
		}
		return score
	}
	var scratch [16]int
	best, highest := scratch[:0], int64(math.MinInt64)
	for i, item := range site.Items {
		switch s := score(item); {
		case !operands[i].Truthy() || s < highest:
		case s > highest:
			best, highest = append(best[:0], i), s
		default:
			best = append(best, i)
		}
	}
	if len(best) == 0 {
		return -1, nil
	}
	picked := best[0]
	if strategy == program.RandomBestLeastPicked {
		picked = best[m.drawEvenly(len(best))]
	}
	if counts {
		m.countPick(site.Items, site.Items[picked])
	}
	return picked, nil
}

// countPick keeps an item's count of picks in its mark. Only the differences matter,
// so the others' counts go down when one is full.
func (m *Machine) countPick(items []*program.Site, picked *program.Site) {
	count := m.marks[picked.Index]
	if count < math.MaxUint8 && !m.searchLowersCounts(items, picked) {
		m.mark(picked.Index, count+1)
		return
	}
	for _, item := range items {
		if item != picked && m.Marked(item) {
			m.mark(item.Index, m.marks[item.Index]-1)
		}
	}
}

// searchLowersCounts keeps the counts of a search small, so that its states come round again.
func (m *Machine) searchLowersCounts(items []*program.Site, picked *program.Site) bool {
	const longestLead = 2
	switch {
	case m.Draw == nil:
		return false
	case !slices.ContainsFunc(items, func(item *program.Site) bool { return item != picked && !m.Marked(item) }):
		return true
	case m.marks[picked.Index] >= longestLead:
		m.SampledDraws++
		return true
	}
	return false
}
