package project

import (
	"maps"
	"path"
	"slices"
	"strings"

	"github.com/palaver/palaver/dialogue/internal/lang"
	"github.com/palaver/palaver/dialogue/internal/program"
	"github.com/palaver/palaver/dialogue/internal/source"
)

// strays are the files about which a folder's search had to guess.
type strays struct {
	// taken have an extension that other text has too.
	taken map[string]bool
	// leftOut have a script's extension. It says why each is taken for something else.
	leftOut map[string]string
}

const howToLeaveOut = "if it is none, give it another extension such as .md, move it out of the folder, or list the scripts in palaver.json or Options.Paths"

// admit reports whether a file that was found in a folder is a script, and notes any guess.
func (s strays) admit(name string) bool {
	base, extension := path.Base(name), strings.ToLower(path.Ext(name))
	language := lang.WithExtension(extension)
	switch {
	case language == nil:
	case isClutter(base):
		s.leftOut[name] = "its name is that of a hidden file, a backup or a copy"
	case slices.Contains(language.Extensions, extension):
		return true
	case !slices.Contains(language.SharedExtensions, extension):
		s.leftOut[name] = "most " + extension + " files are no scripts"
	case isPaperwork(base):
		s.leftOut[name] = "its name is that of a licence, a README or the like"
	default:
		s.taken[name] = true
		return true
	}
	return false
}

// explain adds to the first mistake in each file that may be no script.
func (s strays) explain(problems []*source.Diagnostic) {
	for i, d := range problems {
		if s.taken[d.File] && (i == 0 || problems[i-1].File != d.File) {
			d.Message += " (this file may be no script; " + howToLeaveOut + ")"
		}
	}
}

// noteProse points the checker to the files that are one text with no speaker, and look like
// paperwork. A sign or a letter has no speaker either.
func (s strays) noteProse(p *program.Program) {
	const entryAndLine = 2
	for f := range p.Files() {
		blocks := p.BlocksOf(f)
		if !s.taken[f.Path] || len(blocks) != 1 || len(blocks[0].Sites) != entryAndLine {
			continue
		}
		if site := blocks[0].Sites[1]; site.Kind == program.SiteLine && site.Text.Speaker+site.Text.ID == "" && looksLikePaperwork(f) {
			p.Slips = append(p.Slips, program.Slip{Pos: site.Pos,
				Message: "this file may be no script, since it has no speaker and looks like paperwork, but it is loaded and sent to translators; " + howToLeaveOut})
		}
	}
}

// firstLeftOut goes on from "found no scripts", or is empty.
func (s strays) firstLeftOut() string {
	if len(s.leftOut) == 0 {
		return ""
	}
	name := slices.Min(slices.Collect(maps.Keys(s.leftOut)))
	return "; " + name + " was left out, since " + s.leftOut[name]
}

// Names and contents that are too weak a sign to leave a file out, in lower case.
var (
	doubtfulNames = strings.Fields("requirements constraints robots thirdparty third-party third_party credits authors contributors " +
		"attribution acknowledg notice notes todo version manifest steam_appid eula install patch output debug")
	doubtfulContents = []string{"://", "==", ">=", "copyright", "(c)", "©", "all rights reserved", "warranty", "license"}
)

func looksLikePaperwork(f *source.File) bool {
	name, text := strings.ToLower(f.Name()), strings.ToLower(f.Text)
	isInCapitals := len(name) > 3 && name != f.Name() && strings.ToUpper(name) == f.Name()
	return !strings.Contains("\n"+text, "\n@") && (isInCapitals ||
		slices.ContainsFunc(doubtfulNames, func(word string) bool { return strings.Contains(name, word) }) ||
		slices.ContainsFunc(doubtfulContents, func(sign string) bool { return strings.Contains(text, sign) }))
}
