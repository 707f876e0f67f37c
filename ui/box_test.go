package ui

import (
	"errors"
	"fmt"
	"image"
	"math"
	"strings"
	"testing"
	"time"

	"github.com/hajimehoshi/ebiten/v2"

	"github.com/palaver/palaver/dialogue"
	"github.com/palaver/palaver/render"
	"github.com/palaver/palaver/testdata/screentest"
)

const twoLines = "Ann: The first line is here.\nBo: And the second.\n"

func TestOnePressDoesOneThing(t *testing.T) {
	r := playing(t, "a.clyde", twoLines)
	r.wait(100 * time.Millisecond)
	equal(t, "typed after 0.1 s", r.page(), "The")
	r.input.Held = ActionConfirm
	r.wait(3 * time.Second)
	equal(t, "after holding confirm", r.page(), "The first line is here.")
	r.input.Held = 0
	r.tick()
	r.press(ActionConfirm)
	equal(t, "lines", r.lines, []string{"The first line is here.", "And the second."})
	equal(t, "typing", r.Typing(), true)
	r.finish()
	equal(t, "cues", r.noises.cues, []string{"open", "advance", "advance", "close"})
}

// The ways in which a game may put Start, Update and Active together.
func TestThePressesThatStartAndEndDoNothingElse(t *testing.T) {
	games := map[string]func(r *rig, talk bool){
		"start, update": func(r *rig, talk bool) {
			if !r.Active() && talk {
				must(r.t, r.Start("a"))
			}
			r.tick()
		},
		"update, start": func(r *rig, talk bool) {
			r.tick()
			if !r.Active() && talk {
				must(r.t, r.Start("a"))
			}
		},
		"look, update, start": func(r *rig, talk bool) {
			active := r.Active()
			r.tick()
			if !active && talk {
				must(r.t, r.Start("a"))
			}
		},
		"update only while active": func(r *rig, talk bool) {
			if r.Active() {
				r.tick()
			} else if talk {
				must(r.t, r.Start("a"))
			}
		},
	}
	// Each device says, for a tick of a long press, whether the game sees its talk button.
	const length = 20
	devices := map[string]func(in *InputState, tick int) bool{
		"key":        func(in *InputState, i int) bool { in.add(ActionConfirm, i < length, false); return i == 0 },
		"key held":   func(in *InputState, i int) bool { in.add(ActionConfirm, i < length, i == 0); return i < length },
		"mouse down": func(in *InputState, i int) bool { in.PointerHeld = i < length; return i == 0 },
		"mouse up":   func(in *InputState, i int) bool { in.PointerHeld = i < length; return i == length },
	}
	for gameName, game := range games {
		for deviceName, device := range devices {
			for _, transition := range []time.Duration{0, 140 * time.Millisecond} {
				t.Run(fmt.Sprint(gameName, "/", deviceName, "/", transition), func(t *testing.T) {
					r := newRig(t, "a.clyde", "A line that is long enough to be typed for a second or more, and then some.")
					r.theme.Transition = transition
					press := func() {
						for i := range length + 20 {
							r.input = InputState{}
							game(r, device(&r.input, i))
						}
					}
					press()
					equal(t, "typing after the first press", r.Typing(), true)
					press()
					equal(t, "waiting after the second", r.Active() && !r.Typing(), true)
					press()
					equal(t, "active after the third", r.Active(), false)
					equal(t, "lines shown", len(r.lines), 1)
				})
			}
		}
	}
}

func TestLongTextIsPagedAtSentences(t *testing.T) {
	text := strings.TrimSpace(numbered("This is sentence number %d of a long speech. ", 14))
	r := playing(t, "a.clyde", text)
	var pages []string
	for r.engaged() {
		layout := r.shown.writer.Layout()
		r.typed()
		if r.shown.writer.Layout() != layout {
			t.Fatal("the line was laid out again while it was typed, so glyphs may have moved")
		}
		pages = append(pages, r.page())
		r.press(ActionConfirm)
	}
	equal(t, "all pages", strings.Join(pages, " "), text)
	if len(pages) < 3 || !strings.HasSuffix(pages[0], ".") || !strings.HasSuffix(pages[1], ".") {
		t.Errorf("pages: %q", pages)
	}
}

func TestTextAppearsByWholeGraphemes(t *testing.T) {
	r := playing(t, "a.clyde", "e\u0301אב👩‍🚀")
	var seen []string
	r.until("the end", func() bool {
		if page := r.page(); page != "" && (seen == nil || seen[len(seen)-1] != page) {
			seen = append(seen, page)
		}
		return !r.Typing()
	})
	equal(t, "steps", seen, []string{"e\u0301", "e\u0301א", "e\u0301אב", "e\u0301אב👩‍🚀"})
}

func TestSpeedIsTheSameAtAnyTPS(t *testing.T) {
	for _, tps := range []int{10, 30, 60, 240, ebiten.SyncWithFPS} {
		r := playing(t, "a.clyde", strings.Repeat("x", 60))
		start := time.Unix(1, 0)
		now := start
		r.pace.TickAt(tps, func() time.Time { return now })
		for i := 0; now.Sub(start) < 999*time.Millisecond; i++ {
			gap := time.Duration(5+i%2*15) * time.Millisecond // frames come unevenly
			if tps > 0 {
				gap = time.Second / time.Duration(tps)
			}
			now = now.Add(gap)
			must(t, r.UpdateBy(r.pace.TickAt(tps, func() time.Time { return now })))
		}
		if n := len(r.page()); n < 44 || n > 45 {
			t.Errorf("at %d TPS a second typed %d characters, want 45", tps, n)
		}
	}
}

func TestInlineEventsFireOnceInTheirPlace(t *testing.T) {
	script := "@set hero = Bartholomew\n{b:Well} {hero:}, {event=one,left:}" + strings.Repeat("and so on. ", 40) + "{event=two:}end{event=three:}"
	ways := map[string]func(r *rig){
		"typed":   func(r *rig) { r.SetAuto(true) },
		"pressed": func(r *rig) { r.input.Pressed = ActionConfirm },
		"skipped": func(r *rig) { r.SetSettings(Settings{SkipUnread: true}); r.SetSkipping(true) },
		"resized": func(r *rig) {
			r.SetAuto(true)
			if r.clock/tick%40 == 0 {
				r.SetScreen(image.Rect(0, 0, 400+int(r.clock/tick)%900, 720))
			}
		},
	}
	for name, way := range ways {
		t.Run(name, func(t *testing.T) {
			r := playing(t, "a.txt", script)
			r.rt.On("one", func(e dialogue.Event) {
				equal(t, "argument", e.Arg(0).String(), "left")
				if name == "typed" {
					equal(t, "text at the event", r.page(), "Well Bartholomew,")
				}
			})
			r.rt.On("two", func(dialogue.Event) {
				if typed := r.shown.writer.Offset(); typed < len(r.shown.text.Plain)-len("end") {
					t.Errorf("the second event came after only %d bytes", typed)
				}
			})
			r.until("the end", func() bool { way(r); return !r.engaged() })
			equal(t, "events", r.events, []string{"one", "two", "three"})
		})
	}
}

func TestAHeldLineStandsStill(t *testing.T) {
	r := playing(t, "a.clyde", "Look[event=walk/][event=after/] over there.\nNext.")
	var release func()
	r.rt.On("walk", func(e dialogue.Event) { release = e.Hold() })
	r.wait(time.Second)
	r.press(ActionConfirm)
	equal(t, "held text", r.page(), "Look")
	equal(t, "events", r.events, []string{"walk"})
	release()
	r.typed()
	equal(t, "released text", r.page(), "Look over there.")
	equal(t, "events", r.events, []string{"walk", "after"})
}

func TestTextThatStaysOnShowFinishesFadingIn(t *testing.T) {
	for name, script := range map[string]string{"passed": "Well, then\n+ Yes", "held": "Well, then[event=walk/] go."} {
		t.Run(name, func(t *testing.T) {
			r := playing(t, "a.clyde", script)
			r.rt.On("walk", func(e dialogue.Event) { e.Hold() })
			r.until("the last letter", func() bool { return r.page() == "Well, then" })
			r.press(ActionConfirm)
			r.wait(time.Second)
			fading, whole := screentest.NewImage(t, 320, 40, nil), screentest.NewImage(t, 320, 40, nil)
			r.shown.writer.Draw(fading, nil)
			r.shown.writer.Draw(whole, &render.DrawOptions{ReducedMotion: true})
			equal(t, "pixels that are still faint", screentest.Differing(fading, whole, 2), 0)
		})
	}
}

func TestThePanelMakesWayWhileTheScriptWaits(t *testing.T) {
	r := playing(t, "a.sam", "§ A\nAnn> One.\nwait 0.2s\nAnn> Two.\nwait 2s\nAnn> Three.")
	r.wait(time.Second)
	r.next()
	r.until("the second line", func() bool {
		equal(t, "openness in a short wait", r.panel.openness, 1)
		return len(r.lines) == 2
	})
	r.next()
	r.wait(time.Second)
	equal(t, "openness in a long wait", r.panel.openness, 0)
	equal(t, "active", r.Active(), true)
	r.typed()
	equal(t, "page", r.page(), "Three.")
}

func TestLinesWithNothingToShowPassByThemselves(t *testing.T) {
	r := playing(t, "a.clyde", "\" \"\n[event=boom/][wait/]\nAnn: [nobody/]\nHello.")
	r.typed()
	equal(t, "lines", r.lines, []string{"Hello."})
	equal(t, "events", r.events, []string{"boom"})
}

func TestEndlessScriptsNeverHangATick(t *testing.T) {
	for name, script := range map[string]string{
		"blank.clyde": "-> a\n== a\n\" \"\n-> a", "lines.clyde": "-> a\n== a\nAgain.\n-> a", "waits.sam": "§ A\nwait 1s\n-> A",
	} {
		r := newRig(t, name, script)
		r.SetSettings(Settings{SkipUnread: true, InstantText: true})
		r.start(name)
		r.SetSkipping(true)
		r.wait(time.Second)
		equal(t, name+" is still running", r.Active() && r.Skipping(), true)
	}
}

func TestAScriptsErrorIsReturnedOnce(t *testing.T) {
	r := newRig(t, "bad.sam", "§ Bad\nAnn> Watch.\n{ iA = 1 / iZero }\nAnn> Never.", "good.clyde", "Fine.")
	r.start("bad")
	r.typed()
	r.input.Pressed = ActionConfirm
	if err, ok := errors.AsType[*dialogue.Error](r.UpdateBy(tick)); !ok || err.Line != 3 {
		t.Fatalf("got %v, want an error at line 3", err)
	}
	r.finish()
	r.start("good")
	equal(t, "lines", r.lines, []string{"Watch.", "Fine."})
}

func TestStartAndStop(t *testing.T) {
	r := newRig(t, "a.clyde", "Top.\n== side\nAside.")
	r.start("a")
	first := r.Conversation()
	if r.Start("nobody") == nil || first.Done() {
		t.Fatal("an unknown script must be an error that leaves the conversation alone")
	}
	must(t, r.StartAt("a", "side"))
	r.typed()
	equal(t, "page", r.page(), "Aside.")
	equal(t, "the first is stopped", first.Stopped(), true)
	r.Stop()
	equal(t, "active", r.Active(), false)
	equal(t, "running", len(r.rt.Conversations()), 0)
}

func TestHooksMayStartAndStop(t *testing.T) {
	r := newRig(t, "a.clyde", "One.", "b.clyde", "Two[event=next/] unfinished.", "c.clyde", "Three.\n{ trigger quit }\nNever.")
	r.rt.OnEnd(func(c *dialogue.Conversation) {
		if c.Script() == "a" {
			must(t, r.Start("b"))
		}
	})
	r.rt.On("next", func(dialogue.Event) { must(t, r.Start("c")); must(t, r.Update()) })
	r.rt.On("quit", func(dialogue.Event) { r.Stop() })
	r.start("a")
	r.finish()
	equal(t, "lines", r.lines, []string{"One.", "Two unfinished.", "Three."})
}

func TestEmptySymbolsAreFilledIn(t *testing.T) {
	r := newRig(t, "a.txt", "{hero:} of {town:}{nothing:}{wait:}")
	r.rt.Set("hero", dialogue.String("{b:Kim}"))
	r.rt.Set("town", dialogue.String("Nowhere"))
	r.rt.Set("wait", dialogue.Int(3))
	r.SetFiller(func(symbol string) (string, bool) { return "Leeds", symbol == "town" })
	r.start("a")
	r.typed()
	equal(t, "page", r.page(), "{b:Kim} of Leeds")
	r.rt.Set("hero", dialogue.String("Renamed"))
	equal(t, "backlog", r.logged(), []string{"{b:Kim} of Leeds"})
}

func TestChecksGoToTheGame(t *testing.T) {
	const script = "§ A\n=>\n    Bo> Go on.\n$ lock\n    +\n        Ann> It is open at last.\n    -\n        Ann> Stuck."
	r := newRig(t, "a.sam", script)
	var check dialogue.Step
	r.rt.OnCheck(func(s dialogue.Step) { check = s })
	r.start("a")
	r.next()
	r.press(ActionBacklog)
	equal(t, "page during the check", r.page(), "Go on.")
	equal(t, "backlog open", r.BacklogOpen(), false)
	must(t, check.Answer(true))
	r.press(ActionConfirm) // the press that won the mini-game
	equal(t, "page after the answer", r.page(), "Go on.")
	r.finish()
	equal(t, "lines", r.lines, []string{"Go on.", "It is open at last."})

	r = newRig(t, "a.sam", script)
	must(t, r.Start("a"))
	if err := r.UpdateBy(tick); err == nil || !strings.Contains(err.Error(), "a.sam:4:") || !strings.Contains(err.Error(), "OnCheck") {
		t.Errorf("without a handler: %v", err)
	}
	r.finish()
}

func TestEveryLanguagePlays(t *testing.T) {
	for name, script := range map[string]string{
		"a.txt": "[Ann]\nIt is {b:12}.", "a.clyde": "Ann: It is [b]12[/b].", "a.sam": "§ A\nAnn> It is [b]12[/b].",
		"a.vnsl": "Ann; It is *12*.", "a.hss": "movi 0,12\nprn It is\nprni 0,_",
	} {
		r := playing(t, name, script)
		r.typed()
		equal(t, name, strings.TrimSuffix(r.page(), "."), "It is 12")
		if spans := r.shown.text.Spans; name != "a.hss" && (len(spans) != 1 || r.shown.speaker.Name != "Ann") {
			t.Errorf("%s: %q says it with the styles %v", name, r.shown.speaker.Name, spans)
		}
		r.finish()
	}
}

func TestSpeakers(t *testing.T) {
	r := newRig(t, "a.clyde", "smith: A #angry\nsmith: B #mood.sad\nsmith: C #loud\nsmith: D[mood=sad/]\nsmith: Calm, then [mood=angry/]not.",
		"b.sam", "§ B\nsmith> E # mood=angry", "c.vnsl", "Character: k\n\t- name: Kay\n\t- color: #FF0000\n\nk; Hi")
	face := ebiten.NewImage(1, 1)
	r.SetSpeaker("smith", Speaker{Name: "Old Tom", Voice: "deep", Portrait: face, Moods: map[string]*ebiten.Image{"angry": face}})
	var moods []string
	r.OnLine(func(s Shown) { moods = append(moods, s.Mood) })
	r.start("a")
	for range 4 {
		r.next()
	}
	r.typed()
	equal(t, "mood in mid-line", r.Mood(), "angry")
	equal(t, "name", r.shown.name.Text().Plain, "Old Tom")
	equal(t, "blips", r.noises.blips, map[string]string{"deep": "ABCDCalm,thennot."})
	r.start("b")
	equal(t, "moods", moods, []string{"angry", "sad", "", "sad", "", "angry"})
	r.start("c")
	red, green, _, _ := r.shown.speaker.Color.RGBA()
	equal(t, "a VNSL character", fmt.Sprint(r.shown.speaker.Name, red, green), "Kay65535 0")
}

func TestEverythingStaysOnAnyScreen(t *testing.T) {
	screens := []image.Rectangle{
		image.Rect(0, 0, 320, 180), image.Rect(0, 0, 256, 224), image.Rect(0, 0, 390, 844), image.Rect(0, 0, 1170, 2532),
		image.Rect(0, 0, 3440, 1440), image.Rect(0, 0, 3840, 2160), image.Rect(100, 50, 740, 410),
	}
	for name, theme := range themes {
		for _, screen := range screens {
			for i, size := range []float64{0.5, 1, 2} {
				r := newRig(t, "a.clyde", "Ann: Well?\n"+numbered("    + Option %d, which is rather long and has to wrap on a small screen\n", 12))
				r.theme = theme()
				r.theme.Box.Placement = Placement(i)
				r.SetScreen(screen)
				r.SetSettings(Settings{TextSize: size, InstantText: true})
				r.start("a")
				l, m := &r.look, r.asking.menu
				if !r.Bounds().In(screen) || !l.text.In(l.panel) || !l.portrait.In(l.panel) || !m.panel.In(screen) || !r.buttons.bounds.In(screen) {
					t.Errorf("%s on %v at size %v: box %v, text %v, menu %v, buttons %v", name, screen, size, l.outer, l.text, m.panel, r.buttons.bounds)
				}
				if size <= 1 && m.panel.Overlaps(l.outer) {
					t.Errorf("%s on %v at size %v: the menu covers the box", name, screen, size)
				}
			}
		}
	}
}

func TestAPixelPortraitKeepsItsSizeOnAnUprightScreen(t *testing.T) {
	l := newLook(PixelTheme(), Settings{}, image.Rect(0, 0, 390, 720), "", true)
	equal(t, "side", l.portrait.Dx(), 48*l.pixel)
}

func TestNonsenseThemesAndSettingsStillPlay(t *testing.T) {
	screen := ebiten.NewImage(64, 64)
	odd := ModernTheme()
	odd.TextSize, odd.LineSpacing, odd.Box.Rows, odd.Box.Padding, odd.Menu.Gap = math.NaN(), -1, 1000, insets(900, -4, 900, 900), -9
	for _, theme := range []Theme{{}, {PixelArt: true}, odd} {
		for _, size := range []int{1, 64} {
			r := newRig(t, "a.clyde", "Ann: Hm?\n    + Yes\n    + No\nBye.")
			r.SetTheme(theme)
			r.SetSettings(Settings{TextSpeed: math.NaN(), TextSize: math.Inf(1), AutoDelay: -3})
			r.SetScreen(image.Rect(0, 0, size, size))
			r.stand(map[string]image.Point{"Ann": {}})
			r.show("a", InBubbles)
			r.until("the end", func() bool {
				r.Draw(screen)
				r.input.add(ActionConfirm, false, r.engaged() && (r.Focus() < 0 || r.controller.mashing.since > slowestMashing))
				return !r.Active()
			})
			r.SetBacklogOpen(true)
			r.wait(time.Second / 4)
			r.Draw(screen)
			equal(t, "backlog", r.logged(), []string{"Hm?", "> Yes", "Bye."})
		}
	}
}

func TestMisfits(t *testing.T) {
	long := strings.Repeat("Quite a few words. ", 9)
	r := newRig(t, "a.clyde", "Ann: Short.\nAnn: "+long+"\n語: Hi\n+ Fine\n+ "+long)
	r.SetTheme(PixelTheme())
	r.SetScreen(image.Rect(0, 0, 320, 180))
	report := func() (faults []string) {
		for _, m := range r.Misfits(InBox) {
			faults = append(faults, strings.ReplaceAll(m.String(), strings.TrimSpace(long), "…"))
		}
		return faults
	}
	equal(t, "misfits", report(), []string{`a.clyde:3: "Hi" has no glyph for 語`, `a.clyde:5: "…" wraps to 4 rows`})
	r.SetSpeaker("Ann", Speaker{Portrait: ebiten.NewImage(1, 1)})
	equal(t, "beside a portrait", report()[0], `a.clyde:2: "…" takes 2 pages`)
}
