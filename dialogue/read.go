package dialogue

import (
	"encoding/json"
	"fmt"
	"hash/crc32"
	"maps"
	"slices"

	"github.com/palaver/palaver/dialogue/internal/program"
)

// MarkRead records that the player has read this line. The record belongs to the
// player, not the playthrough: saves, loads, rollback and Reset leave it alone.
func (s Step) MarkRead() {
	if key := s.readKey(); key != "" {
		s.conversation.rt.read[key] = true
	}
}

// IsRead reports whether the line has been marked as read. One without an id
// counts as new again when it is reworded.
func (s Step) IsRead() bool { return s.conversation != nil && s.conversation.rt.read[s.readKey()] }

// readKey is the line's key. If other lines have the same id, their words tell them apart.
func (s Step) readKey() string {
	key := s.Key()
	if key == "" || s.ID == "" || s.madeFrom().quote != nil || !s.conversation.rt.program.isSharedID(s.ID) {
		return key
	}
	return fmt.Sprintf("%s#%08x", key, crc32.ChecksumIEEE([]byte(s.site.Text.Character+"\x00"+s.site.Text.Source)))
}

// isSharedID reports whether lines with different words have an id.
func (p *Program) isSharedID(id string) bool {
	var first *program.Text
	for _, site := range p.project.Program.SitesSharingID(id) {
		switch text := site.Text; {
		case site.Kind == program.SiteOption:
		case first == nil:
			first = text
		case text.Source != first.Source || text.Character != first.Character:
			return true
		}
	}
	return false
}

const (
	readLogKind    = "palaver-read"
	readLogVersion = 1
)

type readLog struct {
	Format  string   `json:"format"`
	Version int      `json:"version"`
	Lines   []string `json:"lines"`
}

// SaveReadLog returns the lines that have been read, as JSON to keep beside the
// save slots.
func (rt *Runtime) SaveReadLog() ([]byte, error) {
	return json.Marshal(readLog{readLogKind, readLogVersion, slices.Sorted(maps.Keys(rt.read))})
}

// RestoreReadLog adds the lines of a log from [Runtime.SaveReadLog] to those read.
func (rt *Runtime) RestoreReadLog(data []byte) error {
	var log readLog
	switch err := json.Unmarshal(data, &log); {
	case err != nil:
		return fmt.Errorf("%w: %v", ErrCorruptSave, err)
	case log.Format != readLogKind:
		return fmt.Errorf("%w: it is not a log of read lines", ErrForeignSave)
	case log.Version > readLogVersion:
		return fmt.Errorf("%w: the log of read lines has format %d", ErrNewerSave, log.Version)
	}
	for _, key := range log.Lines {
		if key != "" {
			rt.read[key] = true
		}
	}
	return nil
}
