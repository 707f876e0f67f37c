package workbench

import (
	"image"
	"image/color"
	"slices"
	"strings"
	"time"

	"github.com/palaver/palaver/dialogue"
	"github.com/palaver/palaver/ui/workbench/internal/widget"
)

const (
	glowTime      = 4 * time.Second
	recentChanges = 5 // whose old values are on show
)

var scopes = []struct {
	scope       dialogue.Scope
	name, lasts string
}{
	{dialogue.SessionScope, "Session", "for this conversation"},
	{dialogue.MapScope, "Map", "until it is released"},
	{dialogue.GameScope, "Game", "for the playthrough"},
	{dialogue.PersistentScope, "Persistent", "for all playthroughs"},
}

// inspector lists the variables by scope, and changes them. Its one field both
// filters the list and takes assignments.
type inspector struct {
	field   widget.Field
	scroll  widget.Scroll
	rows    []variable
	filter  string // that the rows were made with
	stale   bool
	changes []change // the recent ones, latest last
	reveal  string   // the variable to scroll to
}

// variable is a row. One with no name is the heading of scopes[scope].
type variable struct {
	name  string
	value dialogue.Value
	scope int
}

type change struct {
	dialogue.Change
	at time.Duration
}

func (in *inspector) note(c dialogue.Change, now time.Duration) {
	in.changes = slices.DeleteFunc(in.changes, func(old change) bool { return old.Name == c.Name })
	in.changes = append(in.changes[max(0, len(in.changes)+1-recentChanges):], change{c, now})
	in.stale, in.reveal = true, c.Name
}

func (in *inspector) list(rt *dialogue.Runtime, filter string) {
	groups := map[dialogue.Scope][]variable{}
	for name, value := range rt.Variables() {
		if strings.Contains(strings.ToLower(name), filter) {
			groups[rt.Scope(name)] = append(groups[rt.Scope(name)], variable{name: name, value: value})
		}
	}
	in.rows, in.filter, in.stale = nil, filter, false
	for i, s := range scopes {
		if group := groups[s.scope]; len(group) > 0 {
			in.rows = append(append(in.rows, variable{scope: i}), group...)
		}
	}
}

func (in *inspector) run(c *widget.Canvas, section image.Rectangle, rt *dialogue.Runtime) {
	heading(c, &section, "VARIABLES")
	entered := c.Field(&in.field, widget.Pad(widget.CutTop(&section, c.Px(28)), c.Px(12), 0), "Filter, or type  name = value")
	widget.CutTop(&section, c.Px(6))
	name, value, assigns := splitAssignment(in.field.Text())
	if entered && assigns && name != "" {
		rt.Set(name, parseValue(value, rt.Get(name)))
		in.field = widget.Field{}
	} else if entered {
		in.field.Focused = false
	}

	filter := strings.ToLower(name)
	if assigns {
		filter = ""
	}
	if in.stale || filter != in.filter {
		in.list(rt, filter)
	}
	height := c.Px(22)
	// The list never moves under the pointer.
	if in.reveal != "" && !c.Hovered(section) {
		if i := slices.IndexFunc(in.rows, func(v variable) bool { return v.name == in.reveal }); i >= 0 {
			in.scroll.Reveal(section, (i-1)*height, (i+1)*height)
		}
	}
	in.reveal = ""
	if len(in.rows) == 0 && filter != "" {
		placeholder(c, section, "None that is set has this name. Add = and a value to set it.")
	} else if len(in.rows) == 0 {
		placeholder(c, section, "None is set yet.")
	}
	c.Rows(&in.scroll, section, len(in.rows), height, func(i int, r image.Rectangle) {
		if v := in.rows[i]; v.name != "" {
			in.runVariable(c, r, rt, v)
			return
		}
		s, row := scopes[in.rows[i].scope], widget.Pad(r, c.Px(12), 0)
		if s.scope == dialogue.MapScope && c.RightButton(&row, widget.Button{Text: "Release", Small: true}) {
			rt.Release(s.scope)
		}
		c.Left(&row, s.name, widget.Style{Size: 12, Bold: true, Color: widget.Muted})
		c.Left(&row, s.lasts, widget.Style{Size: 12, Color: widget.Faint})
	})
}

func (in *inspector) runVariable(c *widget.Canvas, r image.Rectangle, rt *dialogue.Runtime, v variable) {
	fill, was := widget.Ground, ""
	if c.Hovered(r) {
		fill = widget.Mix(widget.Ground, widget.Raised, 0.5)
	}
	row := widget.Pad(r, c.Px(12), 0)
	if i := slices.IndexFunc(in.changes, func(c change) bool { return c.Name == v.name }); i >= 0 {
		last := in.changes[i]
		c.Fill(widget.Mix(fill, widget.Amber, 0.25*max(0, 1-float64(c.Clock-last.at)/float64(glowTime))), 0, r)
		c.Fill(widget.Amber, 1, image.Rect(r.Min.X+c.Px(3), r.Min.Y+c.Px(4), r.Min.X+c.Px(5), r.Max.Y-c.Px(4)))
		if last.Old.IsSet() {
			was = literal(last.Old) + " →"
		}
	} else {
		c.Fill(fill, 0, r)
	}

	name := widget.Style{Size: 12, Mono: true}
	nameRoom := widget.CutLeft(&row, min(c.Label(v.name, name).Size.X+c.Px(8), row.Dx()*3/5))
	c.Left(&nameRoom, v.name, name)
	// A short value keeps its room, so that the buttons stay under the pointer as it changes.
	text, style := literal(v.value), widget.Style{Size: 12, Mono: true, Color: valueColor(v.value)}
	if c.Hovered(r) {
		room := widget.CutRight(&row, max(c.Px(48), min(c.Label(text, style).Size.X+c.Px(8), row.Dx()-c.Px(30))))
		c.Right(&room, text, style)
		for _, e := range quickEdits(v.value) {
			if c.RightButton(&row, widget.Button{Text: e.label, Small: true}) {
				rt.Set(v.name, e.result)
				return
			}
		}
		if c.Clicked(r) {
			in.field.Edit(v.name+" = ", text)
		}
		return
	}
	c.Right(&row, text, style)
	if was != "" && row.Dx() > c.Px(30) {
		c.Right(&row, was, widget.Style{Size: 12, Color: widget.Faint})
	}
}

type quickEdit struct {
	label  string
	result dialogue.Value
}

// quickEdits returns what a mouse alone can make of a value, from right to left.
func quickEdits(v dialogue.Value) []quickEdit {
	unset := quickEdit{label: "×"}
	switch v.Kind() {
	case dialogue.KindBool:
		return []quickEdit{{"flip", dialogue.Bool(!v.Bool())}, unset}
	case dialogue.KindInt:
		return []quickEdit{{"+", dialogue.Int(v.Int64() + 1)}, {"−", dialogue.Int(v.Int64() - 1)}, unset}
	case dialogue.KindFloat:
		return []quickEdit{{"+", dialogue.Float(v.Float() + 1)}, {"−", dialogue.Float(v.Float() - 1)}, unset}
	}
	return []quickEdit{unset}
}

func valueColor(v dialogue.Value) color.Color {
	switch v.Kind() {
	case dialogue.KindBool:
		return widget.Violet
	case dialogue.KindString:
		return widget.Green
	}
	return widget.Blue
}
