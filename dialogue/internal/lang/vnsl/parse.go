package vnsl

import (
	"strings"
	"unicode"

	"github.com/palaver/palaver/dialogue/internal/program"
	"github.com/palaver/palaver/dialogue/internal/source"
)

// parser reads one file. A block is a line with the lines after it that are
// indented further, so an indent that every line shares changes nothing.
type parser struct {
	reader
	b      *program.Builder
	doc    *document
	scene  *declaration // the latest
	speech program.Paragraphs
	depth  int
}

func parse(b *program.Builder, f *source.File) *document {
	p := &parser{reader: reader{source: f.Text}, b: b, doc: &document{file: f}}
	body := &p.doc.top
	for p.advance(); p.within(outside); {
		// A scene's lines are blocks of their own, indented or not.
		if k, rest := p.keyword(); k == keyScene {
			p.advance()
			p.scene = p.declare(k, rest)
			body = &p.scene.body
		} else {
			*body = p.block(*body)
		}
	}
	return p.doc
}

// within reports whether the present line belongs to a block with that indent.
func (p *parser) within(indent int) bool { return p.indent > indent && !p.b.TooManyErrors() }

func (p *parser) errorf(at int, format string, args ...any) {
	p.b.Errorf(p.doc.file.At(at), format, args...)
}

// nested parses what is indented under head, unless that is too deep.
func (p *parser) nested(head line, parse func()) {
	if p.depth >= p.b.Limits.Depth && p.within(head.indent) {
		p.errorf(p.at, "answers and lists are nested more than %d deep (Limits.Depth); use scenes and goto, or raise the limit", p.b.Limits.Depth)
		p.skipUnder(head.indent)
		return
	}
	p.depth++
	parse()
	p.depth--
}

// block appends the statements of the block that starts at the present line.
func (p *parser) block(body []statement) []statement {
	switch k, rest := p.keyword(); {
	case k == keyAction || k == keyCut:
		return p.action(body)
	case k == keyScene:
		p.errorf(p.advance().at, "a scene cannot start inside an answer; move it out, and use \"- Action: goto NAME\" here")
		p.declare(k, rest)
	case k != "":
		p.definition(k, rest)
	case p.isAnswer():
		p.strayAnswers()
	case p.isBranch():
		return p.branch(body)
	case p.isItem():
		p.strayItem()
	default:
		return p.dialog(body)
	}
	return body
}

// definition parses a Start:, Include:, Character: or Macro:.
func (p *parser) definition(k keyword, name line) {
	head := p.advance()
	d := p.declare(k, name)
	switch k {
	case keyCharacter:
		d.character = p.character(d, head)
	case keyMacro:
		for p.within(head.indent) {
			if k, _ := p.keyword(); k == keyAction || k == keyCut {
				d.body = p.action(d.body)
				continue
			}
			p.errorf(p.at, "a macro holds only actions; write \"- Action: NAME\", or move this line out of the macro")
			p.skipUnder(p.advance().indent)
		}
	}
}

func (p *parser) declare(k keyword, name line) *declaration {
	d := &declaration{keyword: k, name: name.text, pos: p.doc.file.At(name.at)}
	p.doc.cost++
	switch {
	case k == keyInclude:
		if d.name = strings.Trim(d.name, `"`+curlyQuotes); d.name == "" {
			p.errorf(name.at, "Include: needs a file's path, as in \"Include: characters\"")
			return d
		}
	case d.name == "":
		p.errorf(name.at, "%s: needs a name after it", k)
	case !isName(d.name):
		p.errorf(name.at, "%.60q cannot be the name after %s:%s; a name starts with a letter, and goes on with letters, digits, _ and -",
			d.name, k, hiddenFault(d.name))
	}
	switch {
	case k != keyStart:
		p.doc.declarations = append(p.doc.declarations, d)
	case !isName(d.name):
	case p.doc.start != nil:
		p.errorf(name.at, "this file has a Start: already, on line %d; remove one of them", p.doc.start.pos.Line())
	default:
		p.doc.start = d
	}
	return d
}

// hiddenFault names what a writer may not see is wrong with a name.
func hiddenFault(name string) string {
	switch {
	case strings.ContainsAny(name, curlyQuotes+"‘’"):
		return " (it has a curly quote)"
	case strings.Contains(name, "\u00a0"):
		return " (it has a non-breaking space)"
	case strings.Contains(name, "#"):
		return " (a comment needs a line of its own)"
	case strings.ContainsFunc(name, unicode.IsSpace):
		return " (it has a space)"
	}
	return ""
}

// dialog appends a dialog block, which its actions and questions split up.
func (p *parser) dialog(body []statement) []statement {
	head, first := p.advance(), len(body)
	speaker, words := head.speaker()
	p.b.MentionNext(p.doc.file.At(head.at), program.NameSpeaker, speaker)
	if words.text != "" {
		p.speech.Add(words.text, head.at)
	}
	say := func() {
		if text, at := p.speech.Take(); text != "" {
			body = append(body, statement{at: at, speaker: speaker, text: text})
			p.doc.cost += costOf(text)
		}
	}
	// Answers may also stand right below their dialog, with its indent.
	for p.within(head.indent) || p.indent == head.indent && p.startsWithLone('?') && !p.speech.Empty() {
		switch k, _ := p.keyword(); {
		case k == keyAction || k == keyCut:
			say()
			body = p.action(body)
		case k != "":
			p.errorf(p.at, "%s: cannot stand inside dialog; remove its indent, or write %s\\: if it is text", k, k)
			say()
			p.misplaced()
		case p.isAnswer():
			say()
			p.question(body[first:], min(head.indent, p.indent-1))
		case p.isBranch():
			say()
			body = p.branch(body)
		case p.isItem():
			p.strayItem()
		default:
			if p.afterBlank {
				p.speech.Break()
			}
			l := p.advance()
			p.speech.Add(l.text, l.at)
		}
	}
	say()
	return body
}

// misplaced reads a keyword that has been reported, so that its name is known.
func (p *parser) misplaced() {
	if k, rest := p.keyword(); isName(rest.text) || k == keyInclude {
		p.definition(k, rest)
	} else {
		p.advance()
	}
}

// question gives the answers that follow to the last statement of a dialog block.
func (p *parser) question(block []statement, indent int) {
	last := len(block) - 1
	// A deadline between a question and its answers is meant for that question.
	if last > 0 && block[last].action != nil && block[last].action.name == "deadline" && isLine(block[last-1]) {
		block[last-1], block[last] = block[last], block[last-1]
	}
	if last < 0 || !isLine(block[last]) {
		p.strayAnswers()
		return
	}
	block[last].answers = p.answers(indent)
}

func isLine(s statement) bool { return s.action == nil && s.answers == nil && s.branches == nil }

func (p *parser) answers(indent int) []answer {
	var answers []answer
	for p.within(indent) && p.isAnswer() {
		head := p.advance()
		a := answer{at: head.at, text: head.from(1).text}
		if a.text == "" {
			p.errorf(head.at, "an answer needs its text after the ?")
		}
		p.doc.cost += costOf(a.text)
		p.nested(head, func() {
			for p.within(head.indent) {
				if a.body != nil || !p.answerSetting(&a) {
					a.body = p.block(a.body)
				}
			}
		})
		answers = append(answers, a)
	}
	return answers
}

func (p *parser) strayAnswers() {
	p.errorf(p.at, "this answer has no question; put a line of dialog right above it, after any action, or write \\? if it is text")
	p.answers(p.indent - 1)
}

func (p *parser) strayItem() {
	item := p.advance()
	remedy := `write "- Action: NAME", indent it under an action or a character, or write \- if it is text`
	word, _, _ := strings.Cut(item.from(1).text, " ")
	if source.Closest(word, func(yield func(string) bool) { yield("Action:") }) != "" {
		remedy = `did you mean "Action:"?`
	}
	if key, _ := item.setting(); isAnswerSetting(key) {
		remedy = answerSettings
	} else if word == keyIf || word == keyElse {
		remedy = `a branch has a colon, as in "- if: coins >= 2", "- else if: coins == 1" and "- else:"`
	}
	p.errorf(item.at, "this list item belongs to nothing; %s", remedy)
	p.skipUnder(item.indent)
}

// action appends an Action: with its options, or a Cut:.
func (p *parser) action(body []statement) []statement {
	k, rest := p.keyword()
	head := p.advance()
	a := &action{pos: p.doc.file.At(rest.at), text: rest.text, cut: k == keyCut}
	p.doc.cost += costOf(a.text)
	if a.cut {
		a.pos.Offset = head.at
		if rest.text != "" && (p.scene == nil || rest.text != p.scene.name) {
			p.errorf(rest.at, "Cut: takes nothing after it; remove %.60q, or write Cut\\: if it is text", rest.text)
		}
		return append(body, statement{at: head.at, action: a})
	}
	if items := p.list(head); items != nil {
		options := listValue(items)
		a.options = &options
	}
	switch words, ok := p.words(rest); {
	case !ok:
	case len(words) == 0 || words[0].String() == "":
		p.errorf(rest.at, "Action: needs a name, as in \"Action: set background harbour\"")
	default:
		a.name, a.args = words[0].String(), words[1:]
		body = append(body, statement{at: head.at, action: a})
	}
	return body
}
