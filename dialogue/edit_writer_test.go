package dialogue_test

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"

	"github.com/palaver/palaver/dialogue"
)

// piece is a part of a random script. The tests know what it has really become by
// the line that it is written on.
type piece struct {
	kind          string // "line", "event", "set", "menu", "option", "if" or "block"
	number        int
	speaker, text string
	children      []*piece
	// A deleted piece keeps its place in the tree, but is not written.
	deleted bool
	// joinedTo is the line that has taken its words.
	joinedTo *piece
}

// syntax says how a language writes each kind of piece, with its SPEAKER, its TEXT and
// its number, N. "end if" and "end block" follow its children.
type syntax map[string]string

var syntaxes = map[string]syntax{
	".clyde": {"block": "== BN TEXT", "line": "SPEAKER: TEXT", "menu": "SPEAKER: TEXT", "option": "+ TEXT", "if": "{ @g.bN }",
		"event": "{ trigger give(N) }", "set": "{ set @g.iTEXT += N }", "markup": "[i]TEXT[/i]"},
	".sam": {"block": "§ BN TEXT", "line": "SPEAKER> TEXT", "menu": "SPEAKER:", "option": "-- TEXT", "if": "[g.bN]",
		"set": "{ g.iTEXT += N }", "markup": "[i]TEXT[/i]"},
	".vnsl": {"block": "Scene: BN_TEXT", "line": "SPEAKER; TEXT", "menu": "SPEAKER; TEXT", "option": "? TEXT",
		"event": "Action: give N", "set": "Action: var g.iTEXT += N", "markup": "*TEXT*"},
	".txt": {"block": "@message BN", "line": "[SPEAKER]\nTEXT", "if": "@if g.bN == true", "end if": "@endif",
		"event": "@message give, N", "set": "@set g.iTEXT += N", "markup": "{wave:TEXT}"},
	".yarn": {"block": "title: BN\n---", "end block": "===", "line": "SPEAKER: TEXT", "menu": "<<set $asked = true>>", "option": "-> TEXT",
		"if": "<<if $bN>>", "end if": "<<endif>>", "event": "<<give N>>", "set": "<<set $iTEXT += N>>", "markup": "[i]TEXT[/i]"},
	".hss": {"block": "% BN", "line": "prn TEXT,_"},
}

// author writes and edits random scripts.
type author struct {
	*rand.Rand
	syntax
	count int
}

var (
	speakers   = []string{"Ann", "Bob", "Cat"}
	vocabulary = strings.Fields(`the the the a a of and to in you I it is was not that with for my your we
		goose anvil ferry turnip lantern bridge cellar bell cart harvest well fiddle stole sank found mend sell under behind
		river morning winter letter brother market candle window garden soldier promise never always quietly remember carry
		open burn forget follow hungry broken golden tired strange little north home tonight again because before`)
)

func (a *author) word() string { return vocabulary[a.IntN(len(vocabulary))] }

// words are often stock phrases, so that scripts are full of twins.
func (a *author) words() string {
	count := 3 + a.IntN(10)
	switch a.IntN(20) {
	case 0, 1, 2, 3:
		return []string{"Yes", "No", "Hmm"}[a.IntN(3)]
	case 4:
		count += 30 // longer than a save keeps
	}
	var words []string
	for range count {
		words = append(words, a.word())
	}
	return strings.Join(words, " ")
}

func (a *author) piece(kind string, depth int) *piece {
	a.count++
	p := &piece{kind: kind, number: a.count, speaker: speakers[a.IntN(len(speakers))], text: a.words()}
	switch kind {
	case "line", "event":
	case "set":
		p.text = []string{"Gold", fmt.Sprint("Own", p.number)}[a.IntN(2)]
	case "menu":
		for range 2 + a.IntN(3) {
			p.children = append(p.children, a.piece("option", depth))
		}
	default:
		for range 1 + a.IntN(3+6*depth) {
			p.children = append(p.children, a.piece("line", 0))
			other := []string{"event", "set", "event", "set", "menu", "menu", "if", "", "", "", "", ""}[a.IntN(12)]
			if a.syntax[other] != "" && (depth > 0 || other == "event" || other == "set") {
				p.children = append(p.children, a.piece(other, depth-1))
			}
		}
	}
	return p
}

// story makes two blocks. Each ends with a line that is never edited.
func (a *author) story() *piece {
	root := &piece{children: []*piece{a.piece("block", 2), a.piece("block", 1)}}
	for i, block := range root.children {
		block.text = "Part"
		block.children = append(block.children, &piece{kind: "line", speaker: "Zed", text: fmt.Sprint("Curtain ", i)})
	}
	return root
}

func (p *piece) isCurtain() bool { return p.kind == "line" && p.number == 0 }

// walk calls visit for all that is written within p.
func (p *piece) walk(visit func(p, parent *piece)) {
	for _, child := range p.children {
		if !child.deleted {
			visit(child, p)
			child.walk(visit)
		}
	}
}

// reword changes up to a third of the words, or adds markup.
func (a *author) reword(p *piece) {
	if a.syntax["markup"] != "" && a.IntN(4) == 0 && !strings.ContainsAny(p.text, "[*{") {
		p.text = strings.Replace(a.syntax["markup"], "TEXT", p.text, 1)
		return
	}
	words := strings.Fields(p.text)
	for range 1 + a.IntN(1+len(words)/3) {
		if i := a.IntN(len(words)); len(words) > 2 && !strings.ContainsAny(words[i], "[*{}") {
			words[i] = a.word()
		} else {
			words = append(words, a.word())
		}
	}
	p.text = strings.Join(words, " ")
}

// editKinds are the edits that writers make.
var editKinds = []string{"insert", "delete", "cut", "reword", "split", "join", "move", "reword and move", "wrap", "rename"}

// edit makes an edit at a piece, if it can be made there.
func (a *author) edit(kind string, root, p, parent *piece) {
	i := slices.Index(parent.children, p)
	isLine, isOption := p.kind == "line", p.kind == "option"
	if p.kind == "block" || p.isCurtain() {
		return
	}
	// What holds other pieces needs one that is a line or an option.
	mayLeave := slices.ContainsFunc(parent.children, func(other *piece) bool {
		return other != p && !other.deleted && (other.kind == "line" || other.kind == "option")
	})
	switch words := strings.Fields(p.text); {
	case kind == "insert":
		parent.children = slices.Insert(parent.children, i+a.IntN(2), a.piece(p.kind, 0))
	case kind == "delete" && mayLeave:
		p.deleted = true
	case kind == "cut" && !isOption: // a whole passage, but for a first line
		for _, other := range parent.children[max(i-a.IntN(10), 1):min(i+1+a.IntN(10), len(parent.children))] {
			other.deleted = !other.isCurtain()
		}
		if first := parent.children[0]; len(parent.written()) == 0 || first.kind != "line" {
			parent.children = slices.Insert(parent.children, 0, a.piece("line", 0))
		}
	case kind == "reword" && (isLine || isOption || p.kind == "menu"):
		a.reword(p)
	case kind == "split" && isLine && len(words) > 3 && !strings.ContainsAny(p.text, "[*{"):
		rest, cut := a.piece("line", 0), 1+a.IntN(len(words)-1)
		p.text, rest.speaker, rest.text = strings.Join(words[:cut], " "), p.speaker, strings.Join(words[cut:], " ")
		parent.children = slices.Insert(parent.children, i+1, rest)
	case kind == "join" && isLine:
		i -= a.IntN(min(i+1, 2))
		if pair := parent.children[i:min(i+2, len(parent.children))]; len(pair) == 2 &&
			!slices.ContainsFunc(pair, func(p *piece) bool { return p.kind != "line" || p.deleted || p.isCurtain() }) {
			pair[0].text, pair[1].joinedTo, pair[1].deleted = pair[0].text+" "+pair[1].text, pair[0], true
		}
	case kind == "move" && (isLine || isOption), kind == "reword and move" && isLine:
		if kind != "move" {
			a.reword(p)
		}
		parent.children = slices.Delete(parent.children, i, i+1)
		parent.children = slices.Insert(parent.children, a.IntN(max(len(parent.children), 1)), p)
	case kind == "wrap" && !isOption:
		a.wrap(parent, max(i-a.IntN(3), 0), i+1+a.IntN(3))
	case kind == "rename":
		old, name := p.speaker, fmt.Sprint("Dame", a.IntN(1000))
		root.walk(func(p, _ *piece) {
			if p.speaker == old {
				p.speaker = name
			}
		})
	}
}

// wrap puts some children under a new option, or else under a new condition.
func (a *author) wrap(parent *piece, from, to int) {
	to = min(to, len(parent.children))
	if parent.children[to-1].isCurtain() {
		to--
	}
	wrapped := slices.Clone(parent.children[from:to])
	var outer *piece
	switch {
	case !slices.ContainsFunc(wrapped, func(p *piece) bool { return p.kind == "line" && !p.deleted }):
		return
	case a.syntax["menu"] != "":
		outer = a.piece("menu", 0)
		outer.children[0].children = wrapped
	case a.syntax["if"] != "":
		outer = a.piece("if", 0)
		outer.children = wrapped
	default:
		return
	}
	parent.children = slices.Replace(parent.children, from, to, outer)
}

// page is a script with the piece, and what that is nested in, for each of its lines.
type page struct {
	syntax
	lines           []string
	pieces, parents []*piece
}

func (s syntax) write(root *piece) *page {
	w := &page{syntax: s}
	w.addChildren(root, "")
	return w
}

func (w *page) addChildren(parent *piece, indent string) {
	for _, p := range parent.children {
		if p.deleted {
			continue
		}
		inner := indent + "    "
		if p.kind == "block" {
			inner = ""
		}
		w.add(indent, w.syntax[p.kind], p, parent)
		w.addChildren(p, inner)
		w.add(indent, w.syntax["end "+p.kind], p, parent)
	}
}

func (w *page) add(indent, form string, p, parent *piece) {
	for line := range strings.Lines(strings.NewReplacer("SPEAKER", p.speaker, "TEXT", p.text, "N", fmt.Sprint(p.number)).Replace(form)) {
		w.lines = append(w.lines, indent+strings.TrimSuffix(line, "\n"))
		w.pieces, w.parents = append(w.pieces, p), append(w.parents, parent)
	}
}

func (w *page) String() string { return strings.Join(w.lines, "\n") + "\n" }

func (w *page) pieceAt(step dialogue.Step) (p, parent *piece) {
	e, _ := errors.AsType[*dialogue.Error](step.Errorf(""))
	p, parent = w.pieces[e.Line-1], w.parents[e.Line-1]
	if p.kind == "option" { // its menu has no line of its own
		return parent, w.parents[slices.Index(w.pieces, parent)]
	}
	return p, parent
}

// written returns the children that are in the script.
func (p *piece) written() []*piece {
	return slices.DeleteFunc(slices.Clone(p.children), func(p *piece) bool { return p.deleted })
}
