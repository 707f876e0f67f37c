package ui

import (
	"github.com/palaver/palaver/dialogue"
	"github.com/palaver/palaver/dialogue/markup"
)

const usualBacklogLimit = 200

// BacklogEntry is something that was said, or an option that was picked.
type BacklogEntry struct {
	Speaker string
	Text    markup.Text
	Picked  bool
}

// Backlog returns what has been said, oldest first, in the present language.
func (b *Box) Backlog() []BacklogEntry {
	records := b.playback.log.records
	entries := make([]BacklogEntry, len(records))
	for i, r := range records {
		entries[i], _ = b.playback.composer.entryOf(r)
	}
	return entries
}

// SetBacklogLimit sets how many entries the backlog keeps: 200 at first.
func (b *Box) SetBacklogLimit(entries int) {
	b.playback.log.limit = max(entries, 0)
	b.playback.log.trim()
}

// SetBacklogOpen opens or closes the backlog. While it is open conversations
// stand still and the box is Active, even if it was not before.
func (b *Box) SetBacklogOpen(open bool) { b.controller.setBacklogOpen(open) }

// BacklogOpen reports whether the backlog is open.
func (b *Box) BacklogOpen() bool { return b.playback.state.inBacklog() }

// backlog is what has been said.
type backlog struct {
	records []record
	limit   int
	// dropped counts the records that have left the front, so that a checkpoint can
	// name the backlog by its length alone.
	dropped int
	version int // grows with each change
}

func (g *backlog) add(r record) {
	// Some languages speak a picked option as the next line.
	if n := len(g.records) - 1; n >= 0 && !r.Picked && g.records[n].echoedBy(r) {
		r.Picked, g.records = true, g.records[:n]
	}
	g.records = append(g.records, r)
	g.trim()
}

func (r record) echoedBy(line record) bool {
	return r.Picked && r.Character == "" && r.Styled.Plain == line.Styled.Plain
}

func (g *backlog) trim() {
	if extra := len(g.records) - g.limit; extra > 0 {
		clear(g.records[:extra])
		g.records, g.dropped = g.records[extra:], g.dropped+extra
	}
	g.version++
}

// reword follows a line that a reload has changed while it was on show.
func (g *backlog) reword(old, now dialogue.Quote) {
	if n := len(g.records) - 1; n >= 0 && g.records[n].Key == old.Key {
		g.records[n].Quote = now
		g.version++
	}
}
