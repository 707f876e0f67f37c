package dialogue

import (
	"encoding/json"
	"fmt"
	"maps"
	"slices"
)

// MarkRead records that the player has read this line. The record belongs to the
// player, not the playthrough: saves, loads, rollback and Reset leave it alone.
func (s Step) MarkRead() {
	if key := s.Key(); key != "" {
		s.conversation.rt.read[key] = true
	}
}

// IsRead reports whether the line has been marked as read. One without an id
// counts as new again when it is reworded.
func (s Step) IsRead() bool { return s.conversation != nil && s.conversation.rt.read[s.Key()] }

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
