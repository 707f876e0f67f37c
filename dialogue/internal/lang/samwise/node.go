package samwise

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/palaver/palaver/dialogue/internal/source"
)

type kind uint8

const (
	broken  kind = iota // its mistake has been reported
	tooDeep             // stands for all that is nested beyond the limit
	group               // a label or attributes alone
	speech              // a caption too
	choice
	fallback
	score
	loop
	clamp
	pingPong
	check
	jump
	fork
	anonymousFork
	await
	join
	cancel
	interruptible
	resetInterruptible
	wait
	builtInCode
	embeddedCode
	// These stand under a choice, a check, or a node that selects.
	option
	branch
)

const endLabel = "end"

// node is one line, taken apart.
type node struct {
	kind       kind
	line       source.Piece
	label      *target
	attributes []source.Piece
	// name is a speaker's or a fork's, or a branch's sign. operand is what follows
	// the node's mark: text, a target, a variable, or code without its braces.
	name     string
	operand  source.Piece
	embedded bool // a fork's or await's operand is code
	mute     bool
	returns  bool
	tags     []string
	id       string
	fork     *forkBlock
	children []*node
}

// marks start the nodes that need no name. A longer mark comes before its prefix.
var marks = []struct {
	mark string
	kind kind
}{
	{"*", speech}, {"->", jump}, {"=>", fork}, {"<=>", await}, {"<=", join}, {"<!=", cancel},
	{">>>", clamp}, {">>", loop}, {"><", pingPong}, {"?", fallback}, {"%", score}, {"$", check},
	{"!!", resetInterruptible}, {"!", interruptible},
}

// marksAfterName are those that follow a speaker's or a fork's name.
var marksAfterName = []struct {
	mark string
	kind kind
}{{">", speech}, {":", choice}, {"=>", fork}, {"<=>", broken}, {"<=", join}, {"<!=", cancel}}

func (k kind) selects() bool { return k >= fallback && k <= pingPong }

// ownsChildren reports whether what is indented below a node is a part of it,
// rather than a block that only shares its condition.
func (k kind) ownsChildren() bool {
	return k >= choice && k <= check || k == anonymousFork || k == interruptible || k == resetInterruptible || k >= option
}

func (n *node) takesChildren() bool {
	return n.kind <= group || n.kind.ownsChildren() || n.attributes != nil
}

func isWordRune(r rune) bool {
	return r == '_' || unicode.IsLetter(r) || unicode.IsDigit(r) || unicode.IsMark(r)
}

func isNameRune(r rune) bool { return r == '.' || r == '-' || isWordRune(r) }

// child reads a line as what may stand under its parent.
func (r *reader) child(n *node, parent kind) {
	text := n.line.Text
	dashed := text[0] == '-' && !strings.HasPrefix(text, "->")
	returning, plus := strings.HasPrefix(text, "<-"), text[0] == '+'
	switch {
	case parent == choice && (dashed || returning):
		r.option(n)
	case parent.selects() && dashed, parent == check && (dashed || plus):
		r.branch(n, parent)
	case parent == choice:
		r.refuseLabel(n.line)
		r.errorf(n.line, "only options stand under a choice; start this line with - or --, or indent it under an option")
	case parent.selects():
		r.refuseLabel(n.line)
		r.errorf(n.line, "only branches stand here; write a line with - and indent this one under it")
	case parent == check:
		r.refuseLabel(n.line)
		r.errorf(n.line, "only + and - stand under a check; indent this line under one of them")
	case !dashed && !returning && !plus:
		r.node(n)
	case parent != broken:
		r.errorf(n.line, "an option or a branch must be indented under its choice (`Name:`), check or selection")
	}
}

func (r *reader) option(n *node) {
	rest := n.line
	n.kind, n.returns = option, rest.Take("<")
	if n.mute = rest.Take("--"); !n.mute {
		rest.Take("-")
	}
	if strings.HasPrefix(rest.Text, "[") && !startsWithMarkup(rest.Text) && !r.attributes(n, &rest) {
		n.kind = broken
		return
	}
	if n.operand = r.beforeTags(n, rest); n.operand.Text == "" {
		r.errorf(n.operand, "this option has no text; write what the player picks")
	}
}

// startsWithMarkup tells `[b]Never![/b]` from an option's attributes.
func startsWithMarkup(text string) bool {
	tag, rest, _ := strings.Cut(text[1:], "]")
	name, _, _ := strings.Cut(tag, "=")
	name, _, _ = strings.Cut(name, " ")
	return tag == "lb" || strings.HasSuffix(tag, "/") || strings.Contains(rest, "[/"+name+"]")
}

func (r *reader) branch(n *node, parent kind) {
	rest := n.line
	n.name = rest.Text[:1]
	rest.Take(n.name)
	if parent != check && strings.HasPrefix(rest.Text, "[") && !r.attributes(n, &rest) {
		return
	}
	if rest = r.beforeTags(n, rest); rest.Text != "" {
		r.errorf(rest, "a branch's nodes go on the lines below its %s, indented", n.name)
	}
	n.kind = branch
}

func (r *reader) node(n *node) {
	rest := n.line
	if strings.HasPrefix(rest.Text, "(") {
		var label source.Piece
		if label, rest = r.labelBefore(rest); label.Text == "" {
			r.refuseLabel(n.line)
			return
		}
		r.define(label, n)
	}
	for strings.HasPrefix(rest.Text, "[") && variableSpeaker(rest).Text == "" {
		if !r.attributes(n, &rest) {
			return
		}
	}
	if strings.HasPrefix(rest.Text, "{") {
		r.code(n, rest)
		return
	}
	if rest.Text == "" || rest.Text[0] == '#' && rest != n.line {
		n.kind = group
		r.beforeTags(n, rest)
		return
	}
	payload := rest
	if n.kind, n.name = takeMark(&rest); n.kind == broken {
		r.refuseLabel(payload)
		r.errorf(payload, "this is not a node%s; %s", source.NameOddQuotes(payload.Text[:min(len(payload.Text), 3)]), remedyFor(payload))
		return
	}
	if (n.kind == fork || n.kind == await) && strings.HasPrefix(rest.Text, "{{") {
		kind := n.kind
		n.kind = broken
		r.code(n, rest)
		if n.kind != broken {
			n.kind, n.embedded = kind, true
		}
		return
	}
	n.operand = r.beforeTags(n, rest)
	r.checkOperand(n)
}

// takeMark reads what says a node's kind, and the name before it.
func takeMark(rest *source.Piece) (kind, string) {
	for _, m := range marks {
		if rest.Take(m.mark) {
			return m.kind, ""
		}
	}
	name, after := rest.While(isNameRune)
	if speaker := variableSpeaker(*rest); speaker.Text != "" {
		name, after = speaker, rest.From(len(speaker.Text))
	}
	*rest = after.Trim()
	for _, m := range marksAfterName {
		if name.Text != "" && rest.Take(m.mark) {
			return m.kind, name.Text
		}
	}
	if name.Text == "wait" {
		return wait, ""
	}
	return broken, ""
}

// variableSpeaker returns the [name/] that starts a speech or a choice, if there is one.
func variableSpeaker(text source.Piece) source.Piece {
	if strings.HasPrefix(text.Text, "[") {
		name, after := text.From(1).While(isNameRune)
		if name.Text != "" && after.Take("/]") && strings.IndexAny(after.Text, ">:") == 0 {
			return text.To(len(name.Text) + len("[/]"))
		}
	}
	return text.To(0)
}

func remedyFor(payload source.Piece) string {
	before, _, hasSpeaker := strings.Cut(payload.Text, "> ")
	switch {
	case payload.Text[0] == '(':
		return "a label goes first on its line, before any attributes"
	case payload.Text[0] == '#':
		return "a comment starts with //"
	case strings.HasSuffix(before, "<="):
		return "an await has no name; write `<=> Target`"
	case strings.HasPrefix(payload.Text, "//"):
		return misplacedComment
	case (hasSpeaker || strings.HasSuffix(before, ":")) && len(before) < 40:
		return "a speaker's name is one word of letters, digits, _, - and ."
	}
	return "start a caption with * and speech with `Name>`"
}

func (r *reader) checkOperand(n *node) {
	operand := n.operand
	var mistake string
	_, odd := operand.While(isNameRune)
	switch n.kind {
	case choice:
		if operand.Text != "" {
			mistake = "`" + n.name + ":` opens a choice, whose options go below it; for speech write `" + n.name + ">`"
		}
	case fallback, score, join, cancel:
		if operand.Text != "" {
			mistake = "nothing but tags can follow here"
		}
		if operand.Text != "" && n.kind >= join {
			mistake += "; a fork's name goes before the arrow"
		}
	case check:
		if operand.Text == "" || odd.Text != "" {
			mistake = "a check needs a name of one word, as in `$ climb`"
		}
	case jump, await:
		if operand.Text == "" {
			mistake = "a label or a dialogue must follow the arrow"
		}
	case fork:
		if operand.Text == "" {
			n.kind = anonymousFork
		}
	}
	if mistake != "" {
		r.errorf(operand, "%s", mistake)
		n.kind = broken
	}
}

// code reads `{ code }` or `{{ code }}`.
func (r *reader) code(n *node, rest source.Piece) {
	kind, braces, end := builtInCode, 1, indexOutsideQuotes(rest.Text, '}')
	if strings.HasPrefix(rest.Text, "{{") {
		kind, braces, end = embeddedCode, 2, endOfEmbedded(rest.Text)
	}
	if end < 0 {
		r.errorf(rest, "this code is never closed; end it with %s on the same line, and close its quotes", "}}"[:braces])
		return
	}
	if extra := r.beforeTags(n, rest.From(end+braces)); extra.Text != "" {
		r.errorf(extra, "nothing but tags can follow code; put this on a line of its own")
		return
	}
	n.kind, n.operand = kind, rest.To(end).From(braces).Trim()
}

// endOfEmbedded finds the }} that closes the {{ at the start of text. Braces
// within the code must pair up.
func endOfEmbedded(text string) int {
	depth := 0
	for i := 2; i < len(text); i++ {
		switch {
		case text[i] == '{':
			depth++
		case text[i] != '}':
		case depth > 0:
			depth--
		case strings.HasPrefix(text[i:], "}}"):
			return i
		}
	}
	return -1
}

// quotationSize is how many more bytes belong to the quotation that text starts with, if any.
func quotationSize(text string) int {
	if first, _ := utf8.DecodeRuneInString(text); isQuote(first) {
		if _, after, closed := cutQuoted(text); closed {
			return len(text) - len(after) - 1
		}
	}
	return 0
}

// attributes takes a list in brackets off rest, and reports whether it was sound.
func (r *reader) attributes(n *node, rest *source.Piece) bool {
	text, start, parentheses := rest.Text, 1, 0
	for i := start; i < len(text); i++ {
		switch {
		case strings.HasPrefix(text[i:], "{{"):
			end := endOfEmbedded(text[i:])
			if end < 0 {
				r.errorf(rest.From(i), "this code is never closed; end it with }} on the same line")
				return false
			}
			i += end
		case text[i] == '(':
			parentheses++
		case text[i] == ')':
			parentheses--
		case parentheses > 0 && text[i] != ']':
			i += quotationSize(text[i:])
		case text[i] == ',' || text[i] == ']':
			n.attributes, start = append(n.attributes, rest.To(i).From(start).Trim()), i+1
			if text[i] == ']' {
				*rest = rest.From(start).Trim()
				return true
			}
		}
	}
	r.errorf(*rest, "these attributes are never closed; add ]")
	return false
}
