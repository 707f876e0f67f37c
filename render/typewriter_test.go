package render_test

import (
	"encoding/json"
	"math"
	"slices"
	"strings"
	"testing"
	"time"

	"pgregory.net/rapid"

	"github.com/palaver/palaver/dialogue/markup"
	"github.com/palaver/palaver/render"
)

// beat is the time of one grapheme for a typewriter from typing.
const beat = 100 * time.Millisecond

func typing(l *render.Layout) *render.Typewriter {
	w := render.NewTypewriter(l)
	w.Speed = 10
	return w
}

func shown(w *render.Typewriter) string { return w.Layout().Text().Plain[:w.Offset()] }

func drain(w *render.Typewriter) (names string) {
	for event, ok := w.NextEvent(); ok; event, ok = w.NextEvent() {
		names += event.Name
	}
	return names
}

// transcript types to the end. It writes what each beat reveals, _ for a beat that
// reveals nothing, <name> for an event and ▼ for a press.
func transcript(w *render.Typewriter) string {
	var out strings.Builder
	for {
		for w.Typing() {
			before := w.Offset()
			w.Update(beat)
			if w.Offset() == before {
				out.WriteString("_")
			}
			out.WriteString(shown(w)[before:])
			if names := drain(w); names != "" {
				out.WriteString("<" + names + ">")
			}
		}
		if !w.Continue() {
			return out.String()
		}
		out.WriteString("▼")
	}
}

func TestPacing(t *testing.T) {
	for source, want := range map[string]string{
		"a, b":                       "a, ____b",
		"a. B.":                      "a. __________B.",
		`"a?!" b`:                    `"a?!" __________b`,
		"3.14 a.b 1,000":             "3.14 a.b 1,000",
		"Mr. J. Ash":                 "Mr. J. Ash",
		"1. a":                       "1. a",
		"あ、い。」う":                     "あ、____い。」__________う",
		"a{pause=0.3:}b":             "a___b",
		"a{pause=200ms:}b":           "a__b",
		"a{pause:}":                  "a_____",
		"a.{pause=0.1:} B":           "a._ B",
		"a{speed=0.5:bc}d":           "a_b_cd",
		"a{wait:}b":                  "a▼b",
		"{wait:}a{wait:} ":           "a ",
		"{b:é}{i:{u:日}}{event=x:}c":  "é日<x>c",
		"a{pause=0.2:}{event=x:}bc":  "a__<x>bc",
		"a{event=x:}{pause=0.2:}bc":  "a<x>__bc",
		"a{wait:}{event=x:}bc":       "a▼b<x>c",
		"a{event=x:}{wait:}bc":       "a<x>▼bc",
		"a{event=x:}{event=y:}":      "a<xy>",
		"a{unknown=3:b}{pause=NaN:}": "ab_____",
	} {
		if got := transcript(typing(layOut(source, render.Options{}))); got != want {
			t.Errorf("%s: got %s, want %s", source, got, want)
		}
	}
}

func TestMarksFollowFilledWords(t *testing.T) {
	text := markup.ParseSymbols("{b:{hero:}}{pause=0.2:}!{event=x:}?").Fill(func(s markup.Span) (string, bool) { return "Zoë", s.Name == "hero" })
	if got := transcript(typing(render.NewLayout(text, render.Options{}))); got != "Zoë__!<x>?" {
		t.Errorf("got %s", got)
	}
}

func TestPagesStopTheTypewriter(t *testing.T) {
	if got := transcript(typing(layOut("ab{wait:} {event=x:}cd ef", cells(t, 2, 1)))); got != "ab ▼c<x>d ▼ef" {
		t.Errorf("got %s", got)
	}
}

func TestWholeGraphemesInReadingOrder(t *testing.T) {
	graphemes := []string{"f", "i", "e\u0301", "👩‍👩‍👧", "🇯🇵", "ש", "ל", "1", "\r\n", "한"}
	w := typing(layOut(strings.Join(graphemes, ""), render.Options{}))
	for i := range graphemes {
		w.Update(beat)
		if shown(w) != strings.Join(graphemes[:i+1], "") {
			t.Fatalf("beat %d shows %+q", i, shown(w))
		}
	}
}

func TestTypedRunes(t *testing.T) {
	w := typing(layOut("a b{instant:cd}e", render.Options{}))
	if got := string(w.Update(3 * beat)); got != "ab" || shown(w) != "a bcd" {
		t.Errorf("typed %q and shows %q", got, shown(w))
	}
	w.Complete()
	if len(w.Update(beat)) > 0 || !w.Done() {
		t.Error("skipped text was reported as typed")
	}
}

func TestSpeedIsTheSameAtAnyRate(t *testing.T) {
	l := layOut(speech, render.Options{})
	whole := render.NewTypewriter(l)
	whole.Update(3 * time.Second)
	for _, rate := range []time.Duration{10, 50, 1000} {
		w := render.NewTypewriter(l)
		for range 3 * rate {
			w.Update(time.Second / rate)
		}
		if w.Offset() != whole.Offset() || w.Offset() == 0 || w.Done() {
			t.Errorf("at %d updates a second: %d bytes, want %d", rate, w.Offset(), whole.Offset())
		}
	}
}

func TestSteadyAndInstant(t *testing.T) {
	w := typing(layOut("a. B{pause=9:}c{wait:}d", render.Options{}))
	w.Steady = true
	w.Update(4 * beat)
	if shown(w) != "a. B" {
		t.Errorf("steady typing shows %q", shown(w))
	}
	w.Speed = math.Inf(1)
	w.Update(0)
	if shown(w) != "a. Bc" {
		t.Errorf("instant typing shows %q", shown(w))
	}
}

func TestEventArguments(t *testing.T) {
	w := render.NewTypewriter(render.NewLayout(markup.ParseBBCode(`[event="door, open,2"/]`), render.Options{}))
	w.Update(0)
	if e, _ := w.NextEvent(); e.Name != "door" || !slices.Equal(e.Args, []string{"open", "2"}) {
		t.Errorf("got %+v", e)
	}
}

func TestZeroTypewriter(t *testing.T) {
	var w render.Typewriter
	w.Update(time.Second)
	w.Draw(nil, nil)
	if w.Typing() || !w.Done() || w.Continue() || w.Offset() != 0 {
		t.Error("it has something to type")
	}
	w.SetLayout(layOut("ab", render.Options{}))
	if !w.Typing() || w.Offset() != 0 {
		t.Error("it did not start its first layout")
	}
}

func TestResizeKeepsThePlace(t *testing.T) {
	const line = "aa bb{wait:} cc dd"
	w := typing(layOut(line, cells(t, 20, 1)))
	w.Complete()
	w.SetLayout(layOut(line, cells(t, 2, 1)))
	if w.Page() != 1 || shown(w) != "aa bb" {
		t.Errorf("page %d shows %q", w.Page(), shown(w))
	}
	w.SetLayout(layOut(line, cells(t, 20, 1)))
	if w.Typing() {
		t.Error("the wait was lost")
	}
	w.Finish()
	w.SetLayout(layOut("a translation of more pages", cells(t, 5, 1)))
	if !w.Done() {
		t.Error("a finished line started again")
	}
}

func TestTranslationKeepsAWait(t *testing.T) {
	w := typing(layOut("a{wait:}b{wait:}cccccccc", render.Options{}))
	w.Continue()
	w.Complete()
	w.SetLayout(layOut("xxxxxx{wait:}yy{wait:}z", render.Options{}))
	if shown(w) != "xxxxxxyy" || w.Typing() {
		t.Errorf("shows %q, typing %v", shown(w), w.Typing())
	}
}

func TestTranslationKeepsEvents(t *testing.T) {
	for translation, want := range map[string]string{
		"uuuu{event=a:}v{event=b:}w{event=c:}x":  "bc",
		"{event=b:}uuuuuuuu{event=a:}{event=c:}": "bc",
		"uu{event=c:}uu{event=b:}":               "bc",
		"no events":                              "bc",
		"{event=a:}u{event=n:}u{event=b:}":       "nbc",
		"":                                       "bc",
	} {
		w := typing(layOut("1{event=a:}234{event=b:}5{event=c:}6", render.Options{}))
		w.Update(3 * beat)
		drain(w)
		w.SetLayout(layOut(translation, render.Options{}))
		w.Finish()
		if drain(w) != want {
			t.Errorf("%q did not go on with %q", translation, want)
		}
	}
}

func TestEventsFireOnceWhateverHappens(t *testing.T) {
	versions := []string{
		"{event=a:}One two. {event=b:}Three{wait:} four {pause:}{event=a:}five six.{event=c:}",
		"Eins{event=a:}{event=b:} zwei drei vier{wait:} fünf sechs {event=a:}sieben{event=c:} acht neun.",
		"Un {event=c:}deux {event=b:}trois",
		"",
	}
	rapid.Check(t, func(t *rapid.T) {
		w, got := typing(anyLayout(t, versions[0], render.Styles{})), ""
		for _, action := range rapid.SliceOfN(rapid.IntRange(0, 5), 0, 20).Draw(t, "actions") {
			switch action {
			case 0:
				w.Update(time.Duration(rapid.IntRange(0, 9).Draw(t, "beats")) * beat)
			case 1:
				w.Complete()
			case 2:
				w.Continue()
			case 3:
				event, _ := w.NextEvent()
				got += event.Name
			case 4:
				w.SetLayout(anyLayout(t, rapid.SampledFrom(versions).Draw(t, "version"), render.Styles{}))
			case 5:
				var saved render.Progress
				data, _ := json.Marshal(w.Progress())
				if err := json.Unmarshal(data, &saved); err != nil {
					t.Fatal(err)
				}
				old := w
				w = typing(nil)
				w.Restore(old.Layout(), saved)
				if w.Offset() != old.Offset() || w.Page() != old.Page() || w.Typing() != old.Typing() {
					t.Fatalf("%s restored page %d byte %d, want page %d byte %d", data, w.Page(), w.Offset(), old.Page(), old.Offset())
				}
			}
		}
		w.Finish()
		if got+drain(w) != "abac" {
			t.Fatalf("the events were not abac; they began %q", got)
		}
	})
}

func TestAnyProgressCanBeFinished(t *testing.T) {
	styles := render.Styles{}.WithIcon("coin", coin())
	rapid.Check(t, func(t *rapid.T) {
		l := anyLayout(t, anySource(t), styles)
		w := typing(l)
		p, n := w.Progress(), rapid.OneOf(rapid.IntRange(-2, 40), rapid.Int())
		p.Shown, p.Marks, p.Reached, p.Reported = n.Draw(t, "shown"), n.Draw(t, "marks"), n.Draw(t, "reached"), n.Draw(t, "reported")
		p.Turned = rapid.Bool().Draw(t, "turned")
		if rapid.Bool().Draw(t, "other text") {
			p.Total = n.Draw(t, "total")
		}
		w.Restore(l, p)
		w.Update(time.Duration(n.Draw(t, "elapsed")))
		w.Finish()
		if !w.Done() || w.Offset() != len(l.Text().Plain) {
			t.Fatalf("stopped at %d", w.Offset())
		}
		drain(w)
	})
}
