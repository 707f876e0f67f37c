package save

import (
	"bytes"
	"slices"
	"sort"
	"strconv"
	"strings"

	"github.com/palaver/palaver/dialogue/internal/anchor"
	"github.com/palaver/palaver/dialogue/internal/jsontext"
	"github.com/palaver/palaver/dialogue/internal/machine"
	"github.com/palaver/palaver/dialogue/internal/program"
	"github.com/palaver/palaver/dialogue/internal/source"
)

// modulePlaces is what a codec keeps for a module, once that has had something to save.
type modulePlaces struct {
	blocks []blockPlaces // as in Module.Blocks
	chunks []visitChunk
}

// blockPlaces is what a codec keeps for each block. It is small, since most blocks
// of a large module have nothing to save.
type blockPlaces struct {
	first, end int32 // its sites
	counter    program.Counter
	visits     int32 // as last written
	*run             // nil until it has a mark or a visit
}

// run is the places that one block's marks need. They are most of a long
// playthrough's save, and few blocks change from one save to the next.
type run struct {
	places []writtenPlace // the marked sites and what they are nested in, in order
	json   []byte         // with a comma before each
	marks  []machine.Mark // that it was written for
	file   *source.File
	marked bool // some site has a mark
	before int  // how many places the latest save had before these
}

// writtenPlace says where in a run's JSON a site's anchor is.
type writtenPlace struct{ site, from, to int32 }

func (r *run) find(site *program.Site) (at int, found bool) {
	return slices.BinarySearchFunc(r.places, site.Index, func(p writtenPlace, index int32) int { return int(p.site - index) })
}

func newModulePlaces(p *program.Program, m *program.Module) *modulePlaces {
	places := &modulePlaces{blocks: make([]blockPlaces, len(m.Blocks)), chunks: newChunks(p, m)}
	for i, block := range m.Blocks {
		first := block.Entry.Index
		places.blocks[i] = blockPlaces{first: first, end: first + int32(len(block.Sites)), counter: blockCounter(p, block)}
	}
	return places
}

// marksOf returns the marks of some sites that stand together.
func marksOf(marks []machine.Mark, sites []*program.Site) []machine.Mark {
	return marks[sites[0].Index:][:len(sites)]
}

func countMarked(marks []machine.Mark) int { return len(marks) - strings.Count(string(marks), "\x00") }

// isUntouched reports whether a state has nothing to save of a module.
func isUntouched(s *machine.State, m *program.Module) bool {
	return !slices.ContainsFunc(m.Counters, func(c program.Counter) bool { return s.Visits[c] != 0 }) &&
		!slices.ContainsFunc(m.SiteRuns, func(sites []*program.Site) bool { return countMarked(marksOf(s.Marks, sites)) > 0 })
}

// isCurrent reports whether a block's run was written for these marks and visits.
func (b *blockPlaces) isCurrent(marks []machine.Mark, visits int32) bool {
	if b.run == nil {
		return visits == 0 && slices.Max(marks) == machine.Unmarked
	}
	return visits == b.visits && string(marks) == string(b.marks)
}

// rewrite makes a block's run again. Anchors that it had are copied.
func (c *Codec) rewrite(b *blockPlaces, marks []machine.Mark, visits int32) {
	sites := c.Program().Sites[b.first:b.end]
	b.visits = visits
	c.needed = append(c.needed[:0], make([]bool, len(marks))...)
	needed := c.needed
	needed[0] = b.visits > 0
	for i, mark := range marks {
		if mark == machine.Unmarked {
			continue
		}
		for s := sites[i]; s != nil && !needed[s.Index-b.first]; s = anchor.Parent(s) {
			needed[s.Index-b.first] = true
		}
	}
	if b.run == nil {
		b.run = &run{file: sites[0].Block.File}
	}
	now, old := run{places: c.spare.places[:0], json: c.spare.json[:0]}, b.places
	for i, site := range sites {
		if !needed[i] {
			continue
		}
		for len(old) > 0 && old[0].site < site.Index {
			old = old[1:]
		}
		from, up := len(now.json), 0
		if len(old) > 0 && old[0].site == site.Index {
			now.json = append(now.json, b.json[old[0].from:old[0].to]...)
		} else {
			now.json = c.startPlace(now.json, site)
		}
		if parent := anchor.Parent(site); parent != nil {
			at, _ := now.find(parent)
			up = len(now.places) - at
		}
		now.places = append(now.places, writtenPlace{site.Index, int32(from), int32(len(now.json))})
		now.json, visits = closePlace(now.json, up, marks[i], visits), 0
	}
	c.spare = now
	b.places, b.json = append(b.places[:0], now.places...), append(b.json[:0], now.json...)
	b.marks, b.marked = append(b.marks[:0], marks...), slices.Max(marks) != machine.Unmarked
}

func (c *Codec) startPlace(out []byte, site *program.Site) []byte {
	var room [16]anchor.Fingerprint
	return appendAnchor(out, c.outline.Describe(site, room[:0]))
}

// appendAnchor writes what encoding/json would, without the closing brace and at a fraction of the cost.
func appendAnchor(out []byte, a anchor.Anchor) []byte {
	number := func(name string, n int64) {
		if n != 0 {
			out = jsontext.Int(out, name, n)
		}
	}
	out = jsontext.Member(append(out, ",{"...), "kind", a.Kind)
	out = jsontext.Member(jsontext.Member(out, "file", a.File), "unit", a.Unit)
	out = jsontext.Member(jsontext.Member(out, "id", a.ID), "text", a.Text)
	number("before", int64(a.Before))
	number("after", int64(a.After))
	if len(a.Inside) > 0 {
		out = append(jsontext.Key(out, "inside"), '[')
		for _, fingerprint := range a.Inside {
			out = strconv.AppendUint(jsontext.Comma(out), uint64(fingerprint), 10)
		}
		out = append(out, ']')
	}
	number("branch", int64(a.Branch))
	number("twins", int64(a.Twins))
	number("nth", int64(a.Nth))
	if a.Shared {
		out = append(jsontext.Key(out, "shared"), "true"...)
	}
	return out
}

func closePlace(out []byte, up int, mark machine.Mark, visits int32) []byte {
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
	listed     []*modulePlaces
	leftOut    map[*program.Module]bool
	count      int
	others     map[*program.Site]int
	othersJSON []byte
	files      map[*source.File]bool
	// visited has files of which the save may keep only counts of visits.
	visited map[*source.File]bool
}

// listMarked lists the places of a state's marks and visits, except those of some modules.
func (c *Codec) listMarked(s *machine.State, leftOut map[*program.Module]bool) *placeList {
	l := &placeList{Codec: c, leftOut: leftOut, others: map[*program.Site]int{}, files: map[*source.File]bool{}, visited: map[*source.File]bool{}}
	c.pieces = append(c.pieces[:0], nil)
	for _, m := range c.Program().Modules {
		if leftOut[m] || c.modules[m] == nil && isUntouched(s, m) {
			continue
		}
		if c.modules[m] == nil {
			c.modules[m] = newModulePlaces(c.Program(), m)
		}
		l.listModule(c.modules[m], s)
	}
	return l
}

func (l *placeList) listModule(m *modulePlaces, s *machine.State) {
	l.listed = append(l.listed, m)
	var lastMarked, lastVisited *source.File
	for i := range m.blocks {
		b := &m.blocks[i]
		if marks, visits := s.Marks[b.first:b.end], s.Visits[b.counter]; !b.isCurrent(marks, visits) {
			l.rewrite(b, marks, visits)
		}
		if b.run == nil || len(b.places) == 0 {
			continue
		}
		l.pieces = append(l.pieces, b.json)
		b.before, l.count = l.count, l.count+len(b.places)
		if b.marked && b.file != lastMarked {
			lastMarked, l.files[b.file] = b.file, true
		}
		if b.visits > 0 && b.file != lastVisited {
			lastVisited, l.visited[b.file] = b.file, true
		}
	}
}

// runWith returns the listed run of a site's block, or nil.
func (l *placeList) runWith(site *program.Site) *run {
	module := site.Block.Module()
	m := l.modules[module]
	if m == nil || l.leftOut[module] {
		return nil
	}
	return m.blocks[sort.Search(len(m.blocks), func(i int) bool { return m.blocks[i].first > site.Index })-1].run
}

// place returns a site's number, and lists it if need be, after what it is nested in.
func (l *placeList) place(site *program.Site) int {
	if site == nil {
		return 0
	}
	l.files[site.Block.File] = true
	if r := l.runWith(site); r != nil {
		if at, found := r.find(site); found {
			return r.before + at + 1
		}
	}
	if l.others[site] == 0 {
		up, parent := 0, l.place(anchor.Parent(site))
		l.count++
		if parent > 0 {
			up = l.count - parent
		}
		l.others[site] = l.count
		l.othersJSON = closePlace(l.startPlace(l.othersJSON, site), up, machine.Unmarked, 0)
	}
	return l.others[site]
}

// appendBetween appends the places, with a head before them and a tail after.
func (l *placeList) appendBetween(dst, head, tail []byte) []byte {
	pieces := append(l.pieces, l.othersJSON, tail)
	pieces[0] = head
	pieces[1] = bytes.TrimPrefix(pieces[1], []byte(","))
	if dst == nil {
		return bytes.Join(pieces, nil) // at its size at once, and not cleared first
	}
	for _, piece := range pieces {
		dst = append(dst, piece...)
	}
	return dst
}
