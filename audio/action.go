package audio

import (
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/palaver/palaver/dialogue"
)

// An action is an event that asks for a sound. A bad option is reported and
// then ignored, so the sound still plays.
type action struct {
	event   dialogue.Event
	title   string // as the writer knows it: "set music"
	name    string
	reports *reports
}

func (a *action) complain(format string, args ...any) {
	a.reports.add(a.event.Errorf(a.title+": "+format, args...))
}

// parse finds the sound's name and checks that every option is a known one.
func (a *action) parse(known []string) bool {
	var words, keys []string
	// The title's second word is the first argument, unless the event's name has both.
	args := a.event.Args
	if a.event.Name != a.title && len(args) > 0 {
		args = args[1:]
	}
	for _, arg := range args {
		if key, _, isOption := strings.Cut(arg.String(), "="); isOption {
			keys = append(keys, key)
		} else {
			words = append(words, arg.String())
		}
	}
	for key, item := range a.event.Named.Items() {
		if key == "" {
			a.complain("write the option %q as KEY: VALUE", item)
			continue
		}
		keys = append(keys, key)
	}
	for _, key := range keys {
		if !slices.Contains(known, key) {
			a.complain("no option %q; the options are %s", key, strings.Join(known, ", "))
		}
	}
	if len(words) == 0 || words[0] == "" {
		a.complain("needs the name of a sound")
		return false
	}
	if len(words) > 1 {
		a.complain("%q is one argument too many; write options as KEY=VALUE", words[1])
	}
	a.name = words[0]
	return true
}

func (a *action) isNone() bool { return strings.EqualFold(a.name, "none") }

func (a *action) option(key string) (text string, ok bool) {
	value := a.event.Option(key)
	return strings.ToLower(strings.TrimSpace(value.String())), value.IsSet()
}

func (a *action) flag(key string, fallback bool) bool {
	switch text, ok := a.option(key); {
	case !ok:
	case slices.Contains([]string{"true", "yes", "on", "1"}, text):
		return true
	case slices.Contains([]string{"false", "no", "off", "0"}, text):
		return false
	default:
		a.complain("%s must be true or false, not %q", key, text)
	}
	return fallback
}

func (a *action) volume() float64 {
	text, ok := a.option("volume")
	if !ok {
		return 1
	}
	number, isPercent := strings.CutSuffix(text, "%")
	volume, err := strconv.ParseFloat(number, 64)
	if isPercent {
		volume /= 100
	}
	if err != nil || volume != clampVolume(volume) {
		a.complain("volume must be from 0 to 1, or a percentage, not %q", text)
		return 1
	}
	return clampVolume(volume)
}

// fade returns zero, the mixer's default, if the script gives none.
func (a *action) fade() time.Duration {
	text, ok := a.option("fade")
	if !ok {
		return 0
	}
	fade, err := time.ParseDuration(text)
	if err != nil {
		fade, err = time.ParseDuration(text + "s")
	}
	switch {
	case err != nil || fade < 0:
		a.complain("fade must be a number of seconds, not %q", text)
		return 0
	case fade == 0:
		return Cut
	}
	return fade
}
