package release

import (
	"archive/zip"
	"bytes"
	"debug/macho"
	"debug/pe"
	"fmt"
	"image"
	"image/color"
	"image/draw"
	"image/png"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/tc-hib/winres"
)

var tutorialSection = regexp.MustCompile(`(?ms)^## From an empty folder to a download$(.*?)^## `)

// The tutorial's commands run as they are written, with Palaver installed from a git URL.
func TestTheNovelsTutorial(t *testing.T) {
	need(t, "git", "git")
	need(t, "unzip", "unzip")
	root := checkout(t)
	root.run(t, "go", "mod", "download")
	user, _ := newUser(t, fileURL(root.run(t, "go", "env", "GOMODCACHE"), "cache", "download"))
	user = user.with(publish(t, root.dir)...).with("GONOPROXY="+module,
		"PATH="+user.run(t, "go", "env", "GOBIN")+string(os.PathListSeparator)+os.Getenv("PATH"))

	var windows int
	for _, block := range fencedBlock.FindAllSubmatch(tutorialSection.Find(readFile(t, root.dir, "docs", "visual-novels.md")), -1) {
		kind, name, body := string(block[1]), string(block[2]), block[3]
		if name != "" {
			writeFile(t, body, user.dir, name)
		}
		if kind != "sh" {
			continue
		}
		for line := range strings.Lines(string(body)) {
			line = strings.TrimSpace(line)
			switch {
			case strings.HasPrefix(line, "player "):
				t.Run("player", func(t *testing.T) { wantOnScreen(t, user, isDusk, "sh", "-c", "exec "+line) })
				windows++
			case strings.HasSuffix(line, ".x86_64"):
				check(t, os.RemoveAll(filepath.Join(user.dir, "story")))
				wantOnScreen(t, shell{dir: t.TempDir()}, isDusk, filepath.Join(user.dir, line))
				windows++
			default:
				user.run(t, "sh", "-c", line)
			}
		}
	}
	if windows != 2 {
		t.Errorf("the tutorial opened %d windows, and not the player's and the built game's", windows)
	}
}

// isDusk is the sky of the starter's title screen, near the horizon.
func isDusk(r, g, b int) bool { return r > 110 && r > g+40 && b > g && b < r }

func isGreen(r, g, b int) bool { return g > 100 && r < g/3 && b < g/3 }

// isNight is the sky of the starter game.
func isNight(r, g, b int) bool { return b > 90 && b > g+25 && g > r+15 }

// wantOnScreen runs a program until a fortieth of the screen has a colour.
func wantOnScreen(t *testing.T, user shell, is func(r, g, b int) bool, program string, args ...string) {
	t.Helper()
	screen := openWindow(t, user.with("XDG_CONFIG_HOME="+t.TempDir()).command(program, args...))
	if !eventually(func() bool { return countPixels(screen(), is) > 800*600/40 }) {
		t.Errorf("%s shows only %d pixels of its picture", program, countPixels(screen(), is))
	}
}

func TestBuild(t *testing.T) {
	const title, name = `Nora's "</title>" & 灯台`, "Noras-title-灯台"
	root, user := checkout(t), shell{dir: t.TempDir()}
	palaver := filepath.Join(t.TempDir(), "palaver")
	root.run(t, "go", "build", "-o", palaver, "./dialogue/cmd/palaver")
	unzip := func(t *testing.T, name string) string {
		archive, err := zip.OpenReader(filepath.Join(user.dir, "dist", name+".zip"))
		check(t, err)
		defer archive.Close()
		folder := t.TempDir()
		check(t, os.CopyFS(folder, archive))
		return folder
	}

	// The title's picture moves to where go:embed would not find it, for two reasons.
	user.run(t, palaver, "new", "novel", "my story", "--title", title)
	check(t, os.Remove(filepath.Join(user.dir, "my story", "backgrounds", "title.jpg")))
	green, encoded := image.NewRGBA(image.Rect(0, 0, 160, 90)), new(bytes.Buffer)
	draw.Draw(green, green.Rect, image.NewUniform(color.RGBA{G: 0xff, A: 0xff}), image.Point{}, draw.Src)
	check(t, png.Encode(encoded, green))
	writeFile(t, encoded.Bytes(), user.dir, "my story", "_nora's room", "title.png")
	user.run(t, palaver, "build", "--palaver", root.dir, "my story")

	t.Run("linux", func(t *testing.T) {
		folder := filepath.Join(unzip(t, name+"-linux"), name)
		wantLicences(t, folder)
		wantOnScreen(t, shell{dir: t.TempDir()}, isGreen, filepath.Join(folder, name+".x86_64"))
	})
	t.Run("windows", func(t *testing.T) {
		folder := filepath.Join(unzip(t, name+"-windows"), name)
		wantLicences(t, folder)
		program := bytes.NewReader(readFile(t, folder, name+".exe"))
		file, err := pe.NewFile(program)
		check(t, err)
		if file.OptionalHeader.(*pe.OptionalHeader64).Subsystem != pe.IMAGE_SUBSYSTEM_WINDOWS_GUI {
			t.Error("it opens a console")
		}
		resources, err := winres.LoadFromEXE(program)
		check(t, err)
		_, err = resources.GetIcon(winres.ID(1))
		check(t, err)
	})
	t.Run("mac", func(t *testing.T) {
		contents := filepath.Join(unzip(t, name+"-mac"), name+".app", "Contents")
		wantLicences(t, filepath.Join(contents, "Resources"))
		file, err := macho.NewFatFile(bytes.NewReader(readFile(t, contents, "MacOS", "game")))
		check(t, err)
		if len(file.Arches) != 2 || file.Arches[0].Cpu != macho.CpuAmd64 || file.Arches[1].Cpu != macho.CpuArm64 {
			t.Errorf("it has the programs %v", file.Arches)
		}
		if !bytes.Contains(readFile(t, contents, "Resources", "story.bin"), encoded.Bytes()) {
			t.Error("it lacks the story")
		}
	})
	t.Run("web", func(t *testing.T) {
		site := unzip(t, name+"-web")
		wantLicences(t, site)
		b := openTab(t, serve(t, site, nil), window)
		b.waitFor(fmt.Sprintf(`document.querySelector("h1").textContent === %q && document.querySelector("#cover").hidden`, title))
		b.until("the title's picture", func() bool {
			r, g, blue, _ := b.screenshot("title").At(window.X*9/10, window.Y/2).RGBA()
			return isGreen(int(r>>8), int(g>>8), int(blue>>8))
		})
		b.wantQuietConsole()
	})
	t.Run("game", func(t *testing.T) {
		user.run(t, palaver, "new", "game", "owl", "--palaver", root.dir)
		user.run(t, palaver, "build", "--for", "linux", "owl")
		wantOnScreen(t, shell{dir: t.TempDir()}, isNight, filepath.Join(unzip(t, "owl-linux"), "owl", "owl.x86_64"))
	})
}

func wantLicences(t *testing.T, folder string) {
	t.Helper()
	text := string(readFile(t, folder, "licences.txt"))
	for _, owner := range []string{"The Palaver authors", "==== Go", "hajimehoshi/ebiten", "go-text/typesetting", "Bigelow & Holmes"} {
		if !strings.Contains(text, owner) {
			t.Errorf("the licences lack %s", owner)
		}
	}
}
