package clyde

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/palaver/palaver/dialogue/internal/program"
)

type tokenKind uint8

const (
	// Values come first, up to tokenName.
	tokenNumber tokenKind = iota
	tokenString
	tokenTrue
	tokenFalse
	tokenNull
	tokenName

	tokenOperator // operator
	tokenAnd
	tokenOr
	tokenNot
	tokenAssign
	tokenInit     // ?=
	tokenCompound // operator
	tokenSet
	tokenTrigger
	tokenWhen
	tokenOpen
	tokenClose
	tokenComma
	tokenColon
	tokenBrace   // }
	tokenInvalid // text says why
	tokenEnd     // of the file, or of a block with a mistake
)

// token is a word or a mark inside braces.
type token struct {
	kind     tokenKind
	operator program.Binary
	at       int
	text     string // as written; a string's value
}

func (t *token) isWord(word string) bool {
	return t.kind == tokenName && strings.EqualFold(t.text, word)
}

// lexer is the parser's state inside braces. There the scanner's position is
// the end of the token.
type lexer struct {
	token     token
	lastEnd   int // of the token before
	firstStep int // of the block
	// runOn is the start of a string in this block that spans lines, or 0.
	runOn int

	// failure is the block's first mistake. After it every token is tokenEnd.
	failure  string
	failedAt int

	nesting   int
	inSubject bool // of a match
}

// openLogic reads the first token from an offset.
func (p *parser) openLogic(at int) {
	p.pos, p.failure, p.runOn, p.firstStep = at, "", 0, len(p.steps)
	p.next()
}

func (p *parser) fail(at int, format string, args ...any) {
	if p.failure == "" {
		p.failure, p.failedAt, p.token.kind = fmt.Sprintf(format, args...), at, tokenEnd
	}
}

// expected fails at the token, which is not what it should be.
func (p *parser) expected(what string) {
	switch t := p.token; {
	case p.failure != "":
	case t.kind == tokenInvalid:
		p.fail(t.at, "%s", t.text)
	case t.kind == tokenEnd:
		p.fail(p.lastEnd, "expected %s, but the file ends", what)
	default:
		p.fail(t.at, "expected %s, not `%s`", what, brief(p.src[t.at:lineEnd(p.src[:p.pos], t.at)]))
	}
}

// tokenStart skips white space, line ends and comments.
func tokenStart(src string, at int) int {
	for {
		switch at = blanksEnd(src, at); {
		case at < len(src) && src[at] == '\n':
			at++
		case startsComment(src, at) && (blankBefore(src, at) || src[at-1] == '{'):
			at = lineEnd(src, at)
		default:
			return at
		}
	}
}

func (p *parser) next() {
	if p.failure != "" {
		return
	}
	if limit := p.file.b.Limits.Instructions; len(p.steps)-p.firstStep > limit {
		p.fail(p.token.at, "this logic has more than %d operations (Limits.Instructions), so it could not run", limit)
		return
	}
	p.lastEnd = p.pos
	src, t := p.src, &p.token
	at := tokenStart(src, p.pos)
	end := at
	t.at = at
	switch {
	case at == len(src):
		t.kind = tokenEnd
	case isDigit(src[at]):
		end, t.kind = numberEnd(src, at), tokenNumber
	case nameEnd(src, at) > at:
		end = nameEnd(src, at)
		t.kind, t.operator = keyword(src[at:end])
	default:
		var size int
		if t.kind, t.operator, size = mark(src[at], p.byteAt(at+1)); size == 0 {
			p.stringOrInvalid()
			return
		}
		end += size
	}
	t.text, p.pos = src[at:end], end
}

func numberEnd(src string, at int) int {
	digitsEnd := func(at int) int {
		for at < len(src) && isDigit(src[at]) {
			at++
		}
		return at
	}
	if at = digitsEnd(at); at < len(src) && src[at] == '.' {
		return digitsEnd(at + 1)
	}
	return at
}

func keyword(word string) (tokenKind, program.Binary) {
	var lower [len("trigger")]byte
	if len(word) > len(lower) {
		return tokenName, 0
	}
	for i := range len(word) {
		lower[i] = word[i] | 0x20
	}
	switch string(lower[:len(word)]) {
	case "is":
		return tokenOperator, program.Equal
	case "isnt":
		return tokenOperator, program.NotEqual
	case "and":
		return tokenAnd, 0
	case "or":
		return tokenOr, 0
	case "not":
		return tokenNot, 0
	case "true":
		return tokenTrue, 0
	case "false":
		return tokenFalse, 0
	case "null":
		return tokenNull, 0
	case "set":
		return tokenSet, 0
	case "trigger":
		return tokenTrigger, 0
	case "when":
		return tokenWhen, 0
	}
	return tokenName, 0
}

// marks gives each character's meaning alone, and with = after it.
var marks = [256]struct {
	alone, withEquals       tokenKind
	operator, equalsVariant program.Binary
}{
	'+': {tokenOperator, tokenCompound, program.Add, program.Add},
	'-': {tokenOperator, tokenCompound, program.Subtract, program.Subtract},
	'*': {tokenOperator, tokenCompound, program.Multiply, program.Multiply},
	'/': {tokenOperator, tokenCompound, program.Divide, program.Divide},
	'%': {tokenOperator, tokenCompound, program.Remainder, program.Remainder},
	'^': {tokenOperator, tokenCompound, program.Power, program.Power},
	'<': {tokenOperator, tokenOperator, program.Less, program.LessOrEqual},
	'>': {tokenOperator, tokenOperator, program.Greater, program.GreaterOrEqual},
	'=': {alone: tokenAssign, withEquals: tokenOperator, equalsVariant: program.Equal},
	'!': {alone: tokenNot, withEquals: tokenOperator, equalsVariant: program.NotEqual},
	'?': {withEquals: tokenInit},
	'(': {alone: tokenOpen},
	')': {alone: tokenClose},
	',': {alone: tokenComma},
	':': {alone: tokenColon},
	'}': {alone: tokenBrace},
}

// mark reads the punctuation that starts with two bytes. size is 0 if none does.
func mark(c, after byte) (kind tokenKind, operator program.Binary, size int) {
	switch m := &marks[c]; {
	case after == '=' && m.withEquals != 0:
		return m.withEquals, m.equalsVariant, 2
	case m.alone != 0:
		return m.alone, m.operator, 1
	case c == '&' && after == c:
		return tokenAnd, 0, 2
	case c == '|' && after == c:
		return tokenOr, 0, 2
	}
	return tokenInvalid, 0, 0
}

// closingQuotes has curly quotes too, which word processors put in unasked.
var closingQuotes = map[rune]string{'"': `"`, '\'': `'`, '“': "”", '”': "”", '‘': "’", '’': "’", '„': "“"}

func (p *parser) stringOrInvalid() {
	t := &p.token
	r, size := utf8.DecodeRuneInString(p.src[t.at:])
	p.pos, t.kind = t.at+size, tokenInvalid
	quote, isQuote := closingQuotes[r]
	switch {
	case isQuote:
		text, end := quoted(p.src, p.pos, quote)
		if end < 0 {
			t.text = unclosedString(p.src[t.at:])
			return
		}
		if p.runOn == 0 && strings.Contains(p.src[t.at:end], "\n") {
			p.runOn = t.at
		}
		t.kind, t.text, p.pos = tokenString, text, end
	case r == '&' || r == '|':
		t.text = fmt.Sprintf("%c is no operator; write %[1]c%[1]c", r)
	case r == '@':
		t.text = "a name must follow @, as in @gold"
	case r == '.':
		t.text = "a dot belongs in a number, as in 0.5, or in an external name, as in @king.mood"
	case unicode.IsLetter(r):
		t.text = fmt.Sprintf("a name cannot hold %q; use A to Z, digits and _, or quotes for a string", r)
	default:
		t.text = fmt.Sprintf(`%q (%[1]U) has no meaning in logic; for a brace in text, write \{`, r)
	}
}

// unclosedString describes the string that rest starts with.
func unclosedString(rest string) string {
	if strings.ContainsAny(rest[:lineEnd(rest, 0)], "“”„‘’") {
		return `this string is never closed; its line has curly quotes, so write straight ones (") at both ends`
	}
	return "this string is never closed; end it with " + rest[:1]
}
