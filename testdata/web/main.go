// Web builds the demos for a browser, in a folder that any static host can serve.
//
//	go run ./testdata/web [FOLDER]
//
// The folder is dist by default. Files of the same names in it are replaced, and
// others are left alone.
package main

import (
	"bytes"
	"cmp"
	"compress/gzip"
	_ "embed"
	"flag"
	"fmt"
	"html/template"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
)

var (
	//go:embed index.html
	indexPage string
	// playPage is no template, so that a game can copy it as it is.
	//
	//go:embed play.html
	playPage string
)

// playTitle is what playPage calls its game.
const playTitle = "My game"

type demo struct {
	// Name is its folder, under examples and in the site.
	Name                   string
	Title, About, Controls string
	// Picture is a file in docs/pictures.
	Picture string
	// Megabytes is the size of the download.
	Megabytes float64
}

var demos = []demo{{
	Name: "village", Title: "Little Natter", Picture: "village.png",
	About:    "The king is locked out of his castle. A village with portraits, speech bubbles and a timed choice, written in five languages.",
	Controls: "Arrows walk and E talks, or click anywhere. F5 saves and F9 loads.",
}, {
	Name: "novel", Title: "Foghorn, Satisfactory", Picture: "novel.jpg",
	About:    "An inspector comes to close a lighthouse. A short visual novel with two endings, in English and Japanese.",
	Controls: "Click or Space reads on. The wheel rolls back, and Escape opens the menu.",
}}

func main() {
	log.SetFlags(0)
	flag.Usage = func() { log.Print("usage: go run ./testdata/web [FOLDER]") }
	flag.Parse()
	if flag.NArg() > 1 {
		flag.Usage()
		os.Exit(2)
	}
	folder := cmp.Or(flag.Arg(0), "dist")
	if err := build(folder); err != nil {
		log.Fatal(err)
	}
	fmt.Printf("Put %s on a static host, or serve it with any local web server.\n", folder)
}

// build writes nothing until everything has compiled.
func build(folder string) error {
	root, err := goForWeb("", "list", "-m", "-f", "{{.Dir}}", "github.com/palaver/palaver")
	if err != nil {
		return err
	}
	goRoot, err := goForWeb(root, "env", "GOROOT")
	if err != nil {
		return err
	}
	glue, err := os.ReadFile(filepath.Join(goRoot, "lib", "wasm", "wasm_exec.js"))
	if err != nil {
		return err
	}

	files := map[string][]byte{}
	for i := range demos {
		d := &demos[i]
		pkg := "./examples/" + d.Name
		game, err := compile(root, pkg)
		if err != nil {
			return err
		}
		d.Megabytes = float64(len(game)) / 1e6
		fmt.Printf("%s: %.1f MB\n", d.Name, d.Megabytes)
		files[d.Name+"/game.wasm.gz"] = game
		files[d.Name+"/wasm_exec.js"] = glue
		files[d.Name+"/index.html"] = []byte(strings.ReplaceAll(playPage, playTitle, template.HTMLEscapeString(d.Title)))
		if files[d.Name+"/licences.txt"], err = licences(root, goRoot, pkg); err != nil {
			return err
		}
		if files[d.Picture], err = os.ReadFile(filepath.Join(root, "docs", "pictures", d.Picture)); err != nil {
			return err
		}
	}
	var index bytes.Buffer
	if err := template.Must(template.New("").Parse(indexPage)).Execute(&index, demos); err != nil {
		return err
	}
	files["index.html"] = index.Bytes()
	return write(folder, files)
}

// compile returns a program as gzipped WebAssembly. Many hosts would not compress
// it, and some refuse a file of its full size.
func compile(root, pkg string) ([]byte, error) {
	scratch, err := os.MkdirTemp("", "palaver-web")
	if err != nil {
		return nil, err
	}
	defer os.RemoveAll(scratch)
	path := filepath.Join(scratch, "game.wasm")
	if _, err := goForWeb(root, "build", "-trimpath", "-buildvcs=false", "-ldflags=-s -w", "-o", path, pkg); err != nil {
		return nil, err
	}
	wasm, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	var packed bytes.Buffer
	packer := gzip.NewWriter(&packed)
	if _, err := packer.Write(wasm); err != nil {
		return nil, err
	}
	err = packer.Close()
	return packed.Bytes(), err
}

func write(folder string, files map[string][]byte) error {
	for name, data := range files {
		path := filepath.Join(folder, name)
		if err := os.MkdirAll(filepath.Dir(path), 0o755); err != nil {
			return err
		}
		if err := os.WriteFile(path, data, 0o644); err != nil {
			return err
		}
	}
	return nil
}

// goForWeb runs the go command with a browser as its target, and returns what it prints.
func goForWeb(dir string, args ...string) (string, error) {
	var complaints strings.Builder
	cmd := exec.Command("go", args...)
	cmd.Dir, cmd.Stderr = dir, &complaints
	cmd.Env = append(os.Environ(), "GOOS=js", "GOARCH=wasm", "CGO_ENABLED=0")
	out, err := cmd.Output()
	if err != nil {
		return "", fmt.Errorf("go %s: %w\n%s", strings.Join(args, " "), err, &complaints)
	}
	return strings.TrimSpace(string(out)), nil
}
