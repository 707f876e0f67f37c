package vnsl

import (
	"maps"
	"math"
	"strings"
	"unicode"

	"golang.org/x/image/colornames"

	"github.com/palaver/palaver/dialogue/internal/program"
	"github.com/palaver/palaver/dialogue/internal/source"
)

// item is an entry of a list: a value or a nested list, with or without a key.
type item struct {
	at     int
	key    string
	value  line
	nested []item
}

// list reads the items indented under head, up to the first line that is none.
func (p *parser) list(head line) []item {
	if !p.atItemUnder(head) {
		return nil
	}
	var items []item
	p.nested(head, func() {
		keys := map[string]bool{}
		owner, _ := head.keyword()
		for p.atItemUnder(head) {
			it := p.item()
			switch {
			case it.key == string(keyAction) && owner != "":
				p.errorf(it.at, "this action would never run, since it is indented as an option of the %s: above; give it less indent", owner)
			case it.key != "" && keys[it.key]:
				p.errorf(it.at, "this list has %.60q already; remove one of them", it.key)
			}
			if it.key == keyIf && owner == keyAction {
				p.b.Slip(p.doc.file.At(it.at), "this is an option of the Action: above, and tests nothing; for a branch, give it the same indent as that action")
			}
			keys[it.key] = true
			items = append(items, it)
		}
	})
	return items
}

func (p *parser) atItemUnder(head line) bool { return p.within(head.indent) && p.text[0] == '-' }

func (p *parser) item() item {
	head := p.advance()
	it := item{at: head.at, value: head.from(1)}
	// The colons in 12:30 and https://example.com make no key.
	if key, after, found := strings.Cut(it.value.text, ":"); found && key != "" {
		spaced := after == "" || after != strings.TrimLeftFunc(after, unicode.IsSpace)
		if spaced || isName(key) && !strings.HasPrefix(after, "//") {
			it.key, it.value = strings.TrimSpace(key), it.value.from(len(key)+1)
		}
	}
	switch it.nested = p.list(head); {
	case it.nested == nil:
	case it.key == "":
		it.key, it.value.text = it.value.text, ""
	case it.value.text != "":
		p.errorf(it.nested[0].at, "%.60q has a value already, so no list can be nested under it; give this item the same indent", it.key)
	}
	return it
}

func listValue(items []item) program.Value {
	fields := make([]program.Field, len(items))
	for i, it := range items {
		fields[i].Key = it.key
		if it.nested != nil {
			fields[i].Value = listValue(it.nested)
		} else {
			fields[i].Value = typed(it.value.text)
		}
	}
	return program.List(fields)
}

// typed reads true, false and numbers. Digits with a leading zero stay text,
// since 007 is more likely a picture's name than seven.
func typed(text string) program.Value {
	if text == "true" || text == "false" {
		return program.Bool(text == "true")
	}
	padded := len(text) > 1 && text[0] == '0' && text[1] != '.'
	if number, ok := program.ParseDecimal(text); ok && !padded && !math.IsInf(number, 0) {
		return program.Float(number)
	}
	return program.String(text)
}

// character reads the options under a Character:.
func (p *parser) character(d *declaration, head line) *program.Character {
	const form = `a character's option is a hyphen, a key, a colon and a value, as in "- name: Ada"`
	items := p.list(head)
	for p.within(head.indent) {
		p.errorf(p.advance().at, form)
		items = append(items, p.list(head)...)
	}
	c := &program.Character{Alias: d.name, Name: d.name, Options: listValue(items), Pos: d.pos}
	for _, it := range items {
		switch {
		case it.key == "":
			p.errorf(it.at, form)
		case it.key != "name" && it.key != "color":
		case it.nested != nil && it.value.text == "":
			p.errorf(it.at, "a character's %s is one value, not a list", it.key)
		case it.key == "color":
			c.Color = p.color(it.value)
		case it.value.text != "":
			c.Name = it.value.text
		}
	}
	return c
}

func (p *parser) color(value line) string {
	digits, marked := strings.CutPrefix(value.text, "#")
	if n := len(digits); strings.Trim(digits, "0123456789abcdefABCDEF") == "" && (n == 6 || n == 8 || marked && (n == 3 || n == 4)) {
		return "#" + digits
	}
	name := strings.ToLower(value.text)
	if name == "rebeccapurple" { // the one CSS colour that colornames lacks
		return "#663399"
	}
	if _, ok := colornames.Map[name]; !ok {
		p.errorf(value.at, "%.60q is not a colour%s; write a hex code such as #C04000, or a CSS name such as teal%s",
			value.text, hiddenFault(strings.TrimPrefix(name, "#")), source.Suggest(name, maps.Keys(colornames.Map)))
	}
	return value.text
}
