package dialogue

import (
	"maps"
	"slices"

	"github.com/palaver/palaver/dialogue/internal/machine"
	"github.com/palaver/palaver/dialogue/internal/program"
	"github.com/palaver/palaver/dialogue/markup"
)

// Quote is a line as the player saw it, for a backlog. It can be saved as JSON,
// and [Runtime.Requote] gives it in another language.
type Quote struct {
	Key       string            `json:"key,omitempty"`
	Source    string            `json:"source,omitempty"` // set if the key is an id, which lines may share
	Values    map[string]string `json:"values,omitempty"` // of its placeholders
	Speaker   string            `json:"speaker,omitempty"`
	Character string            `json:"character,omitempty"`
	Styled    markup.Text       `json:"styled"`
	// Renamed is the name that [Runtime.RenameSpeaker] had given the speaker, untranslated.
	Renamed string `json:"renamed,omitempty"`
	// Prompt is "text" or "markup" for a line from a [Prompt], whose Text is then in Source.
	Prompt string `json:"prompt,omitempty"`
}

// Key names a line or a menu's title in translation tables and for recordings:
// its ID, or else a name made from its file, block, speaker and words.
func (s Step) Key() string {
	if quote := s.madeFrom().quote; quote != nil {
		return quote.Key
	}
	if s.site == nil || s.site.Text == nil {
		return ""
	}
	return s.site.Text.Key()
}

// Quote returns the line or title for a backlog.
func (s Step) Quote() Quote {
	if s.site == nil {
		return Quote{}
	}
	origin := s.madeFrom()
	q := newQuote(s.site.Text, s.Line, origin.values)
	if origin.quote != nil {
		q = *origin.quote
	}
	q.Speaker, q.Renamed = s.Speaker, origin.renamed
	return q
}

// Quote returns the option for a backlog.
func (o Option) Quote() Quote {
	if o.choice != nil {
		return *o.choice.quote
	}
	if o.offer == nil {
		return Quote{}
	}
	return newQuote(o.offer.Site.Text, o.Line, o.offer.Values)
}

func newQuote(text *program.Text, line *Line, values []machine.Filled) Quote {
	q := Quote{Speaker: line.Speaker, Character: line.Character, Styled: line.Styled}
	if text == nil {
		return q
	}
	q.Key = text.Key()
	if text.ID != "" {
		q.Source = text.Source
	}
	if len(values) > 0 {
		q.Values = map[string]string{}
	}
	for _, v := range values {
		q.Values[v.Source] = v.Value
	}
	return q
}

// Requote returns a quote in the present language, with the values that its
// variables had then. One that is no longer in the scripts comes back as it is.
func (rt *Runtime) Requote(q Quote) Quote {
	again := rt.requoteText(q)
	if q.Renamed != "" {
		again.Speaker, again.Renamed = rt.translateName(q.Renamed), q.Renamed
	}
	return again
}

func (rt *Runtime) requoteText(q Quote) Quote {
	if q.Prompt != "" {
		rt.wordPrompt(&q)
		return q
	}
	text := rt.machine.Program.TextByKey(q.Key)
	if text == nil || text.ID != "" && text.Source != q.Source {
		return q
	}
	var values []machine.Filled
	for _, source := range slices.Sorted(maps.Keys(q.Values)) {
		values = append(values, machine.Filled{Source: source, Value: q.Values[source]})
	}
	shown := rt.machine.Reshow(nil, nil, text, values)
	again := newQuote(text, (*Line)(shown.Line), shown.Values)
	if q.Character == "" { // an option, which has the key of the line that repeats it
		again.Speaker, again.Character = "", ""
	}
	return again
}
