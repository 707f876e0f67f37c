// Web builds the demos and the playground, in a folder that any static host can serve.
//
//	go run ./testdata/web [FOLDER]
//
// The folder is dist by default. Files of the same names in it are replaced, and
// others are left alone. Without npm, it leaves the playground out and says so.
package main

import (
	"bytes"
	_ "embed"
	"fmt"
	"html/template"
	"log"
	"os"
	"os/exec"
	"path/filepath"

	"github.com/palaver/palaver/testdata/website"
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
	folder := website.Main("./testdata/web", "dist", build)
	fmt.Printf("Put %s on a static host, or serve it with any local web server.\n", folder)
}

func build(files website.Files, root string) error {
	for i := range demos {
		d := &demos[i]
		if err := files.AddProgram(d.Name, root, "examples/"+d.Name, d.Title); err != nil {
			return err
		}
		d.Megabytes = float64(len(files[d.Name+"/game.wasm.gz"])) / 1e6
		if err := addPicture(files, root, d.Picture); err != nil {
			return err
		}
	}
	_, err := exec.LookPath("npm")
	hasNPM := err == nil
	if !hasNPM {
		log.Print("Leaving out the playground, which needs Node's npm.")
	} else if err := addPlayground(files, root); err != nil {
		return err
	}
	var index bytes.Buffer
	err = template.Must(template.New("").Parse(indexPage)).Execute(&index, struct {
		Demos         []demo
		HasPlayground bool
	}{demos, hasNPM})
	files["index.html"] = index.Bytes()
	return err
}

func addPicture(files website.Files, root, name string) (err error) {
	files[name], err = os.ReadFile(filepath.Join(root, "docs", "pictures", name))
	return err
}

// addPlayground adds the files that its own program builds, and its picture.
func addPlayground(files website.Files, root string) error {
	scratch, err := os.MkdirTemp("", "palaver-web")
	if err != nil {
		return err
	}
	defer os.RemoveAll(scratch)
	fmt.Println("Building the playground")
	if _, err := website.Output(root, "go", "run", "./examples/playground", scratch); err != nil {
		return err
	}
	if err := files.AddAll("playground", os.DirFS(scratch)); err != nil {
		return err
	}
	return addPicture(files, root, "playground.jpg")
}
