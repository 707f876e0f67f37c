package main

import (
	"image"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/palaver/palaver/dialogue"
	"github.com/palaver/palaver/dialogue/console"
	"github.com/palaver/palaver/examples/village/internal/art"
	"github.com/palaver/palaver/ui"
)

func newTestStory(t *testing.T) story {
	t.Helper()
	s, err := newStory("Wren")
	if err != nil {
		t.Fatal(err)
	}
	return s
}

// visit plays a script to its end with the given answers, and returns what was said.
func visit(t *testing.T, s story, script string, answers ...string) string {
	t.Helper()
	var out strings.Builder
	talk, err := s.Start(script)
	if err == nil {
		err = console.New(strings.NewReader(strings.Join(answers, "\n")), &out).Play(talk)
	}
	if err != nil || !talk.Done() {
		t.Fatalf("%s did not end: %v\n%s", script, err, &out)
	}
	return out.String()
}

func TestSmithLosesPatienceForgetsAndWarms(t *testing.T) {
	s := newTestStory(t)
	wantInOrder(t, visit(t, s, "smith", "1"), "Mind the sparks", "spoons")
	for _, words := range []string{"You again", "OUT OF MY FORGE", "AAARGH", "AAARGH"} {
		wantInOrder(t, visit(t, s, "smith"), words)
	}
	if forgotten := s.leaveMap(); forgotten != "map.pestered" {
		t.Errorf("leaving the map forgot %s", forgotten)
	}
	for _, words := range []string{"Have we met?", "You again", "OUT OF MY FORGE"} {
		wantInOrder(t, visit(t, s, "smith"), words)
	}
	visit(t, s, "king", "1", " ")
	wantInOrder(t, visit(t, s, "smith"), "About the shouting", "Wren! Any friend of the king", "horseshoe")
	if said := visit(t, s, "smith"); strings.Contains(said, "shouting") || s.Get("bag.horseshoe").Int() != 1 {
		t.Errorf("the hero has %v horseshoes after:\n%s", s.Get("bag.horseshoe"), said)
	}
}

func TestKingGivesTheBowOnce(t *testing.T) {
	s := newTestStory(t)
	var gains []itemChange
	var music string
	s.watchBag(func(c itemChange) {
		if c.gained != 0 {
			gains = append(gains, c)
		}
	})
	s.On("changeMusic", func(e dialogue.Event) { music = e.Arg(0).String() })
	visit(t, s, "king", "2", "Kim")
	wantInOrder(t, visit(t, s, "king"), "12 reasons left")
	if want := []itemChange{{"bow", "Royal bow", 1, 1}, {"arrows", "Arrows", 12, 12}}; !slices.Equal(gains, want) || music != "royal" {
		t.Errorf("the bag gained %v, to the music %q", gains, music)
	}
}

func TestBarkeepAndTill(t *testing.T) {
	s := newTestStory(t)
	if said := visit(t, s, "barkeep", "1", "1"); strings.Contains(said, "Bullseye") {
		t.Errorf("the secret drink was offered without a bow:\n%s", said)
	}
	visit(t, s, "king", "1", "Kim")
	wantInOrder(t, visit(t, s, "barkeep", "2", "1", "2"), "rivets", "You have 5", "Bullseye", "makes 5 coins. You keep 0 for yourself.", "can't miss")
	wantInOrder(t, visit(t, s, "barkeep", "1", "1", "4"), "Cider - 2 coins (not available: Not with that purse.)", "Pick another", "liquid assets")
	if bag := describeBag(s); bag != "Coins: 0, Royal bow, Arrows: 12, Bullseye cordial" {
		t.Errorf("the bag holds %s", bag)
	}
}

func TestFrogPaysOnceForEachVisitToTheWood(t *testing.T) {
	s := newTestStory(t)
	visit(t, s, "frog")
	wantInOrder(t, visit(t, s, "frog"), "One grant per stranger")
	s.leaveMap()
	wantInOrder(t, visit(t, s, "frog"), "A stranger!", "never met")
	if coins := s.Get("bag.coins").Int(); coins != 14 {
		t.Errorf("the hero has %d coins, want 8 and twice 3", coins)
	}
}

func TestGuardRelentsAtTheThirdFlop(t *testing.T) {
	s := newTestStory(t)
	wantInOrder(t, visit(t, s, "guard", "w", "w", "w"), "Too slow")
	if s.bridgeIsOpen() {
		t.Error("silence opened the bridge")
	}
	wantInOrder(t, visit(t, s, "guard", "1", "2", "2", "2"), "bee", "bee", "Please stop")
	if !s.bridgeIsOpen() {
		t.Error("the bridge is still shut")
	}
}

// Every speaker is in the cast, every mood has its picture, and every text fits on a page.
func TestScriptsSuitTheBox(t *testing.T) {
	g := newTestGame(t)
	moods := art.Portraits("hero")
	for text := range g.story.Texts() {
		if _, known := cast[text.Character]; !known && text.Character != "" {
			t.Errorf("%s:%d: %s is not in the cast", text.File, text.LineNumber, text.Character)
		}
		asked := slices.Clone(text.Tags)
		for _, span := range text.Styled.Spans {
			if name, mood := span.Style(); name == "mood" {
				asked = append(asked, mood)
			}
		}
		for _, mood := range asked {
			if _, ok := moods[mood]; !ok && !strings.Contains(mood, ".") { // on.cancel and icon.key are no moods
				t.Errorf("%s:%d: there is no mood %q", text.File, text.LineNumber, mood)
			}
		}
	}
	g.resize(image.Pt(1280, 720))
	for _, misfit := range g.box.Misfits(ui.InBox) {
		t.Error(misfit)
	}
}

func TestTerminalQuest(t *testing.T) {
	answers := strings.Fields("8 2 3 2   8 3 1 1   4 2 1 q   8 3 1 4   2   nonsense 99 q")
	var out strings.Builder
	if err := playInTerminal(newTestStory(t), strings.NewReader(strings.Join(answers, "\n")), &out); err != nil {
		t.Fatal(err)
	}
	wantInOrder(t, out.String(),
		"Halt!", "waving at a bee", "Over you go, Wren", "Forget-Me Wood", "rather a long time", "more persuasive",
		"Little Natter", "[Music: royal]", "[Royal bow +1]", "[Bag: Coins: 8, Royal bow, Arrows: 12]",
		"Thunk!", "[Castle key +1]", "q the Reasonable", "[Bag: Coins: 28, Royal bow, Arrows: 11]", "Type a number")
}

func TestTerminalQuitsInMidSalute(t *testing.T) {
	var out strings.Builder
	err := playInTerminal(newTestStory(t), strings.NewReader("4\n1\nq\n1\n"), &out)
	if err != nil || !strings.HasSuffix(out.String(), "> q\n") {
		t.Errorf("%v, after:\n%s", err, &out)
	}
}

func TestNoDisplayFallsBackToTheTerminal(t *testing.T) {
	if runtime.GOOS != "linux" {
		t.Skip("only Linux can be told that it has no display")
	}
	binary := filepath.Join(t.TempDir(), "village")
	if out, err := exec.Command("go", "build", "-buildvcs=false", "-ldflags=-s -w", "-o", binary, ".").CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, out)
	}
	village := exec.Command(binary, "-name", "{b:Kim}")
	village.Dir, village.Env = t.TempDir(), append(os.Environ(), "DISPLAY=", "WAYLAND_DISPLAY=")
	village.Stdin = strings.NewReader("5\n2\n1\n\n")
	out, err := village.CombinedOutput()
	if err != nil {
		t.Fatalf("%v\n%s", err, out)
	}
	wantInOrder(t, string(out), "There is no display", "Nettle: Three days", "Ah, {b:Kim}!", "{b:Kim}. We shall try", "Royal bow, Arrows: 12")
}

func TestTheAnglerFitsHisRemarksToWhatHasHappened(t *testing.T) {
	s := newTestStory(t)
	wantInOrder(t, visit(t, s, "angler"), "Quietly, please")
	wantInOrder(t, visit(t, s, "angler")+visit(t, s, "angler"), "1 boot today")
	visit(t, s, "frog")
	wantInOrder(t, visit(t, s, "angler"), "You smell of frog")
	var later string
	for range 6 {
		later += visit(t, s, "angler")
	}
	wantInOrder(t, later, "2 boots today", "All left feet")
	if strings.Contains(later, "frog") || strings.Contains(later, "Quietly") {
		t.Errorf("he repeats what he says once:\n%s", later)
	}
}
