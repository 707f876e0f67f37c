package check

import (
	"errors"
	"fmt"
	"io/fs"
	"path"
	"slices"
	"strings"

	"github.com/palaver/palaver/assets"
	"github.com/palaver/palaver/dialogue"
	"github.com/palaver/palaver/dialogue/action"
	"github.com/palaver/palaver/dialogue/internal/analysis/check"
	"github.com/palaver/palaver/dialogue/internal/analysis/flow"
	"github.com/palaver/palaver/dialogue/internal/manifest"
	"github.com/palaver/palaver/dialogue/internal/program"
	"github.com/palaver/palaver/dialogue/internal/project"
	"github.com/palaver/palaver/dialogue/internal/source"
	"github.com/palaver/palaver/dialogue/locale"
	"github.com/palaver/palaver/dialogue/unstable/novelfile"
)

// novelFolder is the folder of a visual novel, which holds its assets and tables too.
type novelFolder struct {
	*project.Project
	path  string
	files fs.FS
}

// findNovel returns nil unless the scripts are a novel's. That is so if a novel.json lies
// beside or above them, or if their folder has pictures or recordings, and a main script in a language for novels.
func findNovel(p *project.Project) *novelFolder {
	uses := manifest.Describe(p.Manifests()).Uses
	if p.Config.FS == nil || len(p.Program.Scripts) == 0 || uses != nil && !slices.Contains(uses, manifest.Handlers[action.Stage]) {
		return nil
	}
	at := func(folder string) *novelFolder {
		files, _ := fs.Sub(p.Config.FS, folder) // the path is a script's, and so is valid
		return &novelFolder{p, folder, files}
	}
	shared := sharedFolder(p.Program.Scripts)
	for folder := shared; ; folder = path.Dir(folder) {
		if _, err := fs.Stat(p.Config.FS, path.Join(folder, novelfile.Name)); err == nil {
			return at(folder)
		}
		if folder == "." {
			break
		}
	}
	if n := at(shared); p.Config.Searched(shared) && n.mainScript() != nil && n.mainScript().Language.ForNovels && (n.hasPictures() || n.hasRecordings()) {
		return n
	}
	return nil
}

// sharedFolder is the smallest that holds all the scripts.
func sharedFolder(scripts []*program.Script) string {
	folder := path.Dir(scripts[0].File.Path)
	for _, script := range scripts {
		for folder != "." && !strings.HasPrefix(script.File.Path, folder+"/") {
			folder = path.Dir(folder)
		}
	}
	return folder
}

// mainScript returns the one called main, or else the only one that no other includes, or nil.
func (n *novelFolder) mainScript() *program.Script {
	tops := slices.DeleteFunc(slices.Clone(n.Program.Scripts), func(s *program.Script) bool { return s.Includer != nil })
	for _, s := range tops {
		if len(tops) == 1 || strings.EqualFold(s.File.Name(), "main") && path.Dir(s.File.Path) == n.path {
			return s
		}
	}
	return nil
}

func (n *novelFolder) hasRecordings() bool {
	info, err := fs.Stat(n.files, "voice")
	return err == nil && info.IsDir()
}

func (n *novelFolder) hasPictures() (found bool) {
	source.Walk(n.files, ".", func(name string, _ fs.DirEntry) {
		found = found || slices.Contains(assets.Picture.Extensions, strings.ToLower(path.Ext(name)))
	})
	return found
}

// start is where a new game begins, or flow.None if that is not certain.
func (n *novelFolder) start(settings *novelfile.File) flow.PC {
	script := n.mainScript()
	if settings.Script != "" {
		script, _, _ = n.Program.Find(settings.Script, "")
	}
	if script == nil || !n.Config.Searched(n.path) {
		return flow.None
	}
	return script.Start.Target
}

// configure fills in what the options leave open, and reports the mistakes of novel.json and
// the tables that cannot be read.
func (n *novelFolder) configure(config *check.Config) (findings []Finding) {
	settings, mistakes := novelfile.Read(n.files)
	config.Novel = &check.Novel{Start: n.start(settings), Whole: n.Config.Searched(n.path),
		Persistent: settings.AllPersistent(), Unlocks: []string{novelfile.SeenPrefix + "*", novelfile.HeardPrefix + "*"}}
	findings = n.findingsOf(mistakes)
	if settings.HasTheme {
		findings = append(findings, n.findingsOf(novelfile.CheckTheme(n.files))...)
	}
	if config.Novel.Whole && config.GameVariables == nil {
		findings = append(findings, n.checkEndings(settings.Endings)...)
	}
	if config.Assets == nil {
		config.Assets, config.Novel.AssetFolder = n.files, n.path
	}
	// With some scripts left out, their rows would seem to belong to nothing.
	if config.Translations != nil || !config.Novel.Whole {
		return findings
	}
	var err error
	config.Translations, err = locale.Load(n.files)
	for _, table := range config.Translations {
		table.File = path.Join(n.path, table.File)
	}
	if err != nil {
		findings = append(findings, Finding{Severity: Warning, Kind: Translation, Message: err.Error()})
	}
	return findings
}

func (n *novelFolder) findingsOf(mistakes error) (findings []Finding) {
	list, _ := errors.AsType[dialogue.ErrorList](mistakes)
	data, _ := fs.ReadFile(n.files, novelfile.Name) // if it cannot be read, that is the mistake
	lines := strings.Split(source.NewFile("", strings.TrimPrefix(string(data), "\ufeff")).Text, "\n")
	for _, e := range list {
		finding := Finding{File: path.Join(n.path, e.File), Line: e.Line, Column: e.Column, Severity: Error, Kind: Load, Message: e.Message}
		if e.Line > 0 && e.Line <= len(lines) {
			finding.Source = lines[e.Line-1]
		}
		findings = append(findings, finding)
	}
	return findings
}

// checkEndings reports the endings that could never be unlocked.
func (n *novelFolder) checkEndings(endings []novelfile.Ending) (findings []Finding) {
	var names []string
	for _, v := range n.Program.Vars {
		names = append(names, v.Name)
	}
	for _, e := range endings {
		if !slices.Contains(names, e.Variable) {
			findings = append(findings, Finding{File: path.Join(n.path, novelfile.Name), Severity: Warning, Kind: UnsetVariable,
				Message: fmt.Sprintf("no script sets %q, so the ending %q stays locked%s", e.Variable, e.Title, source.Suggest(e.Variable, slices.Values(names)))})
		}
	}
	return findings
}
