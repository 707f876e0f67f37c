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
	"os"
	"path/filepath"

	"github.com/palaver/palaver/testdata/website"
)

func main() { website.Main("./examples/playground", filepath.Join("dist", "playground"), build) }

func build(files website.Files, root string) error {
	if err := addPage(files, filepath.Join(root, "examples", "playground")); err != nil {
		return err
	}
	if err := addSamples(files, os.DirFS(filepath.Join(root, "examples"))); err != nil {
		return err
	}
	if err := files.AddProgram("player", root, "examples/playground/player", "Palaver"); err != nil {
		return err
	}
	if err := files.AddProgram("checker", root, "dialogue/internal/analysis/editor/worker", "Palaver"); err != nil {
		return err
	}
	delete(files, "checker/index.html") // a worker has no page
	delete(files, "checker/icon.png")
	return nil
}
