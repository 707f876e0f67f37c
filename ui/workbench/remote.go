package workbench

import (
	"cmp"
	"errors"
	"io"
	"math"
	"math/rand/v2"
	"slices"
	"time"

	"github.com/hajimehoshi/ebiten/v2"

	"github.com/palaver/palaver/dialogue"
	"github.com/palaver/palaver/dialogue/slots"
	"github.com/palaver/palaver/ui"
	"github.com/palaver/palaver/ui/novel"
	"github.com/palaver/palaver/ui/workbench/internal/widget"
)

// remote is a host whose tools are elsewhere: on the playground's page. It takes
// orders, and tells its state whenever that has changed.
type remote struct {
	input ui.Input
	mute  bool

	files   memoryFiles
	host    host // nil until the scripts have compiled once
	novel   bool
	visit   visit
	retry   bool   // the visit failed, and is made again once the scripts change
	theme   string // as in window
	checks  []dialogue.Step
	journal journal

	loadFailure, playFailure error
	stale                    bool // the page has not heard of the latest change
	told                     remoteState
}

// order is a message from the page. examples/playground/src/player.ts has the other side.
type order struct {
	Kind          string
	Texts         map[string]string
	Media         map[string][]byte
	Script, Entry string
	Name, Value   string
	Pass          bool
}

func newRemote(input ui.Input) *remote {
	return &remote{input: input, journal: journal{out: io.Discard}}
}

func (r *remote) obey(o order) {
	r.stale = true
	switch {
	case o.Kind == "open":
		r.closeHost()
		r.files.replace(o.Texts, o.Media)
		r.visit, r.theme = visit{script: o.Script}, o.Name
		r.load()
	case o.Kind == "edit":
		r.files.replace(o.Texts, r.files.media)
		r.load()
	case r.host == nil:
	case o.Kind == "start":
		r.start(visit{o.Script, o.Entry}, r.host.Start)
		r.visit.entry = "" // edits move lines, and a restart is from the script's top
	case o.Kind == "restart":
		r.start(r.visit, r.host.Start)
	case o.Kind == "revisit":
		r.start(r.visit, r.host.Box().StartAt)
	case o.Kind == "back":
		_, err := r.host.Box().Rollback()
		r.playFailure = err
	case o.Kind == "theme":
		r.theme = o.Name
		r.applyTheme()
	case o.Kind == "set":
		rt := r.host.Runtime()
		rt.Set(o.Name, parseValue(o.Value, rt.Get(o.Name)))
	case o.Kind == "answer" && len(r.checks) > 0:
		r.warn(r.checks[0].Answer(o.Pass))
	}
}

// load takes in the files. If they have mistakes, the last good ones go on playing.
func (r *remote) load() {
	program, err := dialogue.Compile(&r.files, nil)
	r.loadFailure = err
	if err != nil {
		return
	}
	scripts := slices.DeleteFunc(program.Scripts(), func(s dialogue.Script) bool { return s.Included })
	isNovel := holdsNovel(&r.files, program)
	// A renamed or deleted script is no place to start again.
	if len(scripts) > 0 && !slices.ContainsFunc(scripts, func(s dialogue.Script) bool { return s.Path == r.visit.script }) {
		r.visit = visit{}
		if !isNovel {
			r.visit.script = scripts[0].Path
		}
	}
	if r.host == nil || isNovel != r.novel {
		r.openHost(program, isNovel)
		return
	}
	report, err := r.host.reload(program, nil)
	if err != nil {
		r.loadFailure = err
		return
	}
	for _, place := range report.Lost {
		r.journal.add(kindLost, "The "+describePlace(place)+" is gone; "+place.Outcome+".")
	}
	r.playFailure = nil
	r.applyTheme()
	if r.retry {
		r.start(r.visit, r.host.Start)
	}
}

func (r *remote) openHost(program *dialogue.Program, isNovel bool) {
	r.closeHost()
	r.novel = isNovel
	if isNovel {
		r.host = newNovelHost(novel.New(&r.files, &novel.Options{
			Name: "Playground", Store: slots.Memory(), SkipTitle: true, Input: r.input, Silent: r.mute, OnError: r.warn,
		}))
	} else {
		r.host = newSandbox(program, &r.files, r.input, r.mute, r.warn)
	}
	r.applyTheme()
	rt := r.host.Runtime()
	rt.Seed(rand.Uint64())
	rt.OnAny(func(e dialogue.Event) { r.journal.add(kindEvent, describeEvent(e)) })
	rt.OnChange("*", func(dialogue.Change) { r.stale = true })
	rt.OnRestore(func() { r.stale = true })
	rt.OnCheck(func(check dialogue.Step) { r.checks = append(r.checks, check) })
	r.host.Box().OnLine(func(s ui.Shown) { r.checkGlyphs(s.Step) })
	r.host.Box().OnMenu(r.checkGlyphs)
	r.start(r.visit, r.host.Start)
}

func (r *remote) checkGlyphs(step dialogue.Step) {
	r.warn(missingGlyphs(r.host.Box(), step, "download the project, and put a font that has them in its folder fonts"))
}

func (r *remote) closeHost() {
	if r.host != nil {
		r.warn(r.host.Close())
	}
	r.host, r.checks, r.playFailure = nil, nil, nil
}

func (r *remote) start(v visit, begin func(script, entry string) error) {
	r.journal.add(kindVisit, v.String())
	r.visit, r.playFailure = v, begin(v.script, v.entry)
	if r.retry = r.playFailure != nil; !r.retry {
		r.host.Runtime().Barrier()
	}
}

func (r *remote) applyTheme() {
	if i := slices.Index(themeNames, r.theme); i >= 0 {
		r.host.SetTheme(themes[i]())
	} else if r.hasThemeFile() {
		theme, err := ui.ModernTheme().WithFile(&r.files, themeFile)
		r.warn(err)
		if err == nil {
			r.host.SetTheme(theme)
		}
	}
}

func (r *remote) hasThemeFile() bool { return !r.novel && r.files.has(themeFile) }

func (r *remote) warn(err error) {
	if err != nil {
		r.journal.add(kindWarning, err.Error())
	}
}

func (r *remote) play(elapsed time.Duration) {
	r.journal.beginTick()
	if r.host == nil {
		return
	}
	switch err := r.host.play(elapsed); {
	case errors.Is(err, ebiten.Termination): // a novel's Quit, with no window to close
		r.openHost(r.host.Runtime().Program(), r.novel)
	case err != nil:
		r.playFailure, r.retry = err, r.host.Box().Conversation() == nil
		r.journal.add(kindError, faultOf(err).Message)
		r.stale = true
	}
	r.checks = slices.DeleteFunc(r.checks, func(check dialogue.Step) bool { return !check.Waiting() })
	if talk := r.host.Box().Conversation(); talk != nil && !r.novel && len(talk.Waiting()) > 1 {
		r.host.Box().Show(talk, ui.InBubbles)
	}
}

func (r *remote) Layout(width, height int) (int, int) {
	scale := 1.0
	if m := ebiten.Monitor(); m != nil {
		scale = cmp.Or(m.DeviceScaleFactor(), 1)
	}
	pixels := func(points int) int { return max(1, int(math.Ceil(float64(points)*scale))) }
	return pixels(width), pixels(height)
}

func (r *remote) Draw(screen *ebiten.Image) {
	screen.Fill(widget.Sunken)
	if r.host != nil {
		r.host.Draw(screen)
	}
}
