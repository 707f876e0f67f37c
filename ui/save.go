package ui

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"time"

	"github.com/palaver/palaver/dialogue"
	"github.com/palaver/palaver/dialogue/markup"
	"github.com/palaver/palaver/render"
)

const (
	partName     = "box"
	stateVersion = 1
)

type savedBox struct {
	Version int         `json:"version"`
	Talks   []savedTalk `json:"conversations,omitempty"`
	Backlog []record    `json:"backlog,omitempty"`
	// Dropped counts the entries that came before Backlog.
	Dropped int `json:"dropped,omitempty"`
	// BacklogEnd stands for Backlog in a checkpoint, which only ever takes entries away.
	BacklogEnd *int      `json:"backlogEnd,omitempty"`
	Page       savedPage `json:"page,omitzero"`
}

type savedTalk struct {
	ID           int          `json:"id"`
	Presentation Presentation `json:"presentation,omitempty"`
	Turns        []savedTurn  `json:"shown,omitempty"`
	// Last is a line that has been passed, for a menu without a title to keep on show.
	Last *savedLine `json:"last,omitempty"`
}

type savedTurn struct {
	Thread   int               `json:"thread,omitempty"`
	Key      string            `json:"key,omitempty"`
	Fills    map[string]string `json:"fills,omitempty"`
	Progress render.Progress   `json:"progress"`
	// Focus is set if the options were on show.
	Focus *optionID `json:"focus,omitempty"`
	// Draft is set if a text field was.
	Draft *draft `json:"draft,omitempty"`
}

type savedPage struct {
	Layout TextLayout `json:"layout,omitempty"`
	// Card is for the next line, or for the one on show.
	Card *time.Duration `json:"card,omitempty"`
	// Lines have been passed.
	Lines []record `json:"lines,omitempty"`
}

type savedLine struct {
	record
	Mood string `json:"mood,omitempty"`
}

// part is the box as a [dialogue.Part], apart so that these methods are not API.
type part struct{ box *Box }

// attach numbers the further boxes of a runtime in the order in which they are made.
func (b *Box) attach() {
	name := partName
	for n := 2; b.playback.rt.Attached(name) != nil; n++ {
		name = partName + strconv.Itoa(n)
	}
	b.detach = b.playback.rt.Attach(name, part{b})
}

func (p part) SaveState() (json.RawMessage, error) { return json.Marshal(p.box.playback.save()) }

func (p part) LoadState(data json.RawMessage) (apply func(), err error) {
	var state savedBox
	if data != nil {
		err := json.Unmarshal(data, &state)
		if state.Version > stateVersion { // whatever else failed to fit
			return nil, fmt.Errorf("%w: the box's state has format %d", dialogue.ErrNewerSave, state.Version)
		}
		if err = cmp.Or(err, state.check()); err != nil {
			return nil, err
		}
	}
	return func() { p.box.restore(&state) }, nil
}

func (s *savedBox) check() error {
	if s.Version < 1 {
		return errors.New("the box's state has no version")
	}
	texts := make([]markup.Text, 0, len(s.Backlog))
	for _, r := range slices.Concat(s.Backlog, s.Page.Lines) {
		texts = append(texts, r.Styled)
	}
	for _, k := range s.Talks {
		if !k.Presentation.valid() {
			return fmt.Errorf("there is no presentation %d", k.Presentation)
		}
		if k.Last != nil {
			texts = append(texts, k.Last.Styled)
		}
	}
	for _, text := range texts {
		for _, span := range text.Spans {
			if span.Start < 0 || span.Start > span.End || span.End > len(text.Plain) {
				return fmt.Errorf("the style %q lies outside its text", span.Name)
			}
		}
	}
	return s.Page.check()
}

func (s *savedPage) check() error {
	if !s.Layout.valid() || s.Card != nil && *s.Card < 0 || len(s.Lines) > mostPageLines {
		return errors.New("there can be no such page of text")
	}
	return nil
}

// restore shows what was saved, at once and without running a script.
func (b *Box) restore(state *savedBox) {
	b.reset()
	b.refresh()
	b.playback.restore(state)
	b.view.showAtOnce()
}
