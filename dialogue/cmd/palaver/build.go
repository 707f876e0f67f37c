package main

import (
	"cmp"
	"context"
	"errors"
	"flag"
	"fmt"
	"image"
	"io/fs"
	"os"
	"os/signal"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"syscall"

	"github.com/palaver/palaver/assets/picture"
	"github.com/palaver/palaver/dialogue"
	"github.com/palaver/palaver/dialogue/check"
	"github.com/palaver/palaver/dialogue/internal/ship"
	"github.com/palaver/palaver/dialogue/internal/source"
	"github.com/palaver/palaver/dialogue/internal/starter"
	"github.com/palaver/palaver/dialogue/unstable/novelfile"
)

const palaverUsage = "use the clone of Palaver in `PATH`, and not this command's own version"

var buildCommand = command{
	name:     "build",
	operands: "FOLDER",
	summary:  "Make a zip of a game for each system, ready for a store.",
	details: `
FOLDER is a visual novel, which is checked first, or the main package of a game
in Go. Building needs Go, but no C compiler:

  palaver build --for windows,web --output dist story

A zip of the same name in the output folder is replaced.`,
	setUpAlone: func(flags *flag.FlagSet) func([]string, streams) error {
		var o buildOptions
		flags.Func("for", "the `LIST` of systems: "+source.List(targetNames(), "and")+"; all by default", o.addTargets)
		flags.StringVar(&o.output, "output", "dist", "write the zips into `FOLDER` (dist)")
		flags.StringVar(&o.palaver, "palaver", "", palaverUsage)
		flags.StringVar(&o.title, "title", "", "call the game `TEXT`, whatever novel.json says")
		flags.StringVar(&o.icon, "icon", "", "take the icon from the picture in `FILE`")
		flags.BoolVar(&o.check.strict, "strict", false, "stop if the check has warnings")
		flags.IntVar(&o.check.Budget, "budget", check.DefaultBudget,
			fmt.Sprintf("let the check search for `N` million steps (%d); 0 plays nothing", check.DefaultBudget))
		flags.BoolVar(&o.richText, "rich-text", false, "let the novel make styles of Unity's rich-text tags")
		return o.build
	},
}

type buildOptions struct {
	targets                      []*ship.Target
	output, palaver, title, icon string
	richText                     bool
	check                        checkOptions
}

func targetNames() (names []string) {
	for _, target := range ship.Targets {
		names = append(names, target.Name)
	}
	return names
}

func (o *buildOptions) addTargets(list string) error {
	names := targetNames()
	for name := range strings.SplitSeq(list, ",") {
		name = strings.ToLower(strings.TrimSpace(name))
		i := slices.Index(names, name)
		if i < 0 {
			return fmt.Errorf("the systems are %s%s", source.List(names, "and"), source.Suggest(name, slices.Values(names)))
		}
		if !slices.Contains(o.targets, ship.Targets[i]) {
			o.targets = append(o.targets, ship.Targets[i])
		}
	}
	return nil
}

func (o *buildOptions) build(operands []string, s streams) error {
	if len(operands) != 1 {
		return usagef("name one folder: a novel, or the main package of a game")
	}
	folder := operands[0]
	if info, err := os.Stat(folder); err == nil && !info.IsDir() {
		return usagef("%s is a file; name the folder that holds the whole game", folder)
	}
	// The novel will have no other root, so the check must have none.
	p := &project{paths: operands, folder: folder}
	p.options.RichText = o.richText
	if err := p.open(); err != nil {
		return err
	}
	defer p.root.Close()

	game, err := o.readGame(p, s)
	if err != nil {
		return err
	}
	// The temporary files can be as large as the game, so an interrupt must remove them.
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	defer stop()
	if game.Story != nil {
		if game.Story.Palaver, err = ship.FindPalaver(ctx, o.palaver); err != nil {
			return err
		}
	}
	return o.buildTargets(ctx, game, s)
}

func (o *buildOptions) readGame(p *project, s streams) (game ship.Game, err error) {
	storyFolder := "."
	if code, _ := fs.Glob(p.root.FS(), "[^._]*.go"); len(code) == 0 {
		game.Story, err = o.readStory(p, s)
	} else if o.palaver != "" {
		err = usagef("%s is a game in Go, whose go.mod says which Palaver it uses; leave out --palaver", p.paths[0])
	} else {
		game.Package, storyFolder = p.root.Name(), embeddedStory(p.root.FS())
	}
	if err != nil {
		return game, err
	}
	story, err := fs.Sub(p.root.FS(), storyFolder)
	if err != nil {
		return game, err
	}
	declared, err := novelfile.Read(story)
	if err != nil {
		inFolder(p.shown(storyFolder), err)
		return game, err
	}
	game.Title = cmp.Or(o.title, declared.Title, filepath.Base(p.root.Name()))
	game.Version, game.Language = declared.Version, declared.Language
	switch {
	case o.icon != "":
		game.Icon, err = readIcon(os.DirFS(filepath.Dir(o.icon)), filepath.Base(o.icon))
	case declared.Icon != "":
		game.Icon, err = readIcon(story, declared.Icon)
	default:
		game.Icon = starter.PlainIcon()
	}
	return game, err
}

// embeddedStory returns the folder with the novel.json, if that is one level down, or else ".".
func embeddedStory(game fs.FS) string {
	if _, err := fs.Stat(game, novelfile.Name); err == nil {
		return "."
	}
	if found, _ := fs.Glob(game, "*/"+novelfile.Name); len(found) == 1 {
		return path.Dir(found[0])
	}
	return "."
}

// inFolder puts a folder before the file of each mistake that err joins.
func inFolder(folder string, err error) {
	switch e := err.(type) {
	case *dialogue.Error:
		e.File = filepath.Join(folder, e.File)
	case interface{ Unwrap() []error }:
		for _, one := range e.Unwrap() {
			inFolder(folder, one)
		}
	}
}

func readIcon(folder fs.FS, name string) (image.Image, error) {
	file, err := folder.Open(name)
	if err != nil {
		return nil, fmt.Errorf("the icon: %w", err)
	}
	defer file.Close()
	return picture.Decode(file, name, picture.Limits{})
}

// readStory checks a novel, and lists its files.
func (o *buildOptions) readStory(p *project, s streams) (*ship.Story, error) {
	if inner := embeddedStory(p.root.FS()); inner != "." {
		return nil, usagef("the novel is in %s; name that folder", p.shown(inner))
	}
	fmt.Fprintln(s.out, "Checking", p.paths[0])
	o.check.assets = p.paths[0]
	if err := o.check.check(p, s); errors.Is(err, errReported) {
		return nil, errors.New("nothing was built; mend these mistakes first")
	} else if err != nil {
		return nil, err
	}

	var output string
	if absolute, err := realPath(o.output); err == nil {
		output, _ = filepath.Rel(p.root.Name(), absolute)
	}
	files, unusable, err := ship.ListStory(p.root.FS(), filepath.ToSlash(output))
	if err != nil {
		return nil, err
	}
	for _, name := range unusable {
		fmt.Fprintf(s.err, "%s: warning: this is left out, because it is neither a file nor a link to one in the story; copy what it stands for here\n", p.shown(name))
	}
	// A script may include one that is hidden.
	program, err := p.compile()
	if err != nil {
		return nil, p.locate(err)
	}
	for _, script := range program.Scripts() {
		if _, err := p.root.Stat(script.Path); err == nil && !slices.Contains(files, script.Path) {
			files = append(files, script.Path)
		}
	}
	return &ship.Story{FS: p.root.FS(), Files: files, RichText: o.richText}, nil
}

func (o *buildOptions) buildTargets(ctx context.Context, game ship.Game, s streams) error {
	if err := os.MkdirAll(o.output, 0o755); err != nil {
		return err
	}
	builder, err := ship.NewBuilder(ctx, game)
	if err != nil {
		return err
	}
	defer builder.Close()
	if o.targets == nil {
		o.targets = ship.Targets
	}
	status := newStatusLine(s.err)
	builder.Progress = func(step string) { status.show("  " + step) }
	for i, target := range o.targets {
		fmt.Fprintf(s.out, "Building for %s (%d of %d)\n", target.Name, i+1, len(o.targets))
		made, err := builder.Build(ctx, target, o.output)
		status.erase()
		if err != nil {
			return err
		}
		info, err := os.Stat(made)
		if err != nil {
			return err
		}
		fmt.Fprintf(s.out, "  %s, %.1f MB\n", made, float64(info.Size())/1e6)
	}
	return nil
}
