// Package programtest gives tests a program, with no runtime around it.
package programtest

import (
	"testing"

	"github.com/palaver/palaver/dialogue/internal/program"
	"github.com/palaver/palaver/dialogue/internal/project"
)

// Compile compiles one script, which must have no mistakes.
func Compile(t testing.TB, name, script string) *program.Program {
	t.Helper()
	compiled, problems := project.Compile(project.Config{Sources: map[string]string{name: script}})
	if problems != nil {
		t.Fatal(problems[0])
	}
	return compiled.Program
}

// SiteWith returns the first site of a kind that has some text.
func SiteWith(t testing.TB, p *program.Program, kind program.SiteKind, text string) *program.Site {
	t.Helper()
	for _, site := range p.Sites {
		if site.Kind == kind && site.Text != nil && site.Text.Source == text {
			return site
		}
	}
	t.Fatalf("no %v says %q", kind, text)
	return nil
}
