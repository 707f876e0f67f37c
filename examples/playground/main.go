// Playground builds a page on which to write scripts and play them, in a folder that
// any static host can serve. It needs Node's npm as well as Go.
//
//	go run ./examples/playground [FOLDER]
//
// The folder is dist/playground by default. Files of the same names in it are
// replaced, and others are left alone.
//
// The page is the TypeScript in src, with CodeMirror 6. "npm run lint" and
// "npm run typecheck" check it. The scene is package ui/workbench. It runs in a frame,
// because Ebitengine takes over its whole document. The checker is package
// dialogue/internal/analysis/editor/worker. It runs in a web worker, so it never holds
// up the page, and an edit cancels its search.
//
// To add a sample, make a folder in samples, and list it in samples.json there.
//
// A shared link ends in "#scripts=" and then this JSON, packed with raw DEFLATE and
// written as base64url. Only version and files are required. The member sample names
// the sample whose pictures and sounds the project has.
//
//	{"version": 1, "sample": "clyde", "start": "a.clyde", "open": "a.clyde", "files": [["a.clyde", "Ann: Hello."]]}
//
// This test types, breaks, fixes and plays a script in headless Chromium. With
// -screenshots FOLDER it keeps its pictures. The manual shows the one called novel-moods.
//
//	go test ./testdata/release -run Browser/playground
package main

import (
	"archive/zip"
	"bytes"
	"cmp"
	"errors"
	"flag"
	"fmt"
	"io/fs"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
)

// site is the page's files, by their paths.
type site map[string][]byte

func main() {
	log.SetFlags(0)
	flag.Usage = func() { log.Print("usage: go run ./examples/playground [FOLDER]") }
	flag.Parse()
	if flag.NArg() > 1 {
		flag.Usage()
		os.Exit(2)
	}
	if err := build(cmp.Or(flag.Arg(0), filepath.Join("dist", "playground"))); err != nil {
		log.Fatal(err)
	}
}

// build writes nothing until everything has compiled.
func build(folder string) error {
	found, err := output(".", "go", "list", "-m", "-f", "{{.Dir}}", "github.com/palaver/palaver")
	if err != nil {
		return fmt.Errorf("finding the clone of Palaver: %w", err)
	}
	root, s := strings.TrimSpace(string(found)), site{}
	source := filepath.Join(root, "examples", "playground")
	if err := s.addPage(source); err != nil {
		return err
	}
	if err := s.addSamples(os.DirFS(filepath.Join(root, "examples"))); err != nil {
		return err
	}
	if err := s.addProgram(root, "player", "examples/playground/player"); err != nil {
		return err
	}
	if err := s.addProgram(root, "checker", "dialogue/internal/analysis/editor/worker"); err != nil {
		return err
	}
	delete(s, "checker/index.html") // a worker has no page
	delete(s, "checker/icon.png")

	for name, data := range s {
		path := filepath.Join(folder, name)
		if err := errors.Join(os.MkdirAll(filepath.Dir(path), 0o755), os.WriteFile(path, data, 0o644)); err != nil {
			return err
		}
	}
	return nil
}

func output(folder, program string, args ...string) ([]byte, error) {
	cmd := exec.Command(program, args...)
	cmd.Dir, cmd.Stderr = folder, os.Stderr
	data, err := cmd.Output()
	if err != nil {
		return nil, fmt.Errorf("%s %s: %w\n%s", program, strings.Join(args, " "), err, data)
	}
	return data, nil
}

// addProgram adds what "palaver build" makes of a main package.
func (s site) addProgram(root, name, mainPackage string) error {
	scratch, err := os.MkdirTemp("", "palaver-playground")
	if err != nil {
		return err
	}
	defer os.RemoveAll(scratch)
	fmt.Println("Building the playground's", name)
	_, err = output(root, "go", "run", "./dialogue/cmd/palaver", "build", "--for", "web", "--title", "Palaver", "--output", scratch, mainPackage)
	if err != nil {
		return err
	}
	data, err := os.ReadFile(filepath.Join(scratch, "Palaver-web.zip"))
	if err != nil {
		return err
	}
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		return err
	}
	for _, file := range archive.File {
		if s[name+"/"+file.Name], err = fs.ReadFile(archive, file.Name); err != nil {
			return err
		}
	}
	return nil
}
