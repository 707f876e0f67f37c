package novelfile

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/palaver/palaver/assets"
	"github.com/palaver/palaver/dialogue"
	"github.com/palaver/palaver/dialogue/internal/source"
)

// reader decodes the file value by value, so that each mistake has its place and
// costs only its own value.
type reader struct {
	finder   *assets.Finder
	data     []byte
	mistakes dialogue.ErrorList
}

// value is a piece of valid JSON.
type value struct {
	raw   json.RawMessage
	key   string // its own, or that of its list
	start int    // of raw
	at    int    // where a mistake is shown: at its own key, or else at start
}

func (v value) isText() bool         { return v.raw[0] == '"' }
func (v value) decode(into any) bool { return json.Unmarshal(v.raw, into) == nil }

// children returns the members of an object, or the items of a list.
func (v value) children() (children []value) {
	d := json.NewDecoder(bytes.NewReader(v.raw))
	opening, _ := d.Token() // the syntax has been checked
	for d.More() {
		child := value{key: v.key, at: v.start + len(v.raw) - len(bytes.TrimLeft(v.raw[d.InputOffset():], " \t\r\n,"))}
		if opening == json.Delim('{') {
			key, _ := d.Token()
			child.key, _ = key.(string)
		}
		if d.Decode(&child.raw) != nil {
			break
		}
		child.start = v.start + int(d.InputOffset()) - len(child.raw)
		children = append(children, child)
	}
	return children
}

func (r *reader) parse(data []byte) (root value, ok bool) {
	r.data = bytes.TrimPrefix(data, []byte("\ufeff"))
	if err := json.Unmarshal(r.data, &root.raw); err != nil {
		if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
			root.at = max(0, int(syntax.Offset)-1)
		}
		r.fail(root, "this is not JSON: %v; look for a missing or spare comma, quote or bracket", err)
		return root, false
	}
	root.start = bytes.Index(r.data, root.raw)
	root.at = root.start
	return root, true
}

func (r *reader) fail(v value, format string, args ...any) {
	before := r.data[:min(v.at, len(r.data))]
	r.mistakes = append(r.mistakes, &dialogue.Error{
		File: Name, Line: 1 + bytes.Count(before, []byte("\n")), Column: 1 + utf8.RuneCount(before[bytes.LastIndexByte(before, '\n')+1:]),
		Message: fmt.Sprintf(format, args...),
	})
}

// fields has a function for each key of an object, which takes the key's value.
type fields map[string]func(value)

// object reads an object's keys in any letter case. Null stands for a missing key.
func (r *reader) object(v value, known fields, required ...string) {
	keys := slices.Sorted(maps.Keys(known))
	if v.raw[0] != '{' {
		r.fail(v, "write an object here, in { }, with keys from: %s", strings.Join(keys, ", "))
		return
	}
	before, given := len(r.mistakes), map[string]bool{}
	for _, member := range v.children() {
		key := strings.ToLower(member.key)
		switch {
		case known[key] == nil:
			r.failUnknownKey(member, keys)
		case string(member.raw) != "null":
			if given[key] {
				r.fail(member, "the key %q is here twice; remove one", key)
			}
			given[key] = !slices.Contains([]string{`""`, "[]"}, strings.Join(strings.Fields(string(member.raw)), ""))
			known[key](member)
		}
	}
	for _, key := range required {
		if !given[key] && len(r.mistakes) == before {
			r.fail(v, "this entry of %q has no %q; add it", v.key, key)
		}
	}
}

func (r *reader) failUnknownKey(member value, keys []string) {
	r.fail(member, "there is no key %.40q here%s", member.key,
		cmp.Or(source.Suggest(member.key, slices.Values(keys)), "; write one of "+strings.Join(keys, ", ")))
}

// listOf reads a list, and leaves out the items that have mistakes. One item needs no brackets.
func listOf[T any](r *reader, list *[]T, read func(value) T) func(value) {
	return func(v value) {
		items := []value{v}
		if v.raw[0] == '[' {
			items = v.children()
		}
		*list = []T{}
		for _, v := range items {
			before := len(r.mistakes)
			item := read(v)
			if len(r.mistakes) == before {
				*list = append(*list, item)
			}
		}
	}
}

func (r *reader) text(text *string) func(value) {
	return func(v value) {
		if !v.isText() || !v.decode(text) {
			r.fail(v, "%q must be text, in double quotes", v.key)
		}
	}
}

func (r *reader) texts(list *[]string) func(value) {
	return listOf(r, list, func(v value) (text string) {
		r.text(&text)(v)
		return text
	})
}

// paragraphs reads a text, or a list of its paragraphs.
func (r *reader) paragraphs(text *string) func(value) {
	return func(v value) {
		var list []string
		r.texts(&list)(v)
		*text = strings.Join(list, "\n\n")
	}
}
