// Web builds the demos and the playground, in a folder that any static host can serve.
//
//	go run ./testdata/web [FOLDER]
//
// The folder is dist by default. Files of the same names in it are replaced, and
// others are left alone. Without npm, it leaves the playground out and says so.
package main

import (
	"archive/zip"
	"bytes"
	"cmp"
	_ "embed"
	"flag"
	"fmt"
	"html/template"
	"io/fs"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
)

//go:embed index.html
var indexPage string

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
	About:    "The king is locked out of his castle. A village with portraits, speech bubbles and a timed choice, written in six languages.",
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
	found, err := exec.Command("go", "list", "-m", "-f", "{{.Dir}}", "github.com/palaver/palaver").Output()
	if err != nil {
		return fmt.Errorf("finding the clone of Palaver: %w", err)
	}
	root := strings.TrimSpace(string(found))

	files := map[string][]byte{}
	for i := range demos {
		d := &demos[i]
		if err := d.addTo(files, root); err != nil {
			return err
		}
		d.Megabytes = float64(len(files[d.Name+"/game.wasm.gz"])) / 1e6
		if files[d.Picture], err = os.ReadFile(filepath.Join(root, "docs", "pictures", d.Picture)); err != nil {
			return err
		}
	}
	_, noNPM := exec.LookPath("npm")
	if noNPM != nil {
		log.Print("Leaving out the playground, which needs Node's npm.")
	} else if err := addPlayground(files, root); err != nil {
		return err
	}
	var index bytes.Buffer
	page := struct {
		Demos         []demo
		HasPlayground bool
	}{demos, noNPM == nil}
	if err := template.Must(template.New("").Parse(indexPage)).Execute(&index, page); err != nil {
		return err
	}
	files["index.html"] = index.Bytes()
	return write(folder, files)
}

// addTo adds the files that "palaver build" makes of the demo.
func (d *demo) addTo(files map[string][]byte, root string) error {
	scratch, err := os.MkdirTemp("", "palaver-web")
	if err != nil {
		return err
	}
	defer os.RemoveAll(scratch)
	cmd := exec.Command("go", "run", "./dialogue/cmd/palaver", "build", "--for", "web", "--title", d.Title, "--output", scratch, "examples/"+d.Name)
	cmd.Dir, cmd.Stderr = root, os.Stderr
	fmt.Println("Building", d.Name)
	if err := cmd.Run(); err != nil {
		return err
	}
	made, err := os.ReadDir(scratch)
	if err != nil {
		return err
	}
	archive, err := zip.OpenReader(filepath.Join(scratch, made[0].Name()))
	if err != nil {
		return err
	}
	defer archive.Close()
	for _, file := range archive.File {
		if files[d.Name+"/"+file.Name], err = fs.ReadFile(archive, file.Name); err != nil {
			return err
		}
	}
	return nil
}

// addPlayground adds the files that its own program builds, and its picture.
func addPlayground(files map[string][]byte, root string) error {
	scratch, err := os.MkdirTemp("", "palaver-web")
	if err != nil {
		return err
	}
	defer os.RemoveAll(scratch)
	cmd := exec.Command("go", "run", "./examples/playground", filepath.Join(scratch, "playground"))
	cmd.Dir, cmd.Stdout, cmd.Stderr = root, os.Stdout, os.Stderr
	if err := cmd.Run(); err != nil {
		return err
	}
	if files["playground.jpg"], err = os.ReadFile(filepath.Join(root, "docs", "pictures", "playground.jpg")); err != nil {
		return err
	}
	made := os.DirFS(scratch)
	return fs.WalkDir(made, ".", func(name string, entry fs.DirEntry, err error) error {
		if err == nil && !entry.IsDir() {
			files[name], err = fs.ReadFile(made, name)
		}
		return err
	})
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
