package stage_test

import (
	"image"
	"image/draw"
	"strings"
	"testing"
	"time"

	"github.com/palaver/palaver/testdata/screentest"
	"github.com/palaver/palaver/ui"
	"github.com/palaver/palaver/ui/stage"
)

// room is for a design of 160 by 90, so that on the wide screen all is four times as large.
const room = `!set background sea cut
!set hotspot window 70 5 20 15
!set hotspot door 5 10 20 30
!set hotspot safe 130 10 20 15
!set hotspot rug 70 30 20 15
ann; Ready.
ann; Where?
	? Window
		- hotspot: window
		ann; Stuck.
	? Door
		- hotspot: door
		ann; Open.
	? Safe {reason:No key}
		- hotspot: safe
		- if: key
		ann; Gold.
	? Rug
		- hotspot: rug
		ann; Dust.`

// inTheRoom is at the room's menu, on a screen of a size.
func inTheRoom(t *testing.T, size image.Point, lines ...string) *theatre {
	th := play(t, lines...)
	th.screenOf(size)
	th.next()
	th.next()
	th.screenOf(size)
	th.run(time.Second)
	return th
}

func (th *theatre) wantBounds(option int, want image.Rectangle) {
	th.t.Helper()
	if got := th.box.OptionBounds(option); got != want {
		th.t.Errorf("option %d is at %v, want %v", option, got, want)
	}
}

func (th *theatre) push(a ui.Action) {
	th.input.Held = a
	th.run(tickLength)
	th.input.Held = 0
	th.run(400 * time.Millisecond)
}

func (th *theatre) click(option int) {
	r := th.box.OptionBounds(option)
	th.input.Pointer, th.input.PointerHeld = r.Min.Add(r.Max).Div(2), true
	th.run(tickLength)
	th.input.PointerHeld = false
	th.run(400 * time.Millisecond)
}

func TestDirectionsMoveBetweenHotspotsByPosition(t *testing.T) {
	th := inTheRoom(t, wide, room)
	var heard []string
	th.box.OnAnnounce(func(a ui.Announcement) { heard = append(heard, a.Text) })
	for _, a := range []ui.Action{ui.ActionUp, ui.ActionDown, ui.ActionRight, ui.ActionConfirm, ui.ActionLeft, ui.ActionLeft, ui.ActionLeft} {
		th.push(a)
	}
	th.load(th.save())
	th.screenOf(wide)
	th.run(time.Second)
	th.push(ui.ActionConfirm)
	// The load announces the question and the focus again.
	if len(heard) != 8 || heard[0] != "Rug" || !strings.Contains(heard[2], "No key") || strings.Join(heard[3:], " ") != "Window Door Where? Door Open." {
		t.Errorf("heard %q", heard)
	}
}

func TestAClickPicksAHotspotAndATapNamesItFirst(t *testing.T) {
	th := inTheRoom(t, wide, room)
	th.click(2)
	th.wantText("box > Where?")
	th.click(1)
	th.wantText("box > Open.")

	th = inTheRoom(t, wide, room+"\n\t? Leave\n\t\t- on: cancel\n\t\tann; Left.")
	th.input.Touch = true
	th.click(1)
	th.wantText("box > Where?")
	th.click(1)
	th.wantText("box > Open.")
}

func TestHotspotsFollowTheCameraTheFitAndEdits(t *testing.T) {
	th := inTheRoom(t, wide, room)
	th.wantBounds(0, image.Rect(280, 20, 360, 80))
	th.edit(strings.Replace(room, "window 70 5", "window 70 10", 1))
	th.screenOf(wide)
	th.wantBounds(0, image.Rect(280, 40, 360, 100))

	th.SetDesign(stage.Design{Width: 160, Height: 90, Letterbox: true})
	th.screenOf(image.Pt(640, 760))
	th.wantBounds(1, image.Rect(20, 240, 100, 360))

	if err := th.Do("camera", "50%", "y=0%", "zoom=2", "0"); err != nil {
		t.Fatal(err)
	}
	th.run(time.Second)
	th.screenOf(image.Pt(640, 760))
	th.wantBounds(0, image.Rect(240, 280, 400, 400))
}

func TestHotspotsThatAnUprightScreenCropsAreListed(t *testing.T) {
	for option, want := range map[int]string{0: "Stuck.", 1: "Open.", 3: "Dust."} {
		th := inTheRoom(t, upright, room)
		if r := th.box.OptionBounds(option); r.Empty() || !r.In(image.Rectangle{Max: upright}) {
			t.Errorf("option %d is at %v", option, r)
		}
		th.click(option)
		th.wantText("box > " + want)
	}
}

func TestAHotspotBelongsToItsPicture(t *testing.T) {
	th := inTheRoom(t, wide, strings.Replace(room, "ann; Ready.", "!set background \"Red Room\" cut\n!set hotspot door 100 10 20 20\nann; Ready.", 1))
	if len(th.faults) != 3 || !strings.Contains(th.faults[0].Error(), `has no hotspot "window"`) {
		t.Errorf("faults: %v", th.faults)
	}
	th.faults = nil
	th.click(0)
	th.wantText("box > Stuck.")
}

func TestGoldenHotspots(t *testing.T) {
	const script = `!set background hills cut
!set hotspot hill 235 88 80 30
!set hotspot cloud 120 18 100 34
!show ada 15%
ada; Look around.
ada; What now?
	? Watch the cloud
		- hotspot: cloud
	? Talk to Ada
		- hotspot: ada
	? Climb the hill {reason:It is too far.}
		- hotspot: hill
		- if: wings`
	phone := image.Pt(340, 2*wide.Y+4)
	sheet := image.NewRGBA(image.Rect(0, 0, 2*wide.X+phone.X+8, 2*wide.Y+4))
	for _, shot := range []struct {
		at, size image.Point
		theme    ui.Theme
		contrast bool
		press    ui.Action
	}{
		{image.Pt(0, 0), wide, ui.NovelTheme(), false, 0},
		{image.Pt(wide.X+4, 0), wide, ui.ModernTheme(), false, ui.ActionRight},
		{image.Pt(0, wide.Y+4), wide, ui.PixelTheme(), false, ui.ActionLeft},
		{wide.Add(image.Pt(4, 4)), wide, ui.NovelTheme(), true, 0},
		{image.Pt(2*wide.X+8, 0), phone, ui.NovelTheme(), false, 0},
	} {
		th := perform(t, script)
		th.box.SetTheme(shot.theme)
		th.box.SetSettings(ui.Settings{InstantText: true, ReducedMotion: true, HighContrast: shot.contrast})
		th.screenOf(shot.size)
		th.next()
		th.next()
		th.screenOf(shot.size)
		th.push(shot.press)
		draw.Draw(sheet, sheet.Rect.Add(shot.at), th.screenOf(shot.size), image.Point{}, draw.Src)
	}
	screentest.Golden(t, "stage/hotspots", sheet)
}
