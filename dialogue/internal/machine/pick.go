package machine

import (
	"math"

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
// so all counts go down when one is full. A search does that as soon as it can, so
// that its states come round again.
func (m *Machine) countPick(items []*program.Site, picked *program.Site) {
	lowers := m.Draw != nil
	for _, item := range items {
		lowers = lowers && (item == picked || m.Marked(item))
	}
	count := m.marks[picked.Index]
	if !lowers && count < math.MaxUint8 {
		m.mark(picked.Index, count+1)
		return
	}
	for _, item := range items {
		if item != picked && m.Marked(item) {
			m.mark(item.Index, m.marks[item.Index]-1)
		}
	}
}
