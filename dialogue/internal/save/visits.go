package save

import (
	"maps"
	"slices"
	"strconv"

	"github.com/palaver/palaver/dialogue/internal/jsontext"
	"github.com/palaver/palaver/dialogue/internal/program"
	"github.com/palaver/palaver/dialogue/internal/source"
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

// visitChunk is the JSON of a few counters. Few counts change from one save to the next.
type visitChunk struct {
	counts       [chunkCounters]int32 // as last written
	scripts, ids []byte               // members, with a comma before each
	files        []*source.File       // of those scripts
}

const chunkCounters = 32

func (c *visitChunk) rewrite(p *program.Program, first int, counts []int32) {
	member := func(object []byte, name string, count int32) []byte {
		return strconv.AppendInt(append(jsontext.String(append(object, ','), name), ':'), int64(count), 10)
	}
	copy(c.counts[:], counts)
	c.scripts, c.ids, c.files = c.scripts[:0], c.ids[:0], c.files[:0]
	for i, count := range counts {
		switch counted := &p.Counters[first+i]; {
		case count == 0:
		case counted.Script != nil:
			c.scripts, c.files = member(c.scripts, counted.Script.File.Path, count), append(c.files, counted.Script.File)
		case counted.ID != "":
			c.ids = member(c.ids, counted.ID, count)
		}
	}
}

// appendVisits appends the counts of scripts and ids, in the program's order.
func (w *writer) appendVisits(out []byte, visits []int32) []byte {
	if w.chunks == nil {
		w.chunks = make([]visitChunk, (len(w.Program().Counters)+chunkCounters-1)/chunkCounters)
	}
	for first := 0; first < len(visits); first += chunkCounters {
		chunk, counts := &w.chunks[first/chunkCounters], visits[first:min(first+chunkCounters, len(visits))]
		if !slices.Equal(counts, chunk.counts[:len(counts)]) {
			chunk.rewrite(w.Program(), first, counts)
		}
		for _, file := range chunk.files {
			w.visited[file] = true
		}
	}
	object := func(name string, membersOf func(*visitChunk) []byte) {
		start := len(out)
		for i := range w.chunks {
			switch members := membersOf(&w.chunks[i]); {
			case len(members) == 0:
			case len(out) == start:
				out = append(append(jsontext.Key(out, name), '{'), members[1:]...)
			default:
				out = append(out, members...)
			}
		}
		if len(out) > start {
			out = append(out, '}')
		}
	}
	object("scriptVisits", func(c *visitChunk) []byte { return c.scripts })
	object("idVisits", func(c *visitChunk) []byte { return c.ids })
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
