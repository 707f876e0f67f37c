package ship

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"runtime/debug"
	"strings"
)

// Module is Palaver's module path.
const Module = "github.com/palaver/palaver"

// Palaver is the copy of the library that a game is built with.
type Palaver struct {
	// Version is empty for a clone.
	Version string
	// Dir is the folder of its source.
	Dir string

	manifest goMod
	sums     string
}

// goMod is what "go mod edit -json" says of a go.mod.
type goMod struct {
	Module  struct{ Path string }
	Go      string
	Require []struct{ Path, Version string }
}

// ErrUnknownVersion says that the command cannot tell which Palaver it was made from.
var ErrUnknownVersion = errors.New("this palaver was not installed from a published version; name a clone of Palaver with --palaver PATH")

// FindPalaver returns the clone in a folder. Without a folder, it returns what the running
// command was made from: a published version, which Go downloads, or else a clone.
func FindPalaver(ctx context.Context, clone string) (*Palaver, error) {
	if clone != "" {
		return openPalaver(ctx, clone)
	}
	// A build in a clone has a version too, but no checksum.
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Path == Module && info.Main.Sum != "" && info.Main.Replace == nil {
		return downloadPalaver(ctx, info.Main.Version)
	}
	_, thisFile, _, _ := runtime.Caller(0)
	if _, err := os.Stat(thisFile); err != nil || !filepath.IsAbs(thisFile) {
		return nil, ErrUnknownVersion
	}
	return openPalaver(ctx, filepath.Join(thisFile, "..", "..", "..", ".."))
}

// anywhere runs go apart from the module and workspace that the user is in.
func anywhere() goTool { return goTool{os.TempDir(), []string{"GOWORK=off"}} }

func downloadPalaver(ctx context.Context, version string) (*Palaver, error) {
	out, err := anywhere().output(ctx, "mod", "download", "-json", Module+"@"+version)
	var download struct{ Dir, Sum, GoModSum, Error string }
	if json.Unmarshal([]byte(out), &download) == nil && download.Error != "" {
		err = fmt.Errorf("downloading Palaver: %s\nTo use a clone instead, add --palaver PATH", download.Error)
	}
	if err != nil {
		return nil, err
	}
	p, err := openPalaver(ctx, download.Dir)
	if err != nil {
		return nil, err
	}
	p.Version = version
	p.sums += fmt.Sprintf("%s %s %s\n%[1]s %[2]s/go.mod %[4]s\n", Module, version, download.Sum, download.GoModSum)
	return p, nil
}

func openPalaver(ctx context.Context, folder string) (*Palaver, error) {
	dir, err := filepath.Abs(folder)
	if err != nil {
		return nil, err
	}
	notAClone := fmt.Errorf("%s is no clone of Palaver; name the folder with Palaver's go.mod", folder)
	sums, err := os.ReadFile(filepath.Join(dir, "go.sum"))
	if err != nil {
		return nil, notAClone
	}
	out, err := anywhere().output(ctx, "mod", "edit", "-json", filepath.Join(dir, "go.mod"))
	if err != nil {
		return nil, err
	}
	p := &Palaver{Dir: dir, sums: string(sums)}
	if json.Unmarshal([]byte(out), &p.manifest) != nil || p.manifest.Module.Path != Module {
		return nil, notAClone
	}
	return p, nil
}

// ModuleFiles returns the go.mod and go.sum of a game's module, by name. They take over
// Palaver's own versions and checksums, so the game builds for every system with no "go mod tidy".
func (p *Palaver) ModuleFiles(module string) map[string][]byte {
	var mod strings.Builder
	fmt.Fprintf(&mod, "module %s\n\ngo %s\n\nrequire %s %s\n\nrequire (\n", module, p.manifest.Go, Module, cmp.Or(p.Version, "v0.0.0"))
	for _, r := range p.manifest.Require {
		fmt.Fprintf(&mod, "\t%s %s // indirect\n", r.Path, r.Version)
	}
	mod.WriteString(")\n")
	if p.Version == "" {
		fmt.Fprintf(&mod, "\nreplace %s => %q\n", Module, p.Dir)
	}
	return map[string][]byte{"go.mod": []byte(mod.String()), "go.sum": []byte(p.sums)}
}
