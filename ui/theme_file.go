package ui

import (
	"errors"
	"fmt"
	"image"
	"image/color"
	"io/fs"
	"maps"
	"math"
	"reflect"
	"slices"
	"strings"
	"time"

	"github.com/hajimehoshi/ebiten/v2"

	"github.com/palaver/palaver/render"
)

// LoadTheme reads a JSON file, and returns the theme base with that file's changes:
//
//	{"panel": {"image": "frame.png", "slices": 8}, "font": "book.ttf", "accent": "#c33", "box": {"rows": 2}}
//
// The file's keys are "base", which names a built-in theme to start from instead, the
// fields of [Skin], and then any field of Theme. Pictures and fonts are named by their
// paths from the file's folder. In a file with the key "theme", only that value is read.
//
// The error lists each mistake at its line, and base then comes back unchanged.
func LoadTheme(files fs.FS, name string, base Theme) (Theme, error) {
	r := themeReader{files: files}
	return r.read(name, base)
}

// builtInThemes is a function, because a variable would link all the themes into every game.
func builtInThemes() map[string]func() Theme {
	return map[string]func() Theme{"modern": ModernTheme, "pixel": PixelTheme, "novel": NovelTheme}
}

var placements = map[string]Placement{"bottom": PlaceBottom, "top": PlaceTop, "middle": PlaceMiddle}

// themeReader reads one theme file. It finds the fields by reflection, so that the
// file's keys need no list of their own.
type themeReader struct {
	files    fs.FS
	file     jsonFile
	used     []string // the paths of the pictures and fonts that the file names
	middles  map[*ebiten.Image]color.Color
	mistakes []error
}

func (r *themeReader) read(name string, base Theme) (_ Theme, err error) {
	if r.file, err = readJSON(r.files, name); err != nil {
		return base, fmt.Errorf("cannot read the theme: %w", err)
	}
	root, err := r.file.parse()
	if err != nil {
		return base, err
	}
	if inner := root.member("theme"); inner != nil {
		root = inner
	}
	theme := r.theme(root, base)
	if len(r.mistakes) > 0 {
		return base, errors.Join(r.mistakes...)
	}
	return theme, nil
}

func (r *themeReader) fail(n *jsonNode, format string, args ...any) {
	const mostMistakes = 20
	if len(r.mistakes) < mostMistakes {
		r.mistakes = append(r.mistakes, r.file.errorAt(n.offset, fmt.Errorf(format, args...)))
	}
}

func (r *themeReader) expected(n *jsonNode, what string) {
	if n.key == "" {
		r.fail(n, "write %s here", what)
	} else {
		r.fail(n, "%q must be %s", n.key, what)
	}
}

func (r *themeReader) theme(root *jsonNode, t Theme) Theme {
	base := root.member("base")
	if _, named := root.token.(string); named {
		base = root
	} else if !root.isObject() {
		r.expected(root, `an object, such as {"accent": "gold"}`)
		return t
	}
	if base != nil {
		if builtIn, ok := choose(r, base, builtInThemes()); ok {
			styles := t.Styles // the game's icons and effects, which no file can name
			t = builtIn()
			t.Styles = styles
		}
	}
	var skin Skin
	skinFields, themeFields := fieldsOf(&skin), fieldsOf(&t)
	known := slices.Concat([]string{"base"}, slices.Collect(maps.Keys(skinFields)), slices.Collect(maps.Keys(themeFields)))
	var details []*jsonNode
	for _, n := range root.children {
		key := r.knownKey(n, known)
		if field, ok := skinFields[key]; ok {
			r.set(field, n)
		} else if _, ok := themeFields[key]; ok {
			details = append(details, n)
		}
	}
	if skin.Background == nil {
		skin.Background = r.middles[skin.Panel.Image]
	}
	t = t.WithSkin(skin)
	for _, n := range details {
		r.set(themeFields[r.knownKey(n, known)], n)
	}
	return t
}

// fieldsOf returns the fields of the struct that a pointer points at, by their keys.
func fieldsOf(pointer any) map[string]reflect.Value {
	fields, v := map[string]reflect.Value{}, reflect.ValueOf(pointer).Elem()
	for i := range v.NumField() {
		// Styles are Go functions.
		if f := v.Type().Field(i); f.IsExported() && f.Type != reflect.TypeFor[render.Styles]() {
			fields[strings.ToLower(f.Name[:1])+f.Name[1:]] = v.Field(i)
		}
	}
	return fields
}

// knownKey returns a member's key as it is spelt among the known ones, or else reports it.
func (r *themeReader) knownKey(n *jsonNode, known []string) string {
	if i := slices.IndexFunc(known, func(key string) bool { return strings.EqualFold(key, n.key) }); i >= 0 {
		return known[i]
	}
	r.fail(n, "there is no key %q here; write one of %s", n.key, strings.Join(slices.Compact(slices.Sorted(slices.Values(known))), ", "))
	return ""
}

func choose[T any](r *themeReader, n *jsonNode, choices map[string]T) (T, bool) {
	name, _ := n.token.(string)
	choice, ok := choices[strings.ToLower(name)]
	if !ok {
		r.expected(n, `one of "`+strings.Join(slices.Sorted(maps.Keys(choices)), `", "`)+`"`)
	}
	return choice, ok
}

// set gives a field a node's value. Null clears the field.
func (r *themeReader) set(field reflect.Value, n *jsonNode) {
	if n.token == nil {
		field.SetZero()
		return
	}
	switch p := field.Addr().Interface().(type) {
	case *color.Color:
		*p = r.color(n)
	case **ebiten.Image:
		*p = r.picture(n)
	case **render.Font:
		*p = r.font(n)
	case *render.Insets:
		r.setInsets(p, n)
	case *render.Panel:
		r.setPanel(p, n)
	case *Placement:
		*p, _ = choose(r, n, placements)
	case *time.Duration:
		*p = time.Duration(r.number(n, 0, 10, "seconds") * float64(time.Second))
	case *int:
		*p = r.wholeNumber(n)
	case *float64:
		least := 0.0
		if strings.EqualFold(n.key, "shadowOffset") {
			least = -largestThemeNumber
		}
		*p = r.number(n, least, largestThemeNumber, "a number")
	case *bool:
		var ok bool
		if *p, ok = n.token.(bool); !ok {
			r.expected(n, "true or false, with no quotes")
		}
	default:
		r.setFields(p, n)
	}
}

// setFields changes the struct that a pointer points at, by an object's members.
func (r *themeReader) setFields(pointer any, n *jsonNode) {
	if reflect.TypeOf(pointer).Elem().Kind() != reflect.Struct {
		r.fail(n, "%q can only be set in Go", n.key)
		return
	}
	if !n.isObject() {
		r.expected(n, "an object, in { }")
		return
	}
	fields := fieldsOf(pointer)
	known := slices.Collect(maps.Keys(fields))
	for _, child := range n.children {
		if key := r.knownKey(child, known); key != "" {
			r.set(fields[key], child)
		}
	}
}

const largestThemeNumber = 10000

func (r *themeReader) number(n *jsonNode, least, most float64, what string) float64 {
	value, ok := n.token.(float64)
	if !ok || value < least || value > most {
		r.expected(n, fmt.Sprintf("%s from %g to %g, with no quotes", what, least, most))
		return 0
	}
	return value
}

func (r *themeReader) wholeNumber(n *jsonNode) int {
	value := r.number(n, 0, largestThemeNumber, "a whole number")
	if value != math.Trunc(value) {
		r.expected(n, "a whole number")
	}
	return int(value)
}

func (r *themeReader) color(n *jsonNode) color.Color {
	name, _ := n.token.(string)
	c, ok := render.ParseColor(name)
	if !ok {
		r.expected(n, `a colour, such as "gold", "#402818" or "#402818cc"`)
	}
	return c
}

func (r *themeReader) setInsets(in *render.Insets, n *jsonNode) {
	switch _, single := n.token.(float64); {
	case single:
		*in = around(r.wholeNumber(n))
	case n.isObject():
		r.setFields(in, n)
	default:
		r.expected(n, `one number, or an object such as {"left": 8, "top": 4, "right": 8, "bottom": 4}`)
	}
}

func (r *themeReader) setPanel(p *render.Panel, n *jsonNode) {
	before := p.Image
	if _, named := n.token.(string); named {
		p.Image = r.picture(n)
	} else {
		r.setFields(p, n)
	}
	if n.member("fill") != nil && n.member("fillBottom") == nil {
		p.FillBottom = nil
	}
	if p.Image == nil {
		return
	}
	size := p.Image.Bounds().Size()
	if p.Image != before {
		// The colours of the panel that the picture replaces would show in a bubble's tail.
		if n.member("fill") == nil {
			p.Fill, p.FillBottom, p.Border = nil, nil, nil
		}
		if n.member("slices") == nil {
			third := size.Div(3)
			p.Slices = insets(third.X, third.Y, third.X, third.Y)
		}
	}
	if !image.Pt(across(p.Slices), down(p.Slices)).In(image.Rectangle{Max: size}) {
		r.fail(n, `the slices leave no middle in a picture of %d×%d pixels; make "slices" smaller`, size.X, size.Y)
	}
}
