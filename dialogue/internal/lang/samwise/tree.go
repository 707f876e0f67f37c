package samwise

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/palaver/palaver/dialogue/internal/program"
	"github.com/palaver/palaver/dialogue/internal/source"
)

// reader reads one file's titles, and nests its nodes by their indentation.
type reader struct {
	*compiler
	found  []*dialogue
	nodes  int
	open   []openNode // the last node at each depth
	indent byte       // what the file indents with; 0 until it has
	spare  []node
}

type openNode struct {
	*node
	width int
	fork  *forkBlock // that its children lie in
}

func (r *reader) file(f *source.File) {
	r.dialogue = nil
	for offset, text := range f.Lines() {
		line := source.Piece{Text: text, Pos: f.At(offset)}.Trim()
		switch first, _ := line.First(); {
		case r.b.TooManyErrors():
			return
		case line.Text == "" || strings.HasPrefix(line.Text, "//"):
		case isAdornment(first) && !strings.HasPrefix(line.Text, "=>"):
			r.title(line)
		default:
			if r.dialogue == nil {
				r.errorf(line, "this node is in no dialogue; put a title above it, such as `§ Greeting` or `=== Greeting`")
				r.begin(line.To(0))
			}
			r.place(line, text[:line.Pos.Offset-offset])
		}
	}
}

func isAdornment(r rune) bool {
	return r == '=' || r == '~' || r >= utf8.RuneSelf && strings.ContainsRune("§¶‗¯«»±─┬┼│┤├┴┐┘┌└═╦╬║╣╠╩╗╝╔╚░▒▓█▀■▄", r)
}

func (r *reader) title(line source.Piece) {
	frame := func(r rune) bool { return isAdornment(r) || unicode.IsSpace(r) }
	title, _ := cutTags(line)
	if title = title.TrimFunc(frame); title.Text == "" {
		return
	}
	label := source.Piece{Text: strings.Join(strings.Fields(strings.ReplaceAll(title.Text, `\#`, "#")), ""), Pos: title.Pos}
	written := title
	if strings.HasPrefix(title.Text, "(") {
		label, title = r.labelBefore(title)
		written = label
		if label.Text != "" && !startsUpper(label.Text) {
			r.errorf(label, "a dialogue's label starts with a capital letter, and %s does not", label.Quoted())
		}
	}
	if title.Text != "" && !startsUpper(title.Text) {
		r.errorf(title, "a title starts with a capital letter, and %s does not", title.Quoted())
	}
	r.begin(label)
	r.dialogue.written = written
	if first := r.dialogues[label.Text]; first != nil {
		r.errorf(label, "the dialogue at %s:%d has the label %s too; rename one, or start its title with (AnotherLabel)",
			first.name.Pos.File.Path, first.name.Pos.Line(), label.Quoted())
	} else if label.Text != "" {
		r.dialogues[label.Text] = r.dialogue
		r.b.Define(label.Pos.File, program.NameEntry, label.Text)
	}
}

func (r *reader) begin(label source.Piece) {
	r.dialogue, r.open = &dialogue{name: label, body: node{kind: group}, start: target{code: r.b.NewLabel()}}, r.open[:0]
	r.found = append(r.found, r.dialogue)
}

// startsUpper also takes the letters of scripts that have no case.
func startsUpper(text string) bool {
	r, _ := utf8.DecodeRuneInString(text)
	return unicode.IsLetter(r) && !unicode.IsLower(r)
}

func startsLower(text string) bool {
	r, _ := utf8.DecodeRuneInString(text)
	return unicode.IsLower(r)
}

// labelBefore splits `(label) rest`. The label is empty if it is malformed.
func (r *reader) labelBefore(line source.Piece) (label, rest source.Piece) {
	label, rest, closed := line.From(1).Cut(")")
	label = label.Trim()
	switch _, odd := label.While(isWordRune); {
	case !closed:
		r.errorf(line, "this label is never closed; add )")
	case label.Text == "" || odd.Text != "":
		r.errorf(odd, "a label is one word of letters, digits and _%s", source.NameOddQuotes(odd.Text))
	default:
		return label, rest.Trim()
	}
	return label.To(0), rest.Trim()
}

// place reads a node and puts it under its parent.
func (r *reader) place(line source.Piece, indentation string) {
	width, consistent := r.measure(line, indentation)
	depth := len(r.open)
	for depth > 0 && r.open[depth-1].width >= width {
		depth--
	}
	if depth < len(r.open) && r.open[depth].width != width && consistent {
		r.errorf(line, "this line's indentation matches none of the nodes above it; line it up with one")
	}
	if depth > r.b.Limits.Depth {
		if len(r.open) == depth && r.open[depth-1].kind != tooDeep {
			r.errorf(line, "nodes are nested more than %d deep (Limits.Depth)", r.b.Limits.Depth)
			r.open = append(r.open, openNode{node: &node{kind: tooDeep}, width: width})
		}
		return
	}
	parent := openNode{node: &r.dialogue.body}
	if depth > 0 {
		parent = r.open[depth-1]
	}
	if len(r.spare) == 0 {
		r.spare = make([]node, min(r.nodes+8, 512))
	}
	n := &r.spare[0]
	r.spare, r.nodes, n.line = r.spare[1:], r.nodes+1, line
	if len(parent.children) == 0 && !parent.takesChildren() {
		r.errorf(line, "this line is indented, but the node above takes no block; unindent it, or give that node a [condition]")
	}
	r.fork = parent.fork
	r.child(n, parent.kind)
	if n.kind == anonymousFork {
		r.forkBlocks++
		n.fork = &forkBlock{outer: r.fork, number: r.forkBlocks, after: r.b.NewLabel()}
		r.fork = n.fork
	}
	parent.children = append(parent.children, n)
	r.open, r.fork = append(r.open[:depth], openNode{n, width, r.fork}), nil
}

// measure returns an indentation's width, and reports one that mixes tabs and spaces.
func (r *reader) measure(line source.Piece, indentation string) (width int, consistent bool) {
	if indentation == "" {
		return 0, true
	}
	if r.indent == 0 {
		r.indent = ' '
		if indentation[0] == '\t' {
			r.indent = '\t'
		}
	}
	// A tab's width matters only to make sense of what follows the mistake.
	tabs := strings.Count(indentation, "\t")
	width = utf8.RuneCountInString(indentation) + 3*tabs
	switch {
	case r.indent == ' ' && tabs > 0:
		r.errorf(line, "this line is indented with a tab, but the file uses spaces; use one or the other")
	case r.indent == '\t' && tabs < len(indentation):
		r.errorf(line, "this line is indented with spaces, but the file uses tabs; use one or the other")
	default:
		return width, true
	}
	return width, false
}

// refuseLabel notes the `(label)` that text may start with, on a line with a mistake.
func (r *reader) refuseLabel(text source.Piece) {
	if !text.Take("(") {
		return
	}
	if r.dialogue.refused == nil {
		r.dialogue.refused = map[string]bool{}
	}
	label, _, _ := text.Cut(")")
	r.dialogue.refused[label.Trim().Text] = true
}

func (r *reader) define(label source.Piece, n *node) {
	d := r.dialogue
	switch first := d.labels[label.Text]; {
	case label.Text == "":
	case label.Text == endLabel:
		r.errorf(label, "`-> end` always ends the thread, so no node can have that label; choose another")
	case !startsLower(label.Text):
		r.errorf(label, "a node's label starts with a small letter, and %s does not", label.Quoted())
		r.refuseLabel(n.line)
	case first != nil:
		r.errorf(label, "line %d has the label %s too; rename one", first.pos.Line(), label.Quoted())
	default:
		if d.labels == nil {
			d.labels = map[string]*target{}
		}
		n.label = &target{r.b.NewLabel(), label.Pos, r.fork}
		d.labels[label.Text] = n.label
	}
}
