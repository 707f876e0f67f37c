// Package website has what the programs that build the demos and the playground share.
// It is not public API.
package website

import (
	"archive/zip"
	"cmp"
	"flag"
	"fmt"
	"io/fs"
	"log"
	"os"
	"os/exec"
	"path"
	"path/filepath"
	"strings"
)

// Files is a site's files, by their paths.
type Files map[string][]byte

// Main runs a program whose one optional argument is the folder to write, and returns that
// folder. build is given the folder of Palaver's clone. Nothing is written unless it succeeds.
func Main(program, usualFolder string, build func(files Files, root string) error) (folder string) {
	log.SetFlags(0)
	flag.Usage = func() { log.Printf("usage: go run %s [FOLDER]", program) }
	flag.Parse()
	if flag.NArg() > 1 {
		flag.Usage()
		os.Exit(2)
	}
	root, err := Output(".", "go", "list", "-m", "-f", "{{.Dir}}", "github.com/palaver/palaver")
	if err != nil {
		log.Fatal("finding the clone of Palaver: ", err)
	}
	files, folder := Files{}, cmp.Or(flag.Arg(0), usualFolder)
	if err := build(files, strings.TrimSpace(string(root))); err != nil {
		log.Fatal(err)
	}
	if err := files.write(folder); err != nil {
		log.Fatal(err)
	}
	return folder
}

// Output runs a program in a folder, and returns what it prints.
func Output(folder, program string, args ...string) ([]byte, error) {
	cmd := exec.Command(program, args...)
	cmd.Dir, cmd.Stderr = folder, os.Stderr
	data, err := cmd.Output()
	if err != nil {
		return nil, fmt.Errorf("%s %s: %w\n%s", program, strings.Join(args, " "), err, data)
	}
	return data, nil
}

// AddProgram adds, in a folder, what "palaver build" makes of a main package for the web.
func (f Files) AddProgram(folder, root, mainPackage, title string) error {
	scratch, err := os.MkdirTemp("", "palaver-web")
	if err != nil {
		return err
	}
	defer os.RemoveAll(scratch)
	fmt.Println("Building", mainPackage)
	_, err = Output(root, "go", "run", "./dialogue/cmd/palaver", "build", "--for", "web", "--title", title, "--output", scratch, mainPackage)
	if err != nil {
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
	return f.AddAll(folder, archive)
}

// AddAll adds every file of a file system, in a folder.
func (f Files) AddAll(folder string, from fs.FS) error {
	return fs.WalkDir(from, ".", func(name string, entry fs.DirEntry, err error) error {
		if err == nil && !entry.IsDir() {
			f[path.Join(folder, name)], err = fs.ReadFile(from, name)
		}
		return err
	})
}

func (f Files) write(folder string) error {
	for name, data := range f {
		file := filepath.Join(folder, name)
		if err := os.MkdirAll(filepath.Dir(file), 0o755); err != nil {
			return err
		}
		if err := os.WriteFile(file, data, 0o644); err != nil {
			return err
		}
	}
	return nil
}
