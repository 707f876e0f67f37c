package machine

import (
	"cmp"
	"slices"
	"strings"

	"github.com/palaver/palaver/dialogue/internal/program"
)

// Shown is a text as it was when it was reached.
type Shown struct {
	Line *program.Line
	// Values lets the text be made again, in another language or from a save,
	// although the variables have changed since.
	Values []Filled
	Notes  *program.Notes // of an option, if it has any
}

// Filled is the value that a placeholder had.
type Filled struct{ Source, Value string }

// Translator chooses the words that are shown.
type Translator interface {
	// Translate returns the text to show for t, which may be t. It can ask r for
	// the values that choose among variants.
	Translate(t *program.Text, r *Reading) *program.Text
	// Speaker returns a name as it is shown.
	Speaker(name string) string
}

// Reading gathers the values of one text's placeholders.
type Reading struct {
	m       *Machine
	session *session
	script  *program.Script
	values  []Filled
	index   map[string]int // of values, once there are many
	missed  bool           // it looked for a variable that is not set, and so kept no value
	size    int
	err     error
	made    *madeLine
}

// madeLine is a line with room for a few values, so that one allocation does.
type madeLine struct {
	line   program.Line
	values [2]Filled
}

func (r *Reading) room() *madeLine {
	if r.made == nil {
		r.made = new(madeLine)
	}
	return r.made
}

var noLine program.Line

// show makes the line of a site, by its Index. stacked holds the values of its stacked holes.
func (c *Conversation) show(into *Shown, t *Thread, site int32, stacked []program.Value) error {
	if fixed := c.m.fixed[site]; fixed != nil {
		*into = Shown{Line: fixed}
		return nil
	}
	text := c.m.Program.Sites[site].Text
	if text == nil {
		*into = Shown{Line: &noLine}
		return nil
	}
	r := &c.reading
	*r = Reading{m: c.m, session: c.session, script: t.Script}
	if text.Name != nil {
		stacked = r.keepStacked(text.Name, stacked)
	}
	r.keepStacked(text, stacked)
	*into = r.read(text)
	if r.values == nil && !r.missed && c.m.Program.FixedLines[site] != nil {
		c.m.fixed[site] = into.Line // a translation that read no variable
	}
	c.budget -= r.size / bytesPerInstruction
	return r.err
}

// keepStacked gives values to a text's stacked holes, and returns those that are left.
func (r *Reading) keepStacked(text *program.Text, stacked []program.Value) []program.Value {
	for i := 0; i < len(text.Holes) && len(stacked) > 0; i++ {
		if hole := &text.Holes[i]; hole.Stacked {
			r.keep(hole.Source, r.textOf(hole.Source, stacked[0]))
			stacked = stacked[1:]
		}
	}
	return stacked
}

// Reshow makes a text's line again, in the present language, from the values
// that it had. Placeholders that it did not have then are read now. c and script
// may be nil.
func (m *Machine) Reshow(c *Conversation, script *program.Script, text *program.Text, values []Filled) Shown {
	if text == nil {
		return Shown{Line: &noLine}
	}
	r := &Reading{m: m, session: m.sessionOf(c), script: script}
	for _, v := range values {
		r.keep(v.Source, v.Value)
	}
	return r.read(text)
}

func (r *Reading) read(original *program.Text) Shown {
	text := original
	if r.m.translator != nil {
		// The source's own values are kept too, for a change back to it.
		for i := range text.Holes {
			r.Hole(&text.Holes[i])
		}
		text = r.m.translator.Translate(text, r)
	}
	if len(text.Holes) == 0 && original.Name == nil && !original.HasNotes {
		return Shown{Line: &text.Line, Values: r.values}
	}
	shown := Shown{Line: &r.room().line}
	r.expand(shown.Line, text)
	if original.Name != nil {
		shown.Line.Speaker = r.speaker(original)
	}
	if original.HasNotes {
		shown.Notes = r.cutNotes(shown.Line, original)
	}
	shown.Values = r.values
	return shown
}

func (r *Reading) expand(line *program.Line, text *program.Text) {
	var scratch [4]string
	values := r.appendValues(scratch[:0], text)
	text.Expand(line, values)
	if text.Restyle != nil {
		line.Styled = text.Restyle(slices.Clone(values)) // a copy, so that scratch stays on the stack
	}
}

// speaker fills in a name. A table may translate it as it is written, such as
// "Sir %hero%", or else as it comes out.
func (r *Reading) speaker(text *program.Text) string {
	values := r.appendValues(nil, text.Name)
	name := strings.TrimSpace(text.Name.Fill(values))
	if r.m.translator == nil {
		return name
	}
	translated := r.m.translator.Speaker(text.Speaker)
	if translated == text.Speaker {
		return r.m.translator.Speaker(name)
	}
	var pairs []string
	for i, hole := range text.Name.Holes {
		pairs = append(pairs, hole.Source, values[i])
	}
	return strings.TrimSpace(strings.NewReplacer(pairs...).Replace(translated))
}

// cutNotes takes the notes out of a line. A translation that has left one out
// gets the original's, so that no price is ever missing.
func (r *Reading) cutNotes(line *program.Line, original *program.Text) *program.Notes {
	var notes program.Notes
	line.Styled, notes = program.CutNotes(line.Styled)
	if r.m.translator == nil {
		return &notes
	}
	var untranslated program.Line
	r.expand(&untranslated, original)
	_, own := program.CutNotes(untranslated.Styled)
	if notes.Detail.Plain == "" {
		notes.Detail = own.Detail
	}
	if notes.Reason.Plain == "" {
		notes.Reason = own.Reason
	}
	return &notes
}

// appendValues appends the value of each of a text's holes.
func (r *Reading) appendValues(values []string, text *program.Text) []string {
	size := 0
	for i := range text.Holes {
		value := r.Hole(&text.Holes[i])
		if size += len(value); size > r.m.Program.Limits.StringBytes {
			r.err, value = r.m.stringTooLong(), ""
		}
		values = append(values, value)
	}
	r.size += size
	return values
}

func (r *Reading) recall(source string) (string, bool) {
	if r.index != nil {
		i, ok := r.index[source]
		return r.values[i].Value, ok
	}
	for _, v := range r.values {
		if v.Source == source {
			return v.Value, true
		}
	}
	return "", false
}

func (r *Reading) keep(source, value string) string {
	const many = 16
	if r.values == nil {
		r.values = r.room().values[:0]
	}
	r.values = append(r.values, Filled{source, value})
	if len(r.values) >= many {
		if r.index == nil {
			r.index = map[string]int{}
		}
		for i := len(r.index); i < len(r.values); i++ {
			r.index[r.values[i].Source] = i
		}
	}
	return value
}

// Hole returns a placeholder's value.
func (r *Reading) Hole(h *program.Hole) string {
	source := h.Source
	if h.Casing != "" {
		source += " in " + h.Casing
	}
	if value, ok := r.recall(source); ok {
		return value
	}
	value := h.Literal
	if h.Var != program.NoVar {
		v := r.m.read(r.m.placeOf(r.session, r.script, h.Var))
		if v.Kind() == program.KindUnset && h.Otherwise != program.NoVar {
			v = r.m.read(r.m.placeOf(r.session, r.script, h.Otherwise))
		}
		value = r.textOf(h.Source, v)
	}
	for _, name := range h.Filters {
		r.size += len(value)
		if r.err != nil {
			break
		}
		value = r.filter(h, name, value)
		if r.size/bytesPerInstruction > r.m.Program.Limits.Instructions {
			r.err = r.m.stringTooLong()
		}
	}
	return r.keep(source, value)
}

// Suffix returns the text of an id's suffix, or "" if its value is false.
func (r *Reading) Suffix(v program.Var) string {
	source := "&" + r.m.Program.Vars[v].Name
	if value, ok := r.recall(source); ok {
		return value
	}
	if value := r.m.read(r.m.placeOf(r.session, r.script, v)); value.Truthy() {
		return r.keep(source, value.String())
	}
	return r.keep(source, "")
}

// Retranslate makes open lines and menus again, and has them reported again.
func (m *Machine) Retranslate() {
	defer m.RaisePostponed()
	defer m.postponing()()
	for _, c := range m.running {
		for _, t := range c.threads {
			c.reshow(t)
		}
		c.reportAgain(func(t *Thread) bool { return t.Wait != AtCheck })
	}
}

func (c *Conversation) reshow(t *Thread) {
	if t.Wait != AtLine && t.Wait != AtMenu {
		return
	}
	t.Shown = c.m.Reshow(c, t.Script, t.Site.Text, t.Shown.Values)
	t.Offers = slices.Clone(t.Offers)
	for i, offer := range t.Offers {
		t.Offers[i].Shown = c.m.Reshow(c, t.Script, offer.Site.Text, offer.Values)
	}
}

// ReportAgain has Poll report those of the open lines and menus that the host now shows differently.
func (m *Machine) ReportAgain(include func(*Thread) bool) {
	for _, c := range m.running {
		c.reportAgain(func(t *Thread) bool { return t.Wait != AtCheck && include(t) })
	}
}

// reportAgain has Poll report open lines, menus and checks, longest-waiting first.
func (c *Conversation) reportAgain(include func(*Thread) bool) {
	for _, t := range c.threads {
		if (t.Reportable() || t.menuUnbuilt()) && include(t) && !slices.Contains(c.unreported, t) {
			c.unreported = append(c.unreported, t)
		}
	}
	slices.SortFunc(c.unreported, BySerial)
}

// Reportable says whether the thread waits for the player.
func (t *Thread) Reportable() bool {
	return t.Wait == AtLine || t.Wait == AtCheck || t.Wait == AtMenu && t.Offers != nil
}

// menuUnbuilt says that the thread's menu has yet to be built from an edited script.
func (t *Thread) menuUnbuilt() bool { return t.Wait == AtMenu && t.Offers == nil }

// BySerial orders threads longest-waiting first.
func BySerial(a, b *Thread) int { return cmp.Compare(a.Serial, b.Serial) }
