package action

import (
	"fmt"
	"iter"
	"slices"
	"strings"

	"github.com/palaver/palaver/dialogue/internal/order"
)

// Parse reads the words of an event as the action a. A game that uses
// dialogue.Runtime.OnAction does not need it.
//
// It takes the event's name, its arguments, and the list of options under it, which may be
// nil. Later words are told apart by their types, so they may come in any order. A number
// could be a time or a mood, as in smith_2.png. Parse asks hasMood which it is. If hasMood
// is nil, the number is a time.
func Parse[V fmt.Stringer](a *Action, event string, args []V, options iter.Seq2[string, V], hasMood func(character, mood string) bool) *Call {
	p := parser{Call: &Call{Action: a, OK: true}, options: map[string]string{}, hasMood: hasMood}
	// The action's second word is the first argument, unless the event's name has both.
	if event != a.Name && strings.Contains(a.Name, " ") && len(args) > 0 {
		args = args[1:]
	}
	for _, arg := range args {
		if key, text, isOption := strings.Cut(arg.String(), "="); isOption {
			p.checkKey(key)
			if _, repeated := p.options[key]; !repeated {
				p.options[key] = text
			}
		} else if key != "" {
			p.words = append(p.words, key)
		}
	}
	if options != nil {
		listed := map[string]string{}
		for key, item := range options {
			if key == "" {
				p.reject(item.String(), "write the option %q as KEY: VALUE", item.String())
				continue
			}
			p.checkKey(key)
			listed[key] = item.String()
		}
		for key, text := range listed {
			if _, inArguments := p.options[key]; !inArguments && text != "" {
				p.options[key] = text
			}
		}
	}
	p.readParams()
	return p.Call
}

type parser struct {
	*Call
	words   []string // that are left
	options map[string]string
	hasMood func(character, mood string) bool
}

func (p *parser) note(word, format string, args ...any) {
	p.Mistakes = append(p.Mistakes, Mistake{word, fmt.Sprintf(format, args...) + "; write " + p.Action.Usage()})
}

// reject notes a word that is of no use. A sound is better played than left out.
func (p *parser) reject(word, format string, args ...any) {
	p.note(word, format, args...)
	p.OK = p.OK && p.Action.Handler == Mixer
}

func (p *parser) checkKey(key string) {
	var keys []string
	for _, param := range p.Action.Params {
		if param.isOption() {
			keys = append(keys, param.Name)
		}
	}
	switch {
	case len(keys) == 0:
		p.reject(key, "it takes no options, but has %q", key)
	case !slices.Contains(keys, key):
		p.reject(key, "there is no option %q, only %s", key, strings.Join(keys, ", "))
	}
}

// readingOrder lets the types that fit many words choose last.
func (param *Param) readingOrder() int {
	switch {
	case !param.isOption():
		return 0
	case param.Type == Time:
		return 3
	case param.Type == Keyword || types[param.Type].parse != nil:
		return 1
	}
	return 2
}

func (p *parser) readParams() {
	params := slices.Clone(p.Action.Params)
	order.Stable(params, func(a, b Param) int { return a.readingOrder() - b.readingOrder() })
	takesMore := false
	for _, param := range params {
		if !p.read(&param) && (param.Required || !param.isOption() && !param.optional) && !slices.ContainsFunc(param.Unless, p.hasOption) {
			p.note("", "the %s is missing: it needs %s", types[param.Type].noun, param.wants())
			p.OK = false
		}
		takesMore = takesMore || param.isLaterWord()
	}
	if len(p.words) > 0 && takesMore {
		p.reject(p.words[0], "%q makes no sense here", p.words[0])
	} else if len(p.words) > 0 {
		p.reject(p.words[0], "%q is one argument too many, and options are written KEY=VALUE", p.words[0])
	}
	// A word that made no sense is the likely reason why another is missing.
	order.Stable(p.Mistakes, func(a, b Mistake) int { return min(len(b.Word), 1) - min(len(a.Word), 1) })
}

func (p *parser) hasOption(key string) bool {
	_, given := p.options[key]
	return given
}

// read takes what was written for a parameter, and reports whether anything was.
func (p *parser) read(param *Param) bool {
	if !param.isOption() {
		count := len(p.words)
		if param.Form == Positional {
			count = min(count, 1)
		}
		for _, word := range p.words[:count] {
			p.keep(param, word)
		}
		p.words = p.words[count:]
		return count > 0
	}
	if text, given := p.options[param.Name]; given {
		p.keep(param, text)
		return true
	}
	i := slices.IndexFunc(p.words, func(word string) bool { return p.suits(param, word) })
	if param.Form == Option || i < 0 {
		return false
	}
	p.keep(param, p.words[i])
	p.words = slices.Delete(p.words, i, i+1)
	if param.Form == WordsOrOption {
		p.readFurther(param)
	}
	return true
}

// readFurther takes the words after a parameter's first. A number among them is a time,
// even if it could be a mood.
func (p *parser) readFurther(param *Param) {
	p.words = slices.DeleteFunc(p.words, func(word string) bool {
		_, isTime := Time.Parse(word)
		taken := !isTime && p.suits(param, word)
		if taken {
			p.keep(param, word)
		}
		return taken
	})
}

// suits reports whether a word with no key is meant for a parameter.
func (p *parser) suits(param *Param, word string) bool {
	_, ok := param.parse(word)
	if !ok || param.readingOrder() != 2 {
		return ok
	}
	if _, isTime := Time.Parse(word); !isTime {
		return true
	}
	i := slices.IndexFunc(p.Action.Params, func(other Param) bool { return other.Type == Character })
	return param.Type == Mood && p.hasMood != nil && i >= 0 && p.hasMood(p.Text(p.Action.Params[i].Name), word)
}

func (p *parser) keep(param *Param, word string) {
	v, ok := param.parse(word)
	switch {
	case ok:
		p.values = append(p.values, v)
	case param.Type == Flag:
		p.note(word, "%s must be %s, not %q", param.Name, param.wants(), word)
	default:
		p.reject(word, "the %s cannot be %q: %[1]s must be %[3]s", param.Name, word, param.wants())
	}
}

func (param *Param) parse(word string) (value, bool) {
	if param.Type == Keyword {
		word = strings.ToLower(word)
		return value{name: param.Name, text: word}, slices.Contains(param.Choices, word)
	}
	number, ok := param.Type.Parse(word)
	if lower := strings.ToLower(word); !ok && slices.Contains(param.Choices, lower) {
		return value{name: param.Name, text: lower}, true
	}
	if param.Most > param.Least {
		ok = ok && number >= param.Least && number <= param.Most
	}
	return value{param.Name, word, number}, ok
}

func (param *Param) wants() string {
	if param.Type == Keyword {
		return "one of " + strings.Join(param.Choices, ", ")
	}
	wants := types[param.Type].wants
	if param.Most > param.Least {
		wants += fmt.Sprintf(" from %g to %g", param.Least, param.Most)
	}
	if types[param.Type].parse != nil && len(param.Choices) > 0 {
		wants += ", or one of " + strings.Join(param.Choices, ", ")
	}
	return wants
}
