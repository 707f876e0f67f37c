package stage

import (
	"fmt"
	"image/color"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/palaver/palaver/dialogue"
	"github.com/palaver/palaver/render"
)

const longestTime = time.Hour

// words is an action's arguments. They are told apart by their form, so after the
// name they may come in any order.
type words struct {
	event dialogue.Event
	usage string
	rest  []string
	err   error // the first mistake
}

func readWords(name string, kind action, e dialogue.Event) *words {
	w := &words{event: e, usage: name + " " + kind.usage}
	known := func(key string) {
		if slices.Contains(kind.options, key) {
			return
		}
		if len(kind.options) == 0 {
			w.fail("it takes no options, but has %q", key)
		}
		w.fail("there is no option %q, only %s", key, strings.Join(kind.options, ", "))
	}
	// The action's second word is the first argument, unless the event's name has both.
	args := e.Args
	if e.Name != name && len(args) > 0 {
		args = args[1:]
	}
	for _, arg := range args {
		if key, _, isOption := strings.Cut(arg.String(), "="); isOption {
			known(key)
		} else if arg.String() != "" {
			w.rest = append(w.rest, arg.String())
		}
	}
	for key := range e.Named.Items() {
		known(key)
	}
	return w
}

func (w *words) fail(format string, args ...any) {
	if w.err == nil {
		w.err = fmt.Errorf(format+"; write %s", append(args, w.usage)...)
	}
}

// done reports whether all the words made sense.
func (w *words) done() bool {
	if len(w.rest) > 0 {
		w.fail("%q makes no sense here", w.rest[0])
	}
	return w.err == nil
}

// next takes the first word that is left, which must be there.
func (w *words) next(what string) string {
	if len(w.rest) == 0 {
		w.fail("the %s is missing", what)
		return ""
	}
	word := w.rest[0]
	w.rest = w.rest[1:]
	return word
}

// take returns the option with a key, or else the first word that parse accepts.
func take[T any](w *words, key string, usual T, parse func(string) (T, bool)) T {
	if option := w.event.Option(key); option.IsSet() {
		v, ok := parse(option.String())
		if !ok {
			w.fail("the %s cannot be %q", key, option.String())
		}
		return v
	}
	for i, word := range w.rest {
		if v, ok := parse(word); ok {
			w.rest = slices.Delete(w.rest, i, i+1)
			return v
		}
	}
	return usual
}

func (w *words) time(usual time.Duration) time.Duration { return take(w, "time", usual, parseTime) }

// waits reports whether the script should wait for the action.
func (w *words) waits(usually bool) bool {
	if option := w.event.Option("wait"); option.IsSet() {
		return option.Bool()
	}
	return usually
}

// parseTime reads 1.5, 1.5s or 500ms.
func parseTime(word string) (time.Duration, bool) {
	if _, err := strconv.ParseFloat(word, 64); err == nil {
		word += "s"
	}
	d, err := time.ParseDuration(word)
	return min(d, longestTime), err == nil && d >= 0
}

func oneOf(choices ...string) func(string) (string, bool) {
	return func(word string) (string, bool) {
		word = strings.ToLower(word)
		return word, slices.Contains(choices, word)
	}
}

// colorWord wants a # before hexadecimal, since "face" and "500" are other things.
func colorWord(word string) (string, bool) {
	_, ok := render.ParseColor(word)
	return word, ok && strings.Trim(strings.ToLower(word), "0123456789abcdef") != ""
}

func colorOf(word string) color.RGBA {
	c, ok := render.ParseColor(word)
	if !ok {
		return color.RGBA{}
	}
	return color.RGBAModel.Convert(c).(color.RGBA)
}
