package ui

import (
	"image"
	"testing"
	"time"

	"github.com/palaver/palaver/dialogue"
)

const linkScript = `Marta: Take the [link=map,ferry]ferry[/link] to [tip=A ruin by the river, full of bees.]the old mill[/tip], and ask for Hob.
Marta: Go on.`

func atLinks(t *testing.T) (r *rig, heard *[]string) {
	r, heard = playing(t, "a.clyde", linkScript), new([]string)
	r.typed()
	r.rt.On("map", func(e dialogue.Event) { *heard = append(*heard, "map of "+e.Arg(0).String()) })
	r.OnAnnounce(func(a Announcement) { *heard = append(*heard, a.Text) })
	return r, heard
}

func TestLinksByButtons(t *testing.T) {
	r, heard := atLinks(t)
	r.press(ActionLeft)
	r.SetAuto(true)
	r.wait(20 * time.Second)
	for _, a := range []Action{ActionLeft, ActionConfirm, ActionConfirm} {
		r.press(a)
	}
	equal(t, "what was heard", *heard, []string{"the old mill, A ruin by the river, full of bees.", "ferry", "map of ferry", "Go on."})
}

func TestLinksByPointer(t *testing.T) {
	for _, touch := range []bool{false, true} {
		r, heard := atLinks(t)
		r.input.Touch = touch
		elsewhere := r.look.screen.Inset(100)
		r.click(r.linkBounds(0))
		r.click(r.linkBounds(1))
		if touch {
			r.click(elsewhere) // puts the tip away
		}
		equal(t, "what was heard", *heard, []string{"ferry", "map of ferry", "the old mill, A ruin by the river, full of bees."})
		r.click(elsewhere)
		equal(t, "the next line", (*heard)[3:], []string{"Go on."})
	}
}

func TestAHoveredLinkLeavesConfirmAlone(t *testing.T) {
	r, heard := atLinks(t)
	r.input.Pointer = middle(r.linkBounds(0))
	r.tick()
	r.press(ActionConfirm)
	equal(t, "what was heard", *heard, []string{"ferry", "Go on."})
}

func TestALinkIsNotThereUntilItIsTyped(t *testing.T) {
	r := playing(t, "a.clyde", linkScript)
	equal(t, "empty at first", r.linkBounds(1).Empty(), true)
	r.typed()
	r.load(r.save())
	equal(t, "in the text", !r.linkBounds(1).Empty() && r.linkBounds(1).In(r.look.text), true)
}

// linkBounds returns where a link or a word with a tip begins in the line on show,
// counted from 0, or the empty rectangle if it is not in view.
func (b *Box) linkBounds(i int) image.Rectangle {
	b.refresh()
	if t := b.playback.front(); t != nil && i >= 0 && i < len(t.links.list) {
		if places := b.view.linkPlaces(t, i); len(places) > 0 {
			return b.view.target.inGame(places[0])
		}
	}
	return image.Rectangle{}
}
