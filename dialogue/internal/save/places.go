package save

import (
	"bytes"
	"encoding/json"
	"slices"
	"sort"

	"github.com/palaver/palaver/dialogue/internal/anchor"
	"github.com/palaver/palaver/dialogue/internal/jsontext"
	"github.com/palaver/palaver/dialogue/internal/machine"
	"github.com/palaver/palaver/dialogue/internal/program"
	"github.com/palaver/palaver/dialogue/internal/source"
)

// run is the places that one block's marks need. They are most of a long
// playthrough's save, and few blocks change from one save to the next.
type run struct {
	first  int            // the block's first site
	marks  []machine.Mark // of its sites, as last written
	visits int32          // of the block, as last written
	places []int32        // the marked sites and what they are nested in, in order
	marked bool           // some site has a mark
	json   []byte         // with a comma before each
	before int            // how many places the latest save had before these
}

func newRuns(p *program.Program) []run {
	runs, marks := make([]run, len(p.Blocks)), make([]machine.Mark, len(p.Sites))
	for i, block := range slices.Backward(p.Blocks) {
		first := int(block.Entry.Index)
		runs[i], marks = run{first: first, marks: marks[first:]}, marks[:first]
	}
	return runs
}

func (c *Codec) rewrite(r *run, marks []machine.Mark, visits int32) {
	sites, needed := c.Program().Sites[r.first:], make([]bool, len(marks))
	r.visits, r.marked = visits, slices.Max(marks) != machine.Unmarked
	needed[0] = visits > 0
	for i, mark := range marks {
		for s := sites[i]; mark != machine.Unmarked && s != nil && !needed[int(s.Index)-r.first]; s = anchor.Parent(s) {
			needed[int(s.Index)-r.first] = true
		}
	}
	copy(r.marks, marks)
	r.places, r.json = r.places[:0], r.json[:0]
	for i, site := range sites[:len(marks)] {
		if !needed[i] {
			continue
		}
		up := 0
		if parent := anchor.Parent(site); parent != nil {
			at, _ := slices.BinarySearch(r.places, parent.Index)
			up = len(r.places) - at
		}
		r.places, r.json = append(r.places, site.Index), c.appendPlace(r.json, site, up, marks[i], visits)
		visits = 0
	}
}

func (c *Codec) appendPlace(out []byte, site *program.Site, up int, mark machine.Mark, visits int32) []byte {
	if c.encoded[site.Index] == nil {
		encoded, _ := json.Marshal(c.outline.Describe(site)) // strings and numbers cannot fail
		c.encoded[site.Index] = encoded[:len(encoded)-1]
	}
	out = append(append(out, ','), c.encoded[site.Index]...)
	if up > 0 {
		out = jsontext.Int(out, "up", up)
	}
	if mark != machine.Unmarked {
		out = jsontext.Int(out, "mark", int(mark))
	}
	if visits > 0 {
		out = jsontext.Int(out, "visits", visits)
	}
	return append(out, '}')
}

// placeList is one save's places: every block's run, and then the others that
// its conversations stand at.
type placeList struct {
	*Codec
	count      int
	others     map[*program.Site]int
	othersJSON []byte
	files      map[*source.File]bool
	// visited has files of which the save may keep only counts of visits.
	visited map[*source.File]bool
}

func (c *Codec) listMarked(marks []machine.Mark, visits []int32) *placeList {
	l := &placeList{Codec: c, others: map[*program.Site]int{}, files: map[*source.File]bool{}, visited: map[*source.File]bool{}}
	var lastMarked, lastVisited *source.File
	for i, block := range c.Program().Blocks {
		r := &c.runs[i]
		now, count := marks[r.first:][:len(r.marks)], blockVisits(c.Program(), block, visits)
		if string(now) != string(r.marks) || count != r.visits {
			c.rewrite(r, now, count)
		}
		r.before, l.count = l.count, l.count+len(r.places)
		if r.marked && block.File != lastMarked {
			lastMarked, l.files[block.File] = block.File, true
		}
		if r.visits > 0 && block.File != lastVisited {
			lastVisited, l.visited[block.File] = block.File, true
		}
	}
	return l
}

// place returns a site's number, and lists it if need be, after what it is nested in.
func (l *placeList) place(site *program.Site) int {
	if site == nil {
		return 0
	}
	l.files[site.Block.File] = true
	r := &l.runs[sort.Search(len(l.runs), func(i int) bool { return l.runs[i].first > int(site.Index) })-1]
	if at, found := slices.BinarySearch(r.places, site.Index); found {
		return r.before + at + 1
	}
	if l.others[site] == 0 {
		up, parent := 0, l.place(anchor.Parent(site))
		l.count++
		if parent > 0 {
			up = l.count - parent
		}
		l.others[site] = l.count
		l.othersJSON = l.appendPlace(l.othersJSON, site, up, machine.Unmarked, 0)
	}
	return l.others[site]
}

// appendBetween appends the places, with a head before them and a tail after.
func (l *placeList) appendBetween(dst, head, tail []byte) []byte {
	pieces := append(make([][]byte, 0, len(l.runs)+3), head)
	for i := range l.runs {
		if len(l.runs[i].json) > 0 {
			pieces = append(pieces, l.runs[i].json)
		}
	}
	pieces = append(pieces, l.othersJSON, tail)
	pieces[1] = bytes.TrimPrefix(pieces[1], []byte(","))
	if dst == nil {
		return bytes.Join(pieces, nil) // at its size at once, and not cleared first
	}
	for _, piece := range pieces {
		dst = append(dst, piece...)
	}
	return dst
}
