package dialogue_test

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"path"
	"slices"
	"strings"
	"testing"

	"github.com/palaver/palaver/dialogue"
)

// piece is a part of a random script. The test knows what it has really become by
// the line that it is written on.
type piece struct {
	kind     string // "line", "menu", "option", "if" or "block"
	number   int
	text     string
	children []*piece
}

type author struct {
	*rand.Rand
	count int
	nests []string // the kinds that the language can put among lines
}

var vocabulary = strings.Fields("goose anvil ferry turnip lantern bridge cellar bell cart harvest well fiddle stole sank found mend sell under behind")

// words are often stock phrases, so that scripts are full of twins.
func (a *author) words() string {
	if a.IntN(4) == 0 {
		return []string{"Yes", "No", "Hmm"}[a.IntN(3)]
	}
	var words []string
	for range 3 + a.IntN(4) {
		words = append(words, vocabulary[a.IntN(len(vocabulary))])
	}
	return strings.Join(words, " ")
}

func (a *author) piece(kind string, depth int) *piece {
	a.count++
	p := &piece{kind: kind, number: a.count, text: a.words()}
	switch kind {
	case "line":
	case "menu":
		for range 2 + a.IntN(3) {
			p.children = append(p.children, a.piece("option", depth))
		}
	default:
		for range 1 + a.IntN(4) {
			p.children = append(p.children, a.piece("line", 0))
			if depth > 0 && a.IntN(3) == 0 {
				p.children = append(p.children, a.piece(a.nests[a.IntN(len(a.nests))], depth-1))
			}
		}
	}
	return p
}

// parents lists the pieces that have children.
func (p *piece) parents() (list []*piece) {
	for _, child := range p.children {
		list = append(list, child.parents()...)
	}
	if len(p.children) > 0 {
		list = append(list, p)
	}
	return list
}

func (a *author) edit(root *piece) {
	parents := root.parents()
	p := parents[a.IntN(len(parents))]
	i := a.IntN(len(p.children))
	child := p.children[i]
	switch a.IntN(4) {
	case 0:
		p.children = slices.Insert(p.children, i, a.piece(child.kind, 1))
	case 1:
		if len(p.children) > 1 {
			p.children = slices.Delete(p.children, i, i+1)
		}
	case 2:
		child.text += " " + vocabulary[a.IntN(len(vocabulary))]
	case 3:
		p.children = slices.Delete(p.children, i, i+1)
		p.children = slices.Insert(p.children, a.IntN(len(p.children)+1), child)
	}
}

// forms say how a language writes each kind of piece, with its TEXT and its number, N.
var forms = map[string]map[string]string{
	".clyde": {"block": "== BN TEXT", "line": "TEXT", "menu": "TEXT", "option": "+ TEXT", "if": "{ @g.bN }"},
	".sam":   {"block": "§ BN TEXT", "line": "* TEXT", "menu": "Me:", "option": "-- TEXT", "if": "[g.bN]"},
	".vnsl":  {"block": "Scene: BN_TEXT", "line": "TEXT", "menu": "TEXT", "option": "? TEXT"},
	".txt":   {"block": "@message BN", "line": "TEXT", "if": "@if g.bN == true"},
}

// page is a script with the piece, and what that is nested in, for each of its lines.
type page struct {
	extension       string
	lines           []string
	pieces, parents []*piece
}

func (w *page) add(line string, p, parent *piece) {
	w.lines, w.pieces, w.parents = append(w.lines, line), append(w.pieces, p), append(w.parents, parent)
}

func (w *page) write(parent *piece, indent string) {
	for _, p := range parent.children {
		text, inner := p.text, indent+"    "
		if p.kind == "block" {
			text, inner = strings.ReplaceAll(text, " ", "_"), ""
		}
		if w.extension == ".txt" {
			w.add("[Ann]", nil, nil)
		}
		w.add(indent+strings.NewReplacer("TEXT", text, "N", fmt.Sprint(p.number)).Replace(forms[w.extension][p.kind]), p, parent)
		w.write(p, inner)
		if w.extension == ".txt" && p.kind == "if" {
			w.add("@endif", nil, nil)
		}
	}
}

func (w *page) String() string { return strings.Join(w.lines, "\n") + "\n" }

func (w *page) pieceAt(step dialogue.Step) (p, parent *piece) {
	e, _ := errors.AsType[*dialogue.Error](step.Errorf(""))
	return w.pieces[e.Line-1], w.parents[e.Line-1]
}

// optionAt relies on every option being on offer.
func optionAt(menu *piece, option dialogue.Option) *piece { return menu.children[option.Index] }

func TestUnderRandomEditsAWrongBranchIsNeverSilent(t *testing.T) {
	for extension, nests := range map[string][]string{
		".clyde": {"menu", "menu", "if"}, ".sam": {"menu", "menu", "if"}, ".vnsl": {"menu"}, ".txt": {"if"},
	} {
		t.Run(extension, func(t *testing.T) {
			t.Parallel()
			const rounds = 600
			var tally editTally
			for seed := range uint64(rounds) {
				tally.play(t, seed, "a"+extension, nests)
			}
			// Reporting everything as lost or moved would be safe, and useless.
			t.Logf("%+v", tally)
			mostElsewhere := rounds / 200
			if extension == ".txt" { // which has no nesting to go by
				mostElsewhere *= 3
			}
			if tally.resumed < tally.survived*97/100 || tally.elsewhere > mostElsewhere {
				t.Error("too few saves find their place")
			}
		})
	}
}

// editTally counts the saves whose place survived the edits, those that resumed
// there, and those that resumed in another branch and said so.
type editTally struct{ survived, resumed, elsewhere int }

func (tally *editTally) play(t *testing.T, seed uint64, file string, nests []string) {
	a := &author{Rand: rand.New(rand.NewPCG(seed, 1)), nests: nests}
	root := &piece{children: []*piece{a.piece("block", 2), a.piece("block", 2)}}
	before, after := &page{extension: path.Ext(file)}, &page{extension: path.Ext(file)}
	before.write(root, "")
	rt, entry := load(file, before.String()), ""
	if entries := rt.Program().Scripts()[0].Entries; len(entries) > 0 {
		entry = entries[0]
	}
	for n := range a.count + 1 {
		rt.Set(fmt.Sprint("g.b", n), dialogue.Bool(a.IntN(3) > 0))
	}
	talk := must(rt.StartAt("a", entry))
	var at, branch *piece
	var said string
	var save []byte
	picked := map[*piece]bool{}
	for range 1 + a.IntN(12) {
		step := must(talk.Next())
		if step.Kind == dialogue.StepEnd {
			break
		}
		at, branch = before.pieceAt(step)
		said, save = step.Text, must(rt.Save())
		if step.Kind == dialogue.StepMenu {
			i := a.IntN(len(step.Options))
			choose(t, step, i)
			picked[optionAt(at, step.Options[i])] = true
		}
	}
	for range 1 + a.IntN(6) {
		a.edit(root)
	}
	after.write(root, "")
	patched := load(file, after.String())
	report := must(patched.Restore(save))
	fail := func(what string) {
		t.Errorf("seed %d: %s\n%+v\n--- before\n%s--- after\n%s", seed, what, report, before, after)
	}
	isOwn := func(p dialogue.Place) bool { return p.Conversation != 0 }
	if slices.Contains(after.pieces, at) {
		tally.survived++
	}
	if slices.ContainsFunc(report.Lost, isOwn) {
		return
	}
	step := must(only(t, patched).Next())
	now, nowIn := after.pieceAt(step)
	switch {
	case now == at:
		tally.resumed++
	case !slices.ContainsFunc(report.Moved, isOwn) && (nowIn != branch || step.Text != said):
		fail(fmt.Sprintf("saved at line %d, silently resumed at %d", slices.Index(before.pieces, at)+1, slices.Index(after.pieces, now)+1))
	case nowIn != branch:
		tally.elsewhere++
	}
	for _, option := range step.Options {
		if option.Chosen && !picked[optionAt(now, option)] && len(report.Moved) == 0 {
			fail(fmt.Sprintf("%q is silently taken for picked", option.Text))
		}
	}
}
