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
func (b *window) load(changed []string) {
	b.changed = append(b.changed, changed...)
	program, err := b.project.compile(b.stubs.parser(), b.watcher.follow)
	switch {
	case err != nil:
	case b.host == nil:
		b.problems = problems{}
		b.openHost(program)
	default:
		err = b.reload(program, changed)
	}
	if err != nil {
		b.report(loadProblem, err)
		return
	}
	b.changed = nil
}

func (b *window) openHost(program *dialogue.Program) {
	p := b.project
	b.journal.add(kindLoad, fmt.Sprintf("%s from %s", count(len(program.Scripts()), "script"), p.name()))
	if b.novel = p.isNovel(program); b.novel {
		b.open = p.workbench
		b.host = newNovelHost(novel.New(os.DirFS(p.path), &novel.Options{
			Name: p.name(), Input: &b.input, Silent: p.mute, RichText: p.richText, OnError: b.warn,
		}))
	} else {
		_, media := p.media()
		b.host = newSandbox(program, media, &b.input, p.mute, b.warn)
		b.stubs.answerCalls(b.host.Runtime())
	}
	b.chooseTheme(p.theme)
	if p.translation != "" {
		b.host.SetLanguage(p.translation)
		if b.host.Runtime().Language() == "" && b.host.Language() != p.translation {
			b.warn(fmt.Errorf("no table translates into %s: name one like lang/%[1]s.csv", p.translation))
		}
	}
	b.warn(p.checkFlags(b.novel))
	b.listen()
	b.picker.list(program)

	// With several scripts to choose from, or a novel's title screen, nothing starts unasked.
	first, only := b.picker.first(p)
	if b.novel {
		first, only = "", false
	}
	if only || p.start != (visit{}) {
		b.start(visit{cmp.Or(p.start.script, first), p.start.entry}, true)
	}
}

func (b *window) reload(program *dialogue.Program, changed []string) error {
	wasTalking := b.talk() != nil
	b.problems = problems{}
	report, err := b.host.reload(program, b.changed)
	if err != nil {
		return err
	}
	b.picker.list(program)
	b.applyTheme()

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
	b.journal.add(kindReload, what+summary)
	detail := ""
	for _, place := range report.Moved {
		detail = fmt.Sprintf("The %s is now at %s:%d.", describePlace(place), place.File, place.Line)
		b.journal.add(kindMoved, detail)
	}
	for _, place := range report.Lost {
		detail = fmt.Sprintf("The %s is gone from %s; %s.", describePlace(place), place.File, place.Outcome)
		b.journal.add(kindLost, detail)
	}
	b.toast = toast{"Reloaded " + what + summary, detail, tint, b.canvas.Clock}

	if b.talk() == nil && b.retry {
		b.start(b.visit, false)
	}
	return nil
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
