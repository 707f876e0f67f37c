package clyde

import (
	"strings"
	"unicode"

	"github.com/palaver/palaver/dialogue/internal/markuptext"
	"github.com/palaver/palaver/dialogue/internal/program"
)

// speech = speaker body | [speaker] text trailer {continuation} [options]
//
// The statement's clauses start at first.
func (p *parser) speech(first, level int) *node {
	n := p.newNode(nodeLine)
	speaker := p.speaker
	if p.further {
		speaker = ""
	}
	words, isSpeaker := p.words(true)
	if isSpeaker {
		speaker = words
		p.file.b.MentionNext(p.file.At(n.at), program.NameSpeaker, speaker)
		if p.below(level) {
			return p.speakerBlock(n, speaker, first, level)
		}
		var ok bool
		if words, ok = p.wordsAfterSpeaker(n.at, level); !ok {
			p.body(level)
			return nil
		}
	}
	switch {
	case speaker == "" && strings.HasPrefix(words, "//"):
		p.file.b.Slip(p.file.At(n.at), "this is played as a line; a comment starts with --")
	case isSpeaker && len(speaker) > 2 && speaker[0] == '%' && strings.HasSuffix(speaker, "%"):
		p.file.b.Slip(p.file.At(n.at), "this name is shown as it is written; to show a variable as the speaker, write ["+brief(strings.Trim(speaker, "%@"))+"/]:")
	case isSpeaker && strings.HasPrefix(speaker, "“") && !strings.Contains(speaker, "”"):
		p.file.b.Slip(p.file.At(n.at), `curly quotes are text, so the colon within them ends a speaker's name; use straight ones, or write \:`)
	}
	t := p.newText(speaker, words)
	p.trailer(t, level)
	if p.below(level) && p.peek() == pieceText {
		p.continuations(t, level)
	}
	p.dialect(t, p.resolve)
	n.text, n.logic = t, p.clauses[first:]
	if p.below(level) && p.peek() == pieceOption {
		n.kind, n.body = nodeMenu, p.options(p.indent).body
		if p.below(level) {
			n.next = p.body(level)
		}
	}
	return n
}

func (p *parser) speakerBlock(n *node, speaker string, first, level int) *node {
	n.kind, n.logic = nodeGroup, p.clauses[first:]
	outer := p.speaker
	p.speaker = speaker
	n.body = p.body(level)
	p.speaker = outer
	if len(n.logic) == 0 {
		return n.body
	}
	return n
}

// label = [speaker] text trailer
func (p *parser) label(level int) *program.Text {
	at, speaker := p.pos, ""
	words, isSpeaker := p.words(true)
	if isSpeaker {
		speaker = words
		p.file.b.MentionNext(p.file.At(at), program.NameSpeaker, speaker)
		words, _ = p.wordsAfterSpeaker(at, p.indent)
	}
	t := p.newText(speaker, words)
	p.trailer(t, level)
	p.dialect(t, p.resolve)
	return t
}

func (p *parser) newText(speaker, words string) *program.Text {
	t := p.file.b.NewText()
	t.Speaker, t.Character, t.Source = speaker, speaker, words
	if strings.IndexByte(speaker, '[') >= 0 {
		t.Name = p.file.b.SymbolName(speaker, p.file.slot)
	}
	t.WordsEnd = int32(p.lastWordsEnd)
	return t
}

// wordsAfterSpeaker reads the text of the speaker at an offset. It may be on
// the next line.
func (p *parser) wordsAfterSpeaker(at, level int) (words string, ok bool) {
	switch kind := p.peek(); {
	case kind == pieceText && !p.fresh:
		words, _ = p.words(false)
		return words, true
	case kind == pieceText && p.indent == level:
		if _, isSpeaker := p.wordsEnd(true); !isSpeaker {
			words, _ = p.words(false)
			return words, true
		}
		fallthrough
	case p.fresh:
		p.errorf(at, `this speaker has no text; if the colon is part of a line, write \:`)
	case kind == pieceLogic:
		p.reject("logic goes before the speaker or after the text, not between them")
	default:
		p.reject(`a speaker needs text, and %c is syntax here; for text, write \%[1]c or put the words in quotes`, p.src[p.pos])
	}
	return "", false
}

// continuations joins the lines indented under a text to it.
func (p *parser) continuations(t *program.Text, level int) {
	var joined strings.Builder
	last := t.Source
	for p.below(level) && p.peek() == pieceText {
		at := p.pos
		words, isSpeaker := p.words(true)
		if isSpeaker {
			p.errorf(at, `an indented line continues the one above, so it cannot have a speaker; line it up, or write its colon as \:`)
			if !p.fresh {
				p.skipLine()
			}
			continue
		}
		if words != "" {
			if last != "" {
				joined.Grow(len(last) + 1 + len(words))
				joined.WriteString(last)
				joined.WriteByte(' ')
			}
			last = words
		}
		p.trailer(t, level)
	}
	joined.WriteString(last)
	t.Source = joined.String()
}

// endsWords marks the bytes at which unquoted text may end.
var endsWords = [256]bool{'\n': true, '$': true, '#': true, '{': true, ':': true, '\\': true}

// wordsEnd finds the end of unquoted text. If it may be a speaker, a colon ends it.
func (p *parser) wordsEnd(maySpeak bool) (end int, isSpeaker bool) {
	src := p.src
	if p.atQuote() {
		return p.pos, false
	}
	for end = p.pos; end < len(src); end++ {
		switch c := src[end]; {
		case !endsWords[c] || c == ':' && !maySpeak || c == '#' && markuptext.StartsHexColor(src, end):
		case c != '\\':
			return end, c == ':'
		default:
			end = escapedAt(src, end)
		}
	}
	return len(src), false
}

// escapedAt finds the byte that the backslash at an offset makes text. At the
// end of a line that is the line end, whatever blanks come between.
func escapedAt(text string, backslash int) int {
	if end := blanksEnd(text, backslash+1); end == len(text) || text[end] == '\n' {
		return end
	}
	return backslash + 1
}

func (p *parser) atQuote() bool { return p.src[p.pos] == '"' || p.src[p.pos] == '\'' }

// words reads quoted or unquoted text, or a speaker and its colon.
func (p *parser) words(maySpeak bool) (words string, isSpeaker bool) {
	if p.atQuote() {
		return p.quotedWords(), false
	}
	end, isSpeaker := p.wordsEnd(maySpeak)
	if words = p.src[p.pos:end]; strings.IndexByte(words, '\\') >= 0 {
		words = unescape(words)
	}
	p.lastWordsEnd = len(strings.TrimRightFunc(p.src[:end], unicode.IsSpace))
	p.pos = end
	if isSpeaker {
		p.pos++
	}
	p.advance()
	return strings.TrimSpace(words), isSpeaker
}

// unescape drops each backslash that escapes, and keeps \n as two characters.
func unescape(text string) string {
	plain := make([]byte, 0, len(text))
	for i := 0; i < len(text); i++ {
		if text[i] == '\\' && !strings.HasPrefix(text[i:], `\n`) {
			if i = escapedAt(text, i); i == len(text) {
				break
			}
		}
		plain = append(plain, text[i])
	}
	return string(plain)
}

func (p *parser) quotedWords() string {
	quote := p.src[p.pos : p.pos+1]
	words, end := quoted(p.src, p.pos+1, quote)
	switch end {
	case -1:
		p.reject(`this quote is never closed; if the text starts with one, write \%s`, quote)
		return ""
	case p.pos + 2:
		p.errorf(p.pos, `empty quotes are no text; for a line without words, write " "`)
	}
	p.pos, p.lastWordsEnd = end, end
	p.advance()
	return words
}

// trailer = {id | tag | logic}
//
// Its id and its tags replace those that the text has. They may be on the next
// line, unless logic came first.
func (p *parser) trailer(t *program.Text, level int) {
	hasID, hasLogic, tags := false, false, 0
	for {
		switch kind := p.peek(); {
		case kind != pieceID && kind != pieceTag || p.fresh && (hasLogic || p.indent < level):
			if !p.onLine(pieceLogic) || p.atMatch() {
				if p.further = !p.fresh; p.further && !hasLogic && kind == pieceText {
					p.file.b.Slip(p.file.At(p.pos), `this is played as a further line, since an id, a tag or a closing quote ends the text before it; `+
						`if that was meant as text, write \$ or \#, or \' or \" for the opening quote`)
				}
				return
			}
			hasLogic = true
			p.logicBlock()
		case kind == pieceTag:
			tags++
			p.tag(t, tags)
		default:
			if hasID {
				p.errorf(p.pos, `a line has only one id; for a dollar sign, write \$`)
			}
			hasID = true
			p.id(t)
		}
	}
}

// tag = "#" {letter | digit | "_" | "." | "-"}
//
// It is the text's count-th, and the others are the last in p.tags.
func (p *parser) tag(t *program.Text, count int) {
	if len(p.tags) == cap(p.tags) {
		room := make([]string, 0, 2*count+min(2*cap(p.tags), 256))
		p.tags = append(room, p.tags[len(p.tags)-count+1:]...)
	}
	end := labelEnd(p.src, p.pos+1, ".-")
	p.tags = append(p.tags, p.src[p.pos+1:end])
	t.Tags = p.tags[len(p.tags)-count : len(p.tags) : len(p.tags)]
	p.pos = end
	p.advance()
}

// id = "$" (word | string) {"&" name}
func (p *parser) id(t *program.Text) {
	end := wordEnd(p.src, p.pos+1)
	t.ID, t.Suffixes = p.src[p.pos+1:end], nil
	if t.ID == "" && p.byteAt(end) == '"' {
		if id, after := quoted(p.src[:lineEnd(p.src, end)], end+1, `"`); after >= 0 {
			t.ID, end = id, after
		}
	}
	for p.byteAt(end) == '&' {
		start := end + 1
		if end = nameEnd(p.src, start); end > start {
			t.Suffixes = append(t.Suffixes, p.file.slot(p.src[start:end]))
			p.file.b.MentionVar(p.file.piece(start, end), t.Suffixes[len(t.Suffixes)-1], program.Uses)
		}
	}
	p.pos = end
	p.advance()
}
