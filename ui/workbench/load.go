package workbench

import (
	"cmp"
	"fmt"
	"os"
	"path/filepath"

	"github.com/palaver/palaver/dialogue"
	"github.com/palaver/palaver/ui/novel"
	"github.com/palaver/palaver/ui/workbench/internal/widget"
)

// load reads the project, at the start and whenever files have changed.
func (w *window) load(changed []string) {
	w.changed = append(w.changed, changed...)
	program, err := w.project.compile(w.stubs.parser(), w.watcher.follow)
	switch {
	case err != nil:
	case w.host == nil:
		w.problems = problems{}
		w.openHost(program)
	default:
		err = w.reload(program, changed)
	}
	if err != nil {
		w.report(loadProblem, err)
		return
	}
	w.changed = nil
}

func (w *window) openHost(program *dialogue.Program) {
	p := w.project
	w.journal.add(kindLoad, fmt.Sprintf("%s from %s", count(len(program.Scripts()), "script"), p.name()))
	if p.isNovel(program) {
		w.open = p.workbench
		w.host = newNovelHost(novel.New(os.DirFS(p.path), &novel.Options{
			Name: p.name(), Input: &w.input, Silent: p.mute, RichText: p.richText, OnError: w.warn,
		}))
	} else {
		_, media := p.media()
		w.host = newSandbox(program, media, &w.input, p.mute, w.warn)
		w.stubs.answerCalls(w.host.Runtime())
	}
	w.chooseTheme(p.theme)
	if p.translation != "" {
		w.host.SetLanguage(p.translation)
		if w.host.Runtime().Language() == "" && w.host.Language() != p.translation {
			w.warn(fmt.Errorf("no table translates into %s: name one like lang/%[1]s.csv", p.translation))
		}
	}
	w.warn(p.checkFlags(isNovel(w.host)))
	w.listen()
	w.picker.list(program)

	// With several scripts to choose from, or a novel's title screen, nothing starts unasked.
	first, only := w.picker.first(p)
	if isNovel(w.host) {
		first, only = "", false
	}
	if only || p.start != (visit{}) {
		w.start(visit{cmp.Or(p.start.script, first), p.start.entry}, resetState)
	}
}

func (w *window) reload(program *dialogue.Program, changed []string) error {
	wasTalking := w.talk() != nil
	w.problems = problems{}
	report, err := w.host.reload(program, w.changed)
	if err != nil {
		return err
	}
	w.picker.list(program)
	w.applyTheme()
	w.describeReload(report, changed, wasTalking)
	if w.talk() == nil && w.outcome == visitFailed {
		w.start(w.visit, keepState)
	}
	return nil
}

// describeReload tells the writer what has become of the places in the scripts.
func (w *window) describeReload(report dialogue.Report, changed []string, wasTalking bool) {
	what := count(len(changed), "file")
	if len(changed) == 1 {
		what = filepath.Base(changed[0])
	}
	summary, tint := "", widget.Green
	switch {
	case len(report.Lost) > 0:
		summary, tint = ": "+count(len(report.Lost), "place")+" lost", widget.Amber
		if len(report.Moved) > 0 {
			summary += fmt.Sprintf(", %d moved", len(report.Moved))
		}
	case len(report.Moved) > 0:
		summary = ": " + count(len(report.Moved), "place") + " moved"
	case wasTalking:
		summary = ": place kept"
	}
	w.journal.add(kindReload, what+summary)
	detail := ""
	for _, place := range report.Moved {
		detail = fmt.Sprintf("The %s is now at %s:%d.", describePlace(place), place.File, place.Line)
		w.journal.add(kindMoved, detail)
	}
	for _, place := range report.Lost {
		detail = fmt.Sprintf("The %s is gone from %s; %s.", describePlace(place), place.File, place.Outcome)
		w.journal.add(kindLost, detail)
	}
	w.toast = toast{"Reloaded " + what + summary, detail, tint, w.canvas.Clock}
}

func describePlace(p dialogue.Place) string {
	if p.Text == "" {
		return p.Kind
	}
	return fmt.Sprintf("%s “%s”", p.Kind, p.Text)
}

func count(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return fmt.Sprintf("%d %s", n, noun)
}
