package save

import (
	"maps"
	"slices"
	"strconv"

	"github.com/palaver/palaver/dialogue/internal/jsontext"
	"github.com/palaver/palaver/dialogue/internal/program"
)

// A block's count of visits is kept with its place, so that it follows the block
// through a change of name. A script has its path and a line its id, which take
// far less room than a place.

// blockCounter returns what counts a block's visits, unless an earlier copy of the block holds it.
func blockCounter(p *program.Program, block *program.Block) program.Counter {
	if counter := block.Entry.Counter; int(counter) < len(p.Counters) && p.Counters[counter].Block == block {
		return counter
	}
	return program.NoCounter
}

// appendVisits appends the counts of scripts and ids, in the program's order.
func (w *writer) appendVisits(out []byte, visits []int32) []byte {
	var scripts, ids []byte
	member := func(object []byte, name string, count int32) []byte {
		return strconv.AppendInt(append(jsontext.String(append(object, ','), name), ':'), int64(count), 10)
	}
	for i, count := range visits {
		switch counted := &w.Program().Counters[i]; {
		case count == 0:
		case counted.Script != nil:
			scripts, w.visited[counted.Script.File] = member(scripts, counted.Script.File.Path, count), true
		case counted.ID != "":
			ids = member(ids, counted.ID, count)
		}
	}
	object := func(name string, members []byte) {
		if len(members) > 0 {
			out = append(append(append(jsontext.Key(out, name), '{'), members[1:]...), '}')
		}
	}
	object("scriptVisits", scripts)
	object("idVisits", ids)
	return out
}

// visits finds the counts' places. One that has moved or gone is worth a report
// only if some script asks for visits.
func (r *reader) visits() []int32 {
	p := r.Program()
	visits := make([]int32, len(p.Counters))
	keep := func(counter program.Counter, count int32) {
		if counter != program.NoCounter {
			visits[counter] = max(visits[counter], count)
		}
	}
	for i, place := range r.doc.Places {
		site := r.matches[i].Site
		switch {
		case place.Visits <= 0 || place.Up != 0:
		case site != nil:
			keep(site.Counter, place.Visits)
			if p.ReadsVisits {
				r.site(i+1, 0)
			}
		case p.ReadsVisits:
			r.lose(i+1, 0, "its visits are forgotten")
		}
	}
	for _, path := range slices.Sorted(maps.Keys(r.doc.ScriptVisits)) {
		if file := r.outline.FileNow(path, r.doc.Files[path]); file != nil {
			if script, _, err := p.Find(file.Path, ""); err == nil {
				keep(script.Counter, r.doc.ScriptVisits[path])
			}
		}
	}
	for id, count := range r.doc.IDVisits {
		keep(p.IDCounter(id), count)
	}
	return visits
}
