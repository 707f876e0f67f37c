package main

import (
	"os"
	"path/filepath"

	"github.com/palaver/palaver/dialogue/internal/manifest"
)

// describedFolder returns the nearest folder that has a palaver.json, from one upwards as far
// as the top of its module or repository. With none it returns the one that it was given.
func describedFolder(from string) string {
	for folder := from; ; folder = filepath.Dir(folder) {
		has := func(name string) bool {
			_, err := os.Stat(filepath.Join(folder, name))
			return err == nil
		}
		switch {
		case has(manifest.Name):
			return folder
		case has("go.mod"), has(".git"), folder == filepath.Dir(folder):
			return from
		}
	}
}
