package novel

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"hash/maphash"
	"image"
	"image/jpeg"
	"strconv"
	"strings"
	"time"
	"unicode"

	"github.com/hajimehoshi/ebiten/v2"

	"github.com/palaver/palaver/assets/picture"
	"github.com/palaver/palaver/dialogue"
	"github.com/palaver/palaver/dialogue/slots"
)

const (
	slotFormat  = "palaver-novel"
	slotVersion = 1
	slotPrefix  = "save-"

	slotAuto  = "auto"
	slotQuick = "quick"
	mostSlots = 200
)

// slot is a save as it is stored.
type slot struct {
	Format    string          `json:"format"`
	Version   int             `json:"version"`
	Saved     time.Time       `json:"saved"`
	Line      dialogue.Quote  `json:"line"`
	Thumbnail []byte          `json:"thumbnail,omitempty"` // JPEG
	Game      json.RawMessage `json:"game"`
	History   []byte          `json:"history,omitempty"` // see packHistory

	steps [][]byte // the history, until the slot is written
}

// slotSummary is what the screens show of a slot.
type slotSummary struct {
	sum     uint64 // of the slot's bytes
	saved   time.Time
	line    dialogue.Quote
	damaged bool
	jpeg    []byte
	image   *ebiten.Image
}

func (summary *slotSummary) thumbnail() *ebiten.Image {
	if summary.jpeg != nil {
		if img, err := picture.Decode(bytes.NewReader(summary.jpeg), "thumbnail", picture.Limits{Side: 1024}); err == nil {
			summary.image = ebiten.NewImageFromImage(img)
		}
		summary.jpeg = nil
	}
	return summary.image
}

// saveStore is the novel's store. Writes that the player did not ask for are done in
// order on another goroutine, since a disk can take longer than a frame.
type saveStore struct {
	store     slots.Store
	summaries map[string]*slotSummary // by slot, as of the last scan
	pending   chan []error            // gives the faults of all writes so far, after the last
	faults    []error
}

func (pb *playback) openStore() {
	store := pb.options.Store
	if store == nil {
		var err error
		if store, err = slots.Open(storeName(pb.folder.Title)); err != nil {
			pb.alert(fmt.Errorf("saves will last only until the game ends: %w", err))
			store = slots.Memory()
		}
	}
	pb.saveStore = &saveStore{store: store}
}

// storeName makes a folder's name of a title.
func storeName(title string) string {
	const mostRunes = 30
	words := strings.FieldsFunc(title, func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) })
	name := []rune(strings.Join(words, "-"))
	if len(name) == 0 {
		return "Untitled-novel"
	}
	return string(name[:min(len(name), mostRunes)])
}

func (s *saveStore) later(write func() error) {
	before, done := s.pending, make(chan []error, 1)
	s.pending = done
	go func() {
		var faults []error
		if before != nil {
			faults = <-before
		}
		if err := write(); err != nil {
			faults = append(faults, err)
		}
		done <- faults
	}()
}

// now returns the store, once no write is under way.
func (s *saveStore) now() slots.Store {
	if s.pending != nil {
		s.faults, s.pending = append(s.faults, <-s.pending...), nil
	}
	return s.store
}

// poll returns the faults of the writes that are over.
func (s *saveStore) poll() []error {
	if s.pending != nil && len(s.pending) == 0 {
		return nil
	}
	return s.finish()
}

func (s *saveStore) finish() (faults []error) {
	s.now()
	faults, s.faults = s.faults, nil
	return faults
}

func writeSlot(store slots.Store, name string, save slot, thumbnail *image.RGBA) error {
	if thumbnail != nil {
		var encoded bytes.Buffer
		if jpeg.Encode(&encoded, thumbnail, &jpeg.Options{Quality: 82}) == nil {
			save.Thumbnail = encoded.Bytes()
		}
	}
	save.History = packHistory(save.steps)
	data, err := json.Marshal(save)
	if err == nil {
		err = store.Write(slotPrefix+name, data)
	}
	if err != nil {
		return fmt.Errorf("saving in the slot %q: %w", name, err)
	}
	return nil
}

func (s *saveStore) read(name string) (save slot, err error) {
	data, err := s.now().Read(slotPrefix + name)
	if err != nil {
		return save, err
	}
	return parseSlot(data)
}

func parseSlot(data []byte) (save slot, err error) {
	err = json.Unmarshal(data, &save)
	_, isSyntax := errors.AsType[*json.SyntaxError](err)
	switch {
	case !isSyntax && save.Format != slotFormat:
		return save, fmt.Errorf("%w: it is not a novel's", dialogue.ErrForeignSave)
	case save.Version > slotVersion:
		return save, fmt.Errorf("%w: the slot has format %d", dialogue.ErrNewerSave, save.Version)
	case err != nil:
		return save, fmt.Errorf("%w: %v", dialogue.ErrCorruptSave, err)
	}
	return save, nil
}

// scan reads what the slots hold. Parsing hundreds would stall a frame, so it
// parses only those that have changed.
func (s *saveStore) scan() {
	names, err := s.now().List()
	if err != nil {
		s.faults = append(s.faults, fmt.Errorf("listing the saves: %w", err))
	}
	before := s.summaries
	s.summaries = map[string]*slotSummary{}
	for _, name := range names {
		name, ok := strings.CutPrefix(name, slotPrefix)
		if !ok || name != slotAuto && name != slotQuick && slotNumber(name) == 0 {
			continue
		}
		data, err := s.store.Read(slotPrefix + name)
		sum := maphash.Bytes(sumSeed, data)
		if old := before[name]; old != nil && old.sum == sum {
			s.summaries[name] = old
			continue
		}
		save, damage := parseSlot(data)
		s.summaries[name] = &slotSummary{sum: sum, damaged: true}
		if err == nil && damage == nil {
			s.summaries[name] = &slotSummary{sum: sum, saved: save.Saved, line: save.Line, jpeg: save.Thumbnail}
		}
	}
}

var sumSeed = maphash.MakeSeed()

func slotNumber(name string) int {
	if n, err := strconv.Atoi(name); err == nil && n >= 1 && n <= mostSlots && strconv.Itoa(n) == name {
		return n
	}
	return 0
}

// newest returns the slot that was saved last, or "".
func (s *saveStore) newest() (name string) {
	var latest time.Time
	for other, summary := range s.summaries {
		// Where the clock is too coarse to tell, the player's own save wins.
		if !summary.damaged && (name == "" || summary.saved.After(latest) || summary.saved.Equal(latest) && other != slotAuto && (name == slotAuto || other < name)) {
			name, latest = other, summary.saved
		}
	}
	return name
}
