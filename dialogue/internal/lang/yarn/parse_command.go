package yarn

import (
	"slices"
	"strings"
	"unicode"

	"github.com/palaver/palaver/dialogue/action"
	"github.com/palaver/palaver/dialogue/internal/program"
	"github.com/palaver/palaver/dialogue/internal/source"
)

// keyword returns the first word of the command that stands here, or "". The word
// may be a keyword only if it ends at white space or a >.
func (p *parser) keyword() string {
	rest, isCommand := strings.CutPrefix(p.rest(), "<<")
	if !isCommand {
		return ""
	}
	rest = strings.TrimLeftFunc(rest, unicode.IsSpace)
	if end := strings.IndexFunc(rest, func(r rune) bool { return r == '>' || unicode.IsSpace(r) }); end >= 0 {
		return rest[:end]
	}
	return rest
}

// open reads the << and the keyword.
func (p *parser) open(keyword string) {
	p.take("<<")
	p.take(keyword)
}

func (p *parser) closeCommand() {
	if !p.take(">>") {
		p.expected("the >> that ends the command")
	}
}

// endCommand closes a command, and goes to the next statement, which may be on the same line.
func (p *parser) endCommand() {
	for p.closeCommand(); p.sees("#"); {
		p.tag()
	}
	switch {
	case p.atLineEnd():
		p.nextLine()
	case !p.sees("<<"):
		p.b.Slip(p.pos(), "this follows a command, and plays as a line; remove it, or give it a line of its own")
	}
}

// command returns nil for one that is too faulty to keep.
func (p *parser) command(depth int) statement {
	start, keyword := at{p.pos()}, p.keyword()
	switch keyword {
	case "if", "once":
		return p.choice(keyword, depth)
	case "enum":
		return p.enum(depth)
	}
	defer p.endCommand()
	switch keyword {
	case "set":
		if !p.seesSetAction() {
			return p.assignment(start)
		}
	case "declare":
		return p.declaration(start)
	case "jump", "detour":
		return p.jump(start, keyword)
	case "return":
		p.open(keyword)
		return &leave{at: start}
	case "local":
		p.fail("<<local>> is reserved, and does nothing yet; use <<declare>>")
		return nil
	case "call":
		if p.seesFunctionCall() {
			p.open(keyword)
			return &functionCall{start, p.operand()}
		}
	}
	c := p.gameCommand(start)
	if c.text == "stop" {
		return &leave{at: start, stops: true}
	}
	p.noteMisspeltKeyword(start.pos, keyword, c.text)
	return c
}

// seesSetAction tells <<set background sea>> from an assignment, even one that lacks its $.
func (p *parser) seesSetAction() bool {
	ahead := *p
	ahead.open("set")
	if ahead.sees("$") {
		return false
	}
	words := strings.Fields(ahead.rest())
	return len(words) > 1 && action.Find("set", words[0]) != nil && words[1] != "to" && !strings.Contains(words[1][:min(2, len(words[1]))], "=")
}

// seesFunctionCall tells <<call f()>> from the <<call script entry>> that plays another script.
func (p *parser) seesFunctionCall() bool {
	ahead := *p
	ahead.open("call")
	ahead.identifier()
	ahead.skipSpace()
	return ahead.sees("(")
}

// noteMisspeltKeyword keeps to what a game is unlikely to call a command of its own.
func (p *parser) noteMisspeltKeyword(pos source.Pos, word, text string) {
	var likely []string
	switch rest := strings.TrimSpace(strings.TrimPrefix(text, word)); {
	case strings.HasPrefix(word, "if(") || strings.HasPrefix(word, "elseif("):
		p.b.Slip(pos, "this goes to the game as a command; put a space before the ( to make it a condition")
	case rest == "" && len(word) >= len("endif") && word[0] == 'e':
		likely = []string{"endif", "endonce", "endenum"}
	case strings.HasPrefix(rest, "$") && (strings.Contains(rest, "=") || strings.Contains(rest, " to ")):
		likely = []string{"declare", "set", "elseif"}
	}
	if likely == nil {
		return
	}
	if meant := source.Suggest(word, slices.Values(likely)); meant != "" {
		p.b.Slip(pos, "this goes to the game as a command"+meant)
	}
}

func (p *parser) gameCommand(start at) *command {
	c := &command{at: start}
	p.take("<<")
	var done strings.Builder
	for {
		done.WriteString(p.run(func(r rune) bool { return r != '{' && r != '>' }).Text)
		if !p.sees("{") {
			break
		}
		done.WriteString(program.HoleMark(len(c.holes)))
		c.holes = append(c.holes, p.hole())
	}
	switch c.text = strings.TrimSpace(done.String()); {
	case p.isBlank():
		p.failAt(start.pos, "this command never ends; put >> after it, on the same line")
	case c.text == "":
		p.failAt(start.pos, "this command is empty")
	}
	return c
}

// condition reads the inside of an if, an elseif or a once.
func (p *parser) condition(keyword string) *condition {
	p.take("<<")
	start := p.offset
	p.take(keyword)
	c := &condition{once: keyword == "once"}
	if !c.once || p.takeWord("if") {
		c.test = p.expression()
	}
	c.Piece = p.since(start)
	return c
}

// choice = if body (elseif body)… [else body] endif | once body [else body] endonce
func (p *parser) choice(opener string, depth int) *choice {
	c := &choice{at: at{p.pos()}}
	for keyword, hasElse := opener, false; ; {
		var next clause
		switch {
		case hasElse:
			p.fail("this <<%s>> follows the <<else>>, which must come last", keyword)
		case keyword == "else":
			p.open(keyword)
			if p.sees("if") {
				p.fail("write <<elseif>> as one word")
			} else {
				hasElse = true
			}
		default:
			next.condition = p.condition(keyword)
		}
		p.endCommand()
		next.body = p.statements(depth)
		c.clauses = append(c.clauses, next)
		if keyword = p.keyword(); !p.continues(depth) || keyword != "else" && (keyword != "elseif" || opener != "if") {
			p.closeBlock(c.pos, opener, depth)
			return c
		}
	}
}

func (p *parser) closeBlock(start source.Pos, opener string, depth int) {
	switch closer := "end" + opener; {
	case p.continues(depth) && p.keyword() == closer:
		p.open(closer)
		p.endCommand()
	case p.indent < depth && !p.atNodeEnd():
		p.b.Errorf(start, "this <<%s>> has no <<%s>> within the body that it is in, which ends at line %d; indent that line to continue the body",
			opener, closer, p.pos().Line())
	default:
		p.b.Errorf(start, "this <<%s>> is never closed; add <<%s>>", opener, closer)
	}
}

// enum = "enum" name ("case" name ["=" expression])… "endenum"
func (p *parser) enum(depth int) *enum {
	e := &enum{at: at{p.pos()}}
	p.open("enum")
	e.name = p.name("the enum's name")
	for p.endCommand(); p.skipEmptyLines(depth) && p.keyword() == "case"; p.endCommand() {
		p.open("case")
		c := &enumCase{name: p.name("the case's name")}
		if p.take("=") || p.takeWord("to") {
			c.written = p.expression()
		}
		e.cases = append(e.cases, c)
	}
	p.closeBlock(e.pos, "enum", depth)
	return e
}

func (p *parser) name(what string) source.Piece {
	name := p.identifier()
	if name.Text == "" {
		p.expected(what)
	}
	p.skipSpace()
	return name
}

// assignment = "set" variable ("=" | "to" | "+=" | "-=" | "*=" | "/=" | "%=") expression
func (p *parser) assignment(start at) *assignment {
	p.open("set")
	a := &assignment{at: start, target: p.variable()}
	if p.take("=") || p.takeWord("to") {
		a.value = p.expression()
		return a
	}
	a.value = p.newExpression(faulty, p.offset)
	if rest := p.rest(); len(rest) < 2 || rest[1] != '=' || !strings.Contains("+-*/%", rest[:1]) {
		p.expected("= or to")
		return a
	}
	a.value.kind, a.value.Text, a.value.operator = operation, p.rest()[:1], binaryOperator(p.rest()[:1])
	p.take(p.rest()[:2])
	a.value.operands = p.operands(a.target, p.expression())
	return a
}

// declaration = "declare" variable ("=" | "to") expression ["as" type]
func (p *parser) declaration(start at) *declaration {
	p.open("declare")
	d := &declaration{at: start, name: p.variable().Piece}
	if !p.take("=") && !p.takeWord("to") {
		p.expected("= and the variable's first value")
	}
	d.value = p.expression()
	if p.takeWord("as") {
		d.typeName = p.name("a type")
	}
	return d
}

// jump = ("jump" | "detour") (title | hole)
func (p *parser) jump(start at, keyword string) *jump {
	p.open(keyword)
	j := &jump{at: start, returns: keyword == "detour"}
	if p.sees("{") {
		j.target = new(p.hole())
	} else if j.title = p.run(isTitlePart); j.title.Text == "" {
		p.expected("a node's title, or an expression in braces")
	}
	p.skipSpace()
	return j
}
