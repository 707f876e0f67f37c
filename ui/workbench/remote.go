package workbench

import (
	"errors"
	"io"
	"math/rand/v2"
	"slices"
	"time"

	"github.com/hajimehoshi/ebiten/v2"

	"github.com/palaver/palaver/dialogue"
	"github.com/palaver/palaver/dialogue/slots"
	"github.com/palaver/palaver/ui"
	"github.com/palaver/palaver/ui/internal/shell"
	"github.com/palaver/palaver/ui/novel"
	"github.com/palaver/palaver/ui/workbench/internal/widget"
)

// remote is a host whose tools are elsewhere: on the playground's page. It takes
// requests, and sends its state whenever that has changed.
type remote struct {
	input ui.Input
	mute  bool

	files   memoryFiles
	host    host // nil until the scripts have compiled once
	visit   visit
	outcome outcome
	theme   themeChoice
	checks  []dialogue.Step
	journal journal

	loadFailure, playFailure error
	stale                    bool // the page lacks the latest change
	sent                     remoteState
}

// request is a message from the page. examples/playground/src/player.ts has the other side.
type request struct {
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

func (r *remote) handle(req request) {
	r.stale = true
	switch {
	case req.Kind == "open":
		r.closeHost()
		r.files.replace(req.Texts, req.Media)
		r.visit = visit{script: req.Script}
		r.theme.choose(req.Name)
		r.load()
	case req.Kind == "edit":
		r.files.replace(req.Texts, r.files.media)
		r.load()
	case r.host == nil:
	case req.Kind == "start":
		r.start(visit{req.Script, req.Entry}, r.host.Start)
		r.visit.entry = "" // edits move lines, and a restart is from the script's top
	case req.Kind == "restart":
		r.start(r.visit, r.host.Start)
	case req.Kind == "revisit":
		r.start(r.visit, r.host.Box().StartAt)
	case req.Kind == "back":
		_, err := r.host.Box().Rollback()
		r.playFailure = err
	case req.Kind == "theme":
		r.theme.choose(req.Name)
		r.applyTheme()
	case req.Kind == "set":
		rt := r.host.Runtime()
		rt.Set(req.Name, parseValue(req.Value, rt.Get(req.Name)))
	case req.Kind == "answer" && len(r.checks) > 0:
		r.warn(r.checks[0].Answer(req.Pass))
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
	forNovel := holdsNovel(&r.files, program)
	// A renamed or deleted script is no place to start again.
	if len(scripts) > 0 && !slices.ContainsFunc(scripts, func(s dialogue.Script) bool { return s.Path == r.visit.script }) {
		r.visit = visit{}
		if !forNovel {
			r.visit.script = scripts[0].Path
		}
	}
	if r.host == nil || forNovel != isNovel(r.host) {
		r.openHost(program, forNovel)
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
	if r.outcome == visitFailed {
		r.start(r.visit, r.host.Start)
	}
}

func (r *remote) openHost(program *dialogue.Program, forNovel bool) {
	r.closeHost()
	if forNovel {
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
	if r.playFailure != nil {
		r.outcome = visitFailed
		return
	}
	r.outcome = visitOpen
	r.host.Runtime().Barrier()
}

func (r *remote) applyTheme() { r.warn(r.theme.apply(r.host, &r.files)) }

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
		r.openHost(r.host.Runtime().Program(), isNovel(r.host))
	case err != nil:
		r.playFailure, r.outcome = err, outcomeOfError(r.host)
		r.journal.add(kindError, faultOf(err).Message)
		r.stale = true
	}
	r.checks = slices.DeleteFunc(r.checks, func(check dialogue.Step) bool { return !check.Waiting() })
	if talk := r.host.Box().Conversation(); talk != nil && !isNovel(r.host) && len(talk.Waiting()) > 1 {
		r.host.Box().Show(talk, ui.InBubbles)
	}
}

func (r *remote) Layout(width, height int) (int, int) { return shell.DevicePixels(width, height) }

func (r *remote) Draw(screen *ebiten.Image) {
	screen.Fill(widget.Sunken)
	if r.host != nil {
		r.host.Draw(screen)
	}
}
