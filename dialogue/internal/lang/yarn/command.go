package yarn

import (
	"strings"
	"time"
	"unicode"

	"github.com/palaver/palaver/dialogue/action"
	"github.com/palaver/palaver/dialogue/internal/program"
)

// splitCommand cuts a command into words, once its holes are filled.
func splitCommand(text string) (words []string) {
	var word strings.Builder
	finish := func() {
		words = append(words, word.String())
		word.Reset()
	}
	quoted, escaped := false, false
	for i, r := range text {
		switch {
		case escaped:
			escaped = false
			word.WriteRune(r)
		case quoted && (strings.HasPrefix(text[i:], `\"`) || strings.HasPrefix(text[i:], `\\`)):
			escaped = true
		case r == '"':
			if quoted = !quoted; !quoted {
				finish()
			}
		case quoted || !unicode.IsSpace(r):
			word.WriteRune(r)
		case word.Len() > 0:
			finish()
		}
	}
	if quoted || word.Len() > 0 {
		finish()
	}
	return words
}

func (e *emitter) command(c *command) {
	e.b.Spend((strings.Count(c.text, " ") + strings.Count(c.text, "\t")) * program.WordCost)
	if c.holes != nil {
		e.commandWithHoles(c)
		return
	}
	words := splitCommand(c.text)
	if seconds, isNumber := program.ParseDecimal(words[len(words)-1]); words[0] == action.Wait && len(words) == 2 && isNumber {
		e.wait(c, program.Seconds(seconds))
		return
	}
	args := make([]program.Value, len(words)-1)
	for i, word := range words[1:] {
		args[i] = program.String(word)
	}
	e.b.Event(c.pos, words[0], args...)
}

// commandWithHoles leaves the splitting for play, since a value may be several words.
func (e *emitter) commandWithHoles(c *command) {
	name, rest := c.text, ""
	if i := strings.IndexFunc(c.text, unicode.IsSpace); i >= 0 {
		name, rest = c.text[:i], strings.TrimSpace(c.text[i:])
	}
	if hasHole(name) || strings.Contains(name, `"`) {
		name, rest = "", c.text
	}
	if name == action.Wait && rest == program.HoleMark(0) {
		e.value(c.holes[0].value)
		e.b.Unary(program.ToSingle)
		e.b.Unary(program.ToShortestSingle)
		e.wait(c, 0)
		return
	}
	for i, h := range c.holes {
		var before string
		before, rest, _ = strings.Cut(rest, program.HoleMark(i))
		e.b.Push(program.String(before))
		if i > 0 {
			e.b.Binary(program.Concat)
		}
		e.shown(h.value)
		e.b.Binary(program.Concat)
	}
	e.b.Push(program.String(rest))
	e.b.Binary(program.Concat)
	site := e.b.NewSite(program.SiteEvent, c.pos)
	site.Name, site.Content, site.Count, site.Unsplit = name, c.written(), 1, true
	e.b.EmitSite(program.OpEvent, site)
}

// wait is for the length given, or for that of the command's hole.
func (e *emitter) wait(c *command, length time.Duration) {
	site := e.b.NewSite(program.SiteWait, c.pos)
	site.Content, site.Duration, site.Count = c.written(), length, int32(len(c.holes))
	e.b.EmitSite(program.OpWait, site)
}

// written is the text with each hole as the writer wrote it.
func (t template) written() string {
	placeholders := make([]string, len(t.holes))
	for i, h := range t.holes {
		placeholders[i] = h.Text
	}
	return program.FillHoles(t.text, placeholders)
}
