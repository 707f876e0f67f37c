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
	if counter := block.Entry.Counter; p.Counters[counter].Block == block {
		return counter
	}
	return program.NoCounter
}

// visitChunk is the JSON of a few counters. Few counts change from one save to the next.
type visitChunk struct {
	counters     []program.Counter
	counts       []int32        // as last written
	scripts, ids []byte         // members, with a comma before each
	files        []*source.File // of those scripts
}

func newChunks(p *program.Program, m *program.Module) (chunks []visitChunk) {
	const size = 32
	counters := slices.DeleteFunc(slices.Clone(m.Counters), func(c program.Counter) bool { return p.Counters[c].Block != nil })
	counts := make([]int32, len(counters))
	for some := range slices.Chunk(counters, size) {
		chunks, counts = append(chunks, visitChunk{counters: some, counts: counts[:len(some)]}), counts[len(some):]
	}
	return chunks
}

func (c *visitChunk) isCurrent(visits []int32) bool {
	for i, counter := range c.counters {
		if visits[counter] != c.counts[i] {
			return false
		}
	}
	return true
}

func (c *visitChunk) rewrite(p *program.Program, visits []int32) {
	member := func(object []byte, name string, count int32) []byte {
		return strconv.AppendInt(append(jsontext.String(append(object, ','), name), ':'), int64(count), 10)
	}
	c.scripts, c.ids, c.files = c.scripts[:0], c.ids[:0], c.files[:0]
	for i, counter := range c.counters {
		c.counts[i] = visits[counter]
		switch counted, count := &p.Counters[counter], c.counts[i]; {
		case count == 0:
		case counted.Script != nil:
			c.scripts, c.files = member(c.scripts, counted.Script.File.Path, count), append(c.files, counted.Script.File)
		default:
			c.ids = member(c.ids, counted.Site.Text.ID, count)
		}
	}
}

// appendVisits appends the counts of scripts and ids, in the program's order.
func (w *writer) appendVisits(out []byte, visits []int32) []byte {
	var scripts, ids [][]byte
	for _, m := range w.listed {
		for i := range m.chunks {
			chunk := &m.chunks[i]
			if !chunk.isCurrent(visits) {
				chunk.rewrite(w.Program(), visits)
			}
			for _, file := range chunk.files {
				w.visited[file] = true
			}
			if len(chunk.scripts) > 0 {
				scripts = append(scripts, chunk.scripts)
			}
			if len(chunk.ids) > 0 {
				ids = append(ids, chunk.ids)
			}
		}
	}
	return appendMembers(appendMembers(out, "scriptVisits", scripts), "idVisits", ids)
}

// appendMembers appends an object, unless it would be empty. Each piece starts with a comma.
func appendMembers(out []byte, name string, pieces [][]byte) []byte {
	if pieces == nil {
		return out
	}
	out = append(append(jsontext.Key(out, name), '{'), pieces[0][1:]...)
	for _, piece := range pieces[1:] {
		out = append(out, piece...)
	}
	return append(out, '}')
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
