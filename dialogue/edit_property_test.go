package dialogue_test

import (
	"encoding/json"
	"flag"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/palaver/palaver/dialogue"
)

var (
	editRounds = flag.Int("edit-rounds", 270, "how many edited scripts to try in each language")
	editFaults = flag.Bool("edit-faults", false, "log each save that does not resume as it should")
)

// editTally counts saves that were loaded into edited scripts, and what went wrong with them.
type editTally struct {
	saves int
	// wrong resumed at another line than they should, whether or not that was reported.
	wrong int
	// lost were reported lost though their place survived, or their conversation ended.
	lost int
	// twice had an event or assignment happen again, and skipped never got one.
	twice, skipped int
	// reordered had one happen again because the edits put it after the saved line.
	reordered int
}

func TestSavesResumeAfterTheEditsThatWritersMake(t *testing.T) {
	for extension := range syntaxes {
		t.Run(extension, func(t *testing.T) {
			t.Parallel()
			var present, released editTally
			for seed := range uint64(*editRounds) {
				e := newEditedStory(t, seed, extension)
				e.check(t, &present, e.save)
				e.check(t, &released, withoutSurroundings(e.save))
			}
			t.Logf("present saves: %+v", present)
			t.Logf("first release's: %+v", released)
			// Some edits cannot be told from others, such as which of two equal lines was deleted.
			if most := present.saves / 30; present.wrong > most || present.lost > most || present.twice > most/4 || present.skipped > most/2 {
				t.Error("too many saves go wrong")
			}
			if most := released.saves / 16; released.wrong > most || released.lost > most || released.twice > most/4 || released.skipped > most {
				t.Error("too many saves from the first release go wrong")
			}
		})
	}
}

// withoutSurroundings returns a save as the first release wrote it.
func withoutSurroundings(save []byte) []byte {
	var document map[string]any
	_ = json.Unmarshal(save, &document) // it is a save
	for _, c := range document["conversations"].([]any) {
		for _, thread := range c.(map[string]any)["threads"].([]any) {
			delete(thread.(map[string]any), "around")
		}
	}
	return must(json.Marshal(document))
}

// editedStory is a random script that was played for a while, saved, and then edited.
type editedStory struct {
	seed          uint64
	edits         []string
	root          *piece
	before, after *page
	patched       *dialogue.Program
	save          []byte
	at, branch    *piece // where it was saved, and what that was nested in
	said          string
	pieces        int          // how many there were before the edits
	holds         map[int]bool // the conditions, by number
	happened, due []int        // events and assignments before and after the save, by number
	picked        map[*piece]bool
}

// logEffects notes the number of each event and assignment.
func logEffects(rt *dialogue.Runtime, log *[]int) {
	rt.On("give", func(e dialogue.Event) { *log = append(*log, e.Args[0].Int()) })
	rt.OnChange("*", func(c dialogue.Change) {
		if n := c.New.Int() - c.Old.Int(); !c.Restored && n > 0 && !strings.HasSuffix(c.Name, "asked") {
			*log = append(*log, n)
		}
	})
}

func newEditedStory(t *testing.T, seed uint64, extension string) *editedStory {
	a := &author{Rand: rand.New(rand.NewPCG(seed, 1)), syntax: syntaxes[extension]}
	e := &editedStory{seed: seed, root: a.story(), holds: map[int]bool{}, picked: map[*piece]bool{}}
	e.before, e.pieces = a.write(e.root), a.count
	rt, entry := load("a"+extension, e.before.String()), ""
	if entries := rt.Program().Scripts()[0].Entries; len(entries) > 0 {
		entry = slices.MinFunc(entries, func(a, b string) int { return len(a) - len(b) })
	}
	e.root.walk(func(p, _ *piece) {
		if p.kind == "if" {
			e.holds[p.number] = a.IntN(3) > 0
			for _, prefix := range []string{"g.b", "b"} { // not every language has dots in its names
				rt.Set(fmt.Sprint(prefix, p.number), dialogue.Bool(e.holds[p.number]))
			}
		}
	})
	var effects []int
	logEffects(rt, &effects)
	talk := must(rt.StartAt("a", entry))
	for range 1 + a.IntN(24) {
		step := must(talk.Next())
		at, branch := e.before.pieceAt(step)
		if at.isCurtain() {
			break
		}
		e.at, e.branch, e.said, e.save, e.happened = at, branch, step.Text, must(rt.Save()), slices.Clone(effects)
		if step.Kind == dialogue.StepMenu {
			i := a.IntN(len(step.Options))
			choose(t, step, i)
			e.picked[at.children[i]] = true
		}
	}
	for _, p := range e.rightCourse() {
		e.due = append(e.due, p.number)
	}
	// The first edit is at the saved place. Up to five more are near it, or anywhere.
	e.edits = []string{editKinds[int(seed)%len(editKinds)]}
	a.edit(e.edits[0], e.root, e.at, e.branch)
	for range a.IntN(6) {
		var pieces, parents []*piece
		e.root.walk(func(p, parent *piece) { pieces, parents = append(pieces, p), append(parents, parent) })
		i := a.IntN(len(pieces))
		if near := slices.Index(e.before.pieces, e.at) + a.IntN(9) - 4; a.IntN(2) == 0 && near >= 0 && near < len(e.before.pieces) {
			i = max(slices.Index(pieces, e.before.pieces[near]), 0)
		}
		e.edits = append(e.edits, editKinds[a.IntN(len(editKinds))])
		a.edit(e.edits[len(e.edits)-1], e.root, pieces[i], parents[i])
	}
	e.after = a.write(e.root)
	patched, err := dialogue.Compile(folder("a"+extension, e.after.String()), nil)
	if err != nil {
		t.Fatalf("seed %d: %v\n%s", seed, err, e.after)
	}
	e.patched = patched
	return e
}

// pathTo returns the pieces from p down to another, deleted or not.
func (p *piece) pathTo(target *piece) []*piece {
	if p == target {
		return []*piece{p}
	}
	for _, child := range p.children {
		if path := child.pathTo(target); path != nil {
			return append([]*piece{p}, path...)
		}
	}
	return nil
}

// rightCourse lists what should be played after the load, if the first option is always picked.
func (e *editedStory) rightCourse() (course []*piece) {
	at := e.at
	for at.joinedTo != nil {
		at = at.joinedTo
	}
	path := e.root.pathTo(at)
	if i := slices.IndexFunc(path, func(p *piece) bool { return p.deleted }); i >= 0 && path[i].kind == "option" {
		path = path[:i] // its menu is asked again
	} else if i >= 0 {
		path = path[:i+1]
	}
	var play func(pieces []*piece)
	play = func(pieces []*piece) {
		for _, p := range pieces {
			switch {
			case p.deleted || p.kind == "if" && !e.holds[p.number]:
			case p.kind == "if":
				play(p.children)
			case p.kind == "menu":
				course = append(course, p)
				play(p.written()[0].children)
			default:
				course = append(course, p)
			}
		}
	}
	play(path[len(path)-1:])
	for i := len(path) - 1; i > 1; i-- {
		siblings := path[i-1].children
		if path[i].kind != "option" {
			play(siblings[slices.Index(siblings, path[i])+1:])
		}
	}
	return course
}

func (e *editedStory) check(t *testing.T, tally *editTally, save []byte) {
	rt := dialogue.New(e.patched)
	var effects, rightEffects []int
	logEffects(rt, &effects)
	report := must(rt.Restore(save))
	explain := func(what string) string {
		return fmt.Sprintf("seed %d, %q, saved at line %d: %s\n%+v\n--- before\n%s--- after\n%s",
			e.seed, e.edits, slices.Index(e.before.pieces, e.at)+1, what, report, e.before, e.after)
	}
	count := func(counter *int, what string) {
		*counter++
		if *editFaults {
			t.Log(explain(what))
		}
	}
	tally.saves++
	if len(rt.Conversations()) == 0 {
		count(&tally.lost, "the conversation ended")
		return
	}
	var rightSteps []*piece
	for _, p := range e.rightCourse() {
		if p.kind == "event" || p.kind == "set" {
			rightEffects = append(rightEffects, p.number)
		} else {
			rightSteps = append(rightSteps, p)
		}
	}

	isOwn := func(p dialogue.Place) bool { return p.Conversation != 0 }
	isLost, survived := slices.ContainsFunc(report.Lost, isOwn), slices.Contains(e.after.pieces, e.at)
	talk := only(t, rt)
	step := must(talk.Next())
	if step.Kind == dialogue.StepEnd {
		count(&tally.lost, "nothing was played")
		return
	}
	now, nowIn := e.after.pieceAt(step)
	resumed := fmt.Sprint("resumed at line ", slices.Index(e.after.pieces, now)+1, ", not ", slices.Index(e.after.pieces, rightSteps[0])+1)
	switch {
	case now == rightSteps[0]:
	case !survived && now.number > e.pieces: // a new line beside a deleted one could be on either side of it
	case isLost && survived:
		count(&tally.lost, "lost, and "+resumed)
	case !isLost && !slices.ContainsFunc(report.Moved, isOwn) && (nowIn != e.branch || step.Text != e.said):
		t.Error(explain("silently " + resumed))
	default:
		count(&tally.wrong, resumed)
	}
	for _, option := range step.Options {
		if option.Chosen && !e.picked[now.written()[option.Index]] && len(report.Moved) == 0 {
			t.Error(explain(fmt.Sprintf("%q is silently taken for picked", option.Text)))
		}
	}

	for ; step.Kind != dialogue.StepEnd; step = must(talk.Next()) {
		if p, _ := e.after.pieceAt(step); p.isCurtain() {
			break
		}
		if step.Kind == dialogue.StepMenu {
			choose(t, step, 0)
		}
	}
	if slices.ContainsFunc(effects, func(n int) bool { return slices.Contains(e.happened, n) && !slices.Contains(rightEffects, n) }) {
		count(&tally.twice, fmt.Sprint("twice: ", e.happened, " and then ", effects))
	} else if slices.ContainsFunc(effects, func(n int) bool { return slices.Contains(e.happened, n) }) {
		count(&tally.reordered, fmt.Sprint("reordered: ", e.happened, " and then ", effects))
	}
	if slices.ContainsFunc(rightEffects, func(n int) bool {
		return slices.Contains(e.due, n) && !slices.Contains(effects, n)
	}) {
		count(&tally.skipped, fmt.Sprint("skipped: ", effects, " instead of ", rightEffects))
	}
}
