package ui

import (
	"image"
	"math/rand/v2"
	"strings"
	"testing"
	"time"

	"github.com/palaver/palaver/dialogue"
)

const parallel = "§ A\n=>\n    Bo> B one.\n    Bo> B two.\nAnn> A one.\nAnn> A two."

var pair = map[string]image.Point{"Ann": {300, 400}, "Bo": {900, 400}}

// said returns the text of the bubbles that are drawn.
func (r *rig) said() (texts []string) {
	r.arrangeBubbles()
	for _, t := range r.bubbles {
		if r.onShow(t) && !t.bubble.place.Empty() {
			texts = append(texts, revealed(t))
		}
	}
	return texts
}

func TestParallelLinesTakeTurnsInThePanel(t *testing.T) {
	r := playing(t, "a.sam", parallel)
	r.wait(10 * time.Second)
	equal(t, "with no press", r.lines, []string{"A one."})
	r.finish()
	equal(t, "lines", r.lines, []string{"A one.", "B one.", "A two.", "B two."})
}

func TestAnotherThreadSpeaksWhileAMenuIsOpen(t *testing.T) {
	r := playing(t, "a.sam", "§ A\n=>\n    wait 1s\n    Bo> Hurry up!\n    { bLate = true }\nYou:\n    - Think\n    - [bLate] Apologise\n<!=")
	r.wait(1500 * time.Millisecond)
	equal(t, "page", r.page(), "Hurry up!")
	r.wait(2 * time.Second)
	equal(t, "options", r.options(), []string{"Think", "Apologise"})
}

func TestParallelBubblesShowAtOnce(t *testing.T) {
	r := newRig(t, "a.sam", parallel)
	r.stand(pair)
	r.show("a", InBubbles)
	r.wait(time.Second / 2)
	equal(t, "bubbles", r.said(), []string{"A one.", "B one."})
	equal(t, "panel", r.page(), "")
	r.wait(10 * time.Second)
	equal(t, "the fork went on by itself", r.lines, []string{"A one.", "B one.", "B two."})
	r.finish()
	equal(t, "last line", r.lines[3], "A two.")
}

func TestMenusWorkWithBubbles(t *testing.T) {
	r := newRig(t, "a.clyde", "No position.\nAnn: Well?\n+ Yes\n    Bo: Good.\n+ No")
	r.stand(pair)
	r.show("a", InBubbles)
	r.typed()
	equal(t, "narration", r.page(), "No position.")
	r.next()
	r.next()
	r.choosable()
	equal(t, "bubbles under the menu", r.said(), []string{"Well?"})
	r.click(r.OptionBounds(0))
	r.typed()
	equal(t, "bubbles", r.said(), []string{"Good."})
}

func TestChatterMindsItsOwnBusiness(t *testing.T) {
	r := newRig(t, "gossip.clyde", "Ann: Nice day.\nNobody: Unseen[event=heard/].\nBo: Is it?", "a.clyde", twoLines)
	r.stand(pair)
	gossip := r.show("gossip", AsChatter)
	equal(t, "active", r.Active(), false)
	r.start("a")
	for range 30 {
		r.press(ActionConfirm)
	}
	equal(t, "after mashing", r.said(), []string{"Nice day."})
	r.until("the gossip to end", gossip.Done)
	equal(t, "events", r.events, []string{"heard"})
	equal(t, "backlog", len(r.logged()), 2)
	r.wait(time.Second)
	equal(t, "bubbles left", len(r.bubbles), 0)
}

func TestChatterCannotAsk(t *testing.T) {
	r := newRig(t, "a.clyde", "+ Yes\n+ No", "timed.sam", timed)
	r.until("a timed menu to pass", r.show("timed", AsChatter).Done)
	c, err := r.rt.Start("a")
	must(t, err)
	r.Show(c, AsChatter)
	if err := r.UpdateBy(tick); err == nil || !strings.Contains(err.Error(), "a.clyde:1:") || !c.Done() {
		t.Errorf("got %v", err)
	}
}

func TestThePlayerJoinsChatterInMidLine(t *testing.T) {
	r := newRig(t, "a.clyde", "Ann: [event=once/]A fairly long remark.")
	r.stand(pair)
	c := r.show("a", AsChatter)
	r.wait(10 * tick)
	before := r.said()
	r.Show(c, InBox)
	equal(t, "page", []string{r.page()}, before)
	r.finish()
	equal(t, "events", r.events, []string{"once"})
}

func TestBubblesFollowStayOnScreenAndKeepApart(t *testing.T) {
	r := newRig(t, "a.clyde", "Ann: Another remark, and no shorter than the first one.",
		"b.clyde", "Bo: A remark of some length, for a wide bubble.", "c.clyde", "Cy: Short.", "box.clyde", "In the panel.")
	places := map[string]image.Point{"Ann": {300, 300}}
	r.stand(places)
	for _, name := range []string{"a", "b", "c"} {
		r.show(name, AsChatter)
	}
	r.start("box")
	r.arrangeBubbles()
	before := r.bubbles[0].bubble.place
	places["Ann"] = image.Pt(340, 280)
	r.arrangeBubbles()
	equal(t, "a bubble that has followed", r.bubbles[0].bubble.place, before.Add(image.Pt(40, -20)))

	random := rand.New(rand.NewPCG(1, 2))
	for range 2000 {
		centre := image.Pt(random.IntN(1500)-100, random.IntN(900)-100)
		for _, name := range []string{"Ann", "Bo", "Cy"} {
			places[name] = centre.Add(image.Pt(random.IntN(200), random.IntN(100)))
		}
		r.arrangeBubbles()
		taken := []image.Rectangle{r.Bounds()}
		for _, turn := range r.bubbles {
			place := turn.bubble.place
			for _, other := range taken {
				if place.Empty() || !place.In(r.target.bounds) || place.Overlaps(other) {
					t.Fatalf("speakers at %v: a bubble at %v, beside %v", places, place, taken)
				}
			}
			taken = append(taken, place)
		}
	}
}

func TestABubbleStaysPutUnlessItMustMakeWay(t *testing.T) {
	r := newRig(t, "a.clyde", "Ann: First.", "b.clyde", "Bo: A long remark, which is still being read when the other has gone.")
	r.stand(map[string]image.Point{"Ann": {600, 400}, "Bo": {640, 400}})
	first := r.show("a", AsChatter)
	r.show("b", AsChatter)
	r.arrangeBubbles()
	bo := r.bubbles[1].bubble
	aside := bo.place
	r.until("the first to end", first.Done)
	r.wait(time.Second / 2)
	r.arrangeBubbles()
	equal(t, "its place, once there is room for a better one", bo.place, aside)

	r.stand(map[string]image.Point{"Ann": aside.Max.Sub(image.Pt(100, 0)), "Bo": {640, 400}})
	r.show("a", InBubbles)
	r.arrangeBubbles()
	if bo.place == aside || bo.place.Add(r.look.lag(bo)) != aside {
		t.Errorf("it should glide from %v, but is at %v with a lag of %v", aside, bo.place, r.look.lag(bo))
	}
	r.wait(time.Second / 4)
	equal(t, "lag", r.look.lag(bo), image.Point{})
}

func TestNeighboursWhoSpeakAtOnceGetBubblesSideBySide(t *testing.T) {
	r := newRig(t, "a.clyde", "Ann: Not that I gossip.", "b.clyde", "Bo: Not that I gossip.")
	r.SetTheme(PixelTheme())
	r.SetScreen(image.Rect(0, 0, 320, 180))
	r.stand(map[string]image.Point{"Ann": {150, 100}, "Bo": {172, 98}})
	r.show("a", AsChatter)
	r.show("b", AsChatter)
	r.arrangeBubbles()
	if ann, bo := r.bubbles[0].bubble.place, r.bubbles[1].bubble.place; ann.Max.X > bo.Min.X || ann.Max.Y != 97 || bo.Max.Y != 95 {
		t.Errorf("they are at %v and %v", ann, bo)
	}
}

// On a small screen the place under the speaker can be worse than the one above.
func TestBubblesKeepApartOnASmallScreen(t *testing.T) {
	r := newRig(t, "a.clyde", "Ann: Did you hear that? Something is out there.", "b.clyde", "Bo: Forty horseshoes, he says. By Friday!")
	r.SetScreen(image.Rect(0, 0, 320, 180))
	places := map[string]image.Point{"Ann": {51, 111}}
	r.stand(places)
	r.show("a", InBubbles)
	r.show("b", AsChatter)
	for x := 100; x < 300; x += 5 {
		places["Bo"] = image.Pt(x, 90)
		r.bubbles[1].bubble.place = image.Rectangle{}
		r.arrangeBubbles()
		if r.bubbles[0].bubble.place.Overlaps(r.bubbles[1].bubble.place) {
			t.Fatalf("they overlap with Bo at %d", x)
		}
	}
}

func TestSeveralConversationsShareThePanel(t *testing.T) {
	r := newRig(t, "a.clyde", "A one.\nA two.", "b.clyde", drinks)
	var ended []string
	r.rt.OnEnd(func(c *dialogue.Conversation) { ended = append(ended, c.Script()) })
	r.start("a")
	r.show("b", InBox)
	r.finish()
	equal(t, "lines", r.lines, []string{"A one.", "What will it be?", "A two.", "Tea it is."})
	equal(t, "ended", ended, []string{"a", "b"})
}
