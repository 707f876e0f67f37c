package yarn

import (
	"slices"
	"strconv"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/palaver/palaver/dialogue/internal/markuptext"
	"github.com/palaver/palaver/dialogue/internal/program"
	"github.com/palaver/palaver/dialogue/internal/source"
	"github.com/palaver/palaver/dialogue/markup"
)

// textReader reads the markup of a script's lines, and of their translations.
type textReader struct {
	language string
	richText bool
}

// style gives a text its words, which have a mark for each of its holes.
func (r textReader) style(t *program.Text, marked string) {
	t.Line.Text, t.Styled = marked, markup.Text{Plain: marked}
	if !mayHaveMarkup(marked) {
		return
	}
	tokens := scanMarkup(marked, r.richText)
	s := styler{text: marked, language: r.language}
	t.Styled = s.style(tokens)
	if s.needsValues {
		t.Restyle = func(values []string) markup.Text {
			return (&styler{text: marked, language: r.language, values: values}).style(tokens)
		}
	}
}

// mayHaveMarkup looks for each byte alone, which is faster than strings.ContainsAny.
func mayHaveMarkup(text string) bool {
	return strings.Contains(text, "[") || strings.Contains(text, `\`) || strings.Contains(text, "<")
}

func markupMistakes(t *program.Text) []markuptext.Mistake {
	s := styler{text: t.Line.Text, language: t.Language}
	s.style(scanMarkup(t.Line.Text, false))
	if s.mistake == nil {
		return nil
	}
	return []markuptext.Mistake{*s.mistake}
}

// read makes a line's text. Its Source is the line without its speaker, and with
// each hole as it is written.
func (r textReader) read(t *program.Text, l *line) {
	var placeholders []string
	var repeats map[string]int
	for _, h := range l.holes {
		placeholder, v := h.Text, h.value.variable
		hole := program.Hole{Stacked: true}
		if v != nil && v.formula() == nil {
			hole.Var = v.slot // for when the line is shown without being reached
		} else if len(l.holes) > 1 {
			// The same call may give another value the second time, so it needs another name.
			if repeats == nil {
				repeats = map[string]int{}
			}
			if repeats[h.Text]++; repeats[h.Text] > 1 {
				placeholder = strings.TrimSuffix(h.Text, "}") + " #" + strconv.Itoa(repeats[h.Text]) + "}"
			}
		}
		hole.Source, placeholders = placeholder, append(placeholders, placeholder)
		t.Holes = append(t.Holes, hole)
	}
	name, rest := cutSpeaker(composed(l.text), r.richText)
	t.Language, t.ID, t.Tags = r.language, l.fullID(), l.tags
	t.WordsEnd = l.tagsAt
	t.Speaker, t.Source = program.FillHoles(name, placeholders), program.FillHoles(escapeBraces(rest), placeholders)
	t.Character = t.Speaker
	if hasHole(name) {
		t.Name = &program.Text{Line: program.Line{Text: name}, Holes: slices.Clone(t.Holes)}
		for i := range t.Name.Holes {
			t.Name.Holes[i].Stacked = false // it shares the text's value
		}
	}
	r.style(t, rest)
}

// composed normalises to NFC. The marks of holes pass through.
func composed(text string) string { return norm.NFC.String(text) }

func escapeBraces(text string) string {
	if !strings.Contains(text, "{") && !strings.Contains(text, `\`) {
		return text
	}
	return strings.NewReplacer(`\{`, `\\\{`, "{", `\{`, `\`+program.HoleOpen, `\\`+program.HoleOpen).Replace(text)
}

// translation is the Dialect. A placeholder is one of the original's holes, as it is
// written or by its number from 0, or else any variable.
func (r textReader) translation(t *program.Text, resolve func(program.Variable) program.Var) {
	var marked strings.Builder
	original := t.Site.Text.Holes
	for rest := t.Source; rest != ""; {
		if hole, length := placeholderAt(rest, original, resolve); length > 0 {
			marked.WriteString(program.HoleMark(len(t.Holes)))
			t.Holes, rest = append(t.Holes, hole), rest[length:]
			continue
		}
		if strings.HasPrefix(rest, `\{`) || strings.HasPrefix(rest, `\\{`) || strings.HasPrefix(rest, `\\\{`) {
			rest = rest[1:]
		}
		marked.WriteByte(rest[0])
		rest = rest[1:]
	}
	r.language = t.Language
	r.style(t, composed(marked.String()))
}

// placeholderAt reads the placeholder that text starts with. length is 0 if there is none.
func placeholderAt(text string, original []program.Hole, resolve func(program.Variable) program.Var) (hole program.Hole, length int) {
	const longest = 200
	if text[0] != '{' {
		return hole, 0
	}
	if i := slices.IndexFunc(original, func(h program.Hole) bool { return strings.HasPrefix(text, h.Source) }); i >= 0 {
		return original[i], len(original[i].Source)
	}
	inside, _, closed := strings.Cut(text[1:min(len(text), longest)], "}")
	if !closed {
		return hole, 0
	}
	hole.Source, inside = text[:len(inside)+len("{}")], strings.TrimSpace(inside)
	switch number, err := strconv.ParseUint(inside, 10, 16); {
	case err == nil && int(number) < len(original):
		return original[number], len(hole.Source)
	case strings.HasPrefix(inside, "$"):
		hole.Var = resolve(program.Variable{Name: inside[1:]})
	case err != nil && !strings.Contains(inside, "("):
		return hole, 0 // words in braces, which Yarn's own tables do not escape
	}
	return hole, len(hole.Source)
}

// cutTranslatedSpeaker takes a colon for the end of a name only if the original had one too.
func cutTranslatedSpeaker(line string, original *program.Text) (name, rest string) {
	if original.Speaker == "" {
		return "", strings.TrimLeft(strings.TrimPrefix(line, ":"), " ")
	}
	return cutSpeaker(line, false)
}

// lockedText is the whole line, with its speaker and with its holes numbered. It is
// read again from the file, since few games need it.
func lockedText(site *program.Site, limits program.Limits) string {
	f := site.Pos.File
	p := parser{scanner: scanner{b: program.NewBuilder(&source.Set{}, limits), file: f, text: f.Text, offset: site.Pos.Offset, end: int(site.Text.WordsEnd)}}
	t := p.lineText()
	numbers := make([]string, len(t.holes))
	for i := range numbers {
		numbers[i] = "{" + strconv.Itoa(i) + "}"
	}
	return program.FillHoles(t.text, numbers)
}

func keyAsID(key string) string {
	return idPrefix + strings.Map(func(r rune) rune {
		if isTagPart(r) {
			return r
		}
		return '_'
	}, key)
}

func pinID(site *program.Site, id string) (offset int, insertion string) {
	return int(site.Text.WordsEnd), " #" + id
}
