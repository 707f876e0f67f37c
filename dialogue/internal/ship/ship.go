// Package ship builds a game into one zip for each system, as a store takes them. Only the
// command links it.
package ship

import (
	"context"
	"fmt"
	"image"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"unicode"
)

// Game is what to build: the Go program in Package, or else Story.
type Game struct {
	// Title, Version and Language are the author's text. Only Title is needed.
	Title, Version, Language string
	// Icon may have any size and shape.
	Icon image.Image
	// Package is the folder of a main package.
	Package string
	Story   *Story
}

// Target is a system that games are built for.
type Target struct {
	Name string
	// system and architectures are values of GOOS and GOARCH.
	system        string
	architectures []string
	linkerFlags   string
	// layOut lists the zip's files, given the path of a program for each architecture.
	layOut func(b *Builder, programs []string, licences []byte) ([]entry, error)
}

// Targets are all the systems.
var Targets = []*Target{
	{"linux", "linux", []string{"amd64"}, "", (*Builder).layOutLinux},
	{"windows", "windows", []string{"amd64"}, "-H=windowsgui", (*Builder).layOutWindows},
	{"mac", "darwin", []string{"amd64", "arm64"}, "", (*Builder).layOutMac},
	{"web", "js", []string{"wasm"}, "", (*Builder).layOutWeb},
}

const licencesFile = "licences.txt"

// Builder builds one game for any number of targets.
type Builder struct {
	// Progress, if not nil, hears of each step.
	Progress func(step string)

	game    Game
	name    string // of the game's files
	scratch string
	goRoot  string // the folder of the Go release that builds the game
	source  string // the folder of the main package
	notices []notice
}

// NewBuilder prepares a game's source. Call Close to remove its temporary files.
func NewBuilder(ctx context.Context, game Game) (*Builder, error) {
	scratch, err := os.MkdirTemp("", "palaver-build-")
	if err != nil {
		return nil, err
	}
	b := &Builder{game: game, name: FileName(game.Title), scratch: scratch, source: game.Package}
	if game.Story != nil {
		b.source = filepath.Join(scratch, "source")
		if err = game.Story.writeProgram(b.source, game.Title); err == nil {
			b.notices, err = game.Story.notices()
		}
	}
	if err == nil {
		b.goRoot, err = goTool{dir: b.source}.output(ctx, "env", "GOROOT")
	}
	if err != nil {
		b.Close()
		return nil, err
	}
	return b, nil
}

// Close removes the temporary files.
func (b *Builder) Close() { _ = os.RemoveAll(b.scratch) }

// Build writes a target's zip into a folder, and returns its path. An older zip of that
// name is replaced only by a whole new one.
func (b *Builder) Build(ctx context.Context, target *Target, folder string) (string, error) {
	var programs []string
	linked := map[string]linkedPackage{}
	for _, architecture := range target.architectures {
		tool := goTool{b.source, []string{"GOOS=" + target.system, "GOARCH=" + architecture, "GOAMD64=v1", "CGO_ENABLED=0"}}
		if b.game.Story != nil {
			tool.env = append(tool.env, "GOWORK=off")
		}
		b.report("finding packages")
		if err := tool.listLinked(ctx, linked); err != nil {
			return "", err
		}
		program, compiled := filepath.Join(b.scratch, target.system+"-"+architecture), 0
		b.report("compiling for " + architecture)
		err := tool.build(ctx, program, target.linkerFlags, linked, func() {
			compiled++
			b.report(fmt.Sprintf("compiling for %s: %d packages", architecture, compiled))
		})
		if err != nil {
			return "", err
		}
		defer os.Remove(program)
		programs = append(programs, program)
	}

	b.report("packing")
	licences, err := b.licences(linked)
	if err != nil {
		return "", err
	}
	entries, err := target.layOut(b, programs, licences)
	if err != nil {
		return "", err
	}
	path := filepath.Join(folder, b.name+target.zipSuffix())
	return path, writeZip(ctx, path, entries)
}

func (t *Target) zipSuffix() string { return "-" + t.Name + ".zip" }

func (b *Builder) report(step string) {
	if b.Progress != nil {
		b.Progress(step)
	}
}

func (b *Builder) layOutLinux(programs []string, licences []byte) ([]entry, error) {
	icon, err := iconPNG(b.game.Icon, 256)
	return []entry{
		{name: b.name + "/" + b.name + ".x86_64", path: programs[0], executable: true},
		{name: b.name + "/icon.png", data: icon},
		{name: b.name + "/" + licencesFile, data: licences},
	}, err
}

var windowsDevice = regexp.MustCompile(`(?i)^(con|prn|aux|nul|(com|lpt)\d)$`)

// FileName makes of a title a name that every system and shell takes as it is.
func FileName(title string) string {
	const mostRunes = 50 // of up to 4 bytes, in a name of 255
	title = strings.NewReplacer("'", "", "’", "").Replace(title)
	words := strings.FieldsFunc(title, func(r rune) bool { return !unicode.In(r, unicode.Letter, unicode.Digit, unicode.Mark) })
	runes := []rune(strings.Join(words, "-"))
	name := strings.TrimSuffix(string(runes[:min(len(runes), mostRunes)]), "-")
	switch {
	case name == "":
		return "game"
	case windowsDevice.MatchString(name):
		return name + "-game"
	}
	return name
}
