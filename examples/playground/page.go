package main

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"

	"github.com/palaver/palaver/testdata/website"
)

// addPage adds the page, its bundled scripts, and the licences of the packages in those.
func addPage(files website.Files, source string) error {
	if _, err := exec.LookPath("npm"); err != nil {
		return errors.New("the playground's page is built with npm: install Node 20 or later")
	}
	fmt.Println("Building the playground's page")
	if !isInstalled(source) {
		if _, err := website.Output(source, "npm", "ci", "--ignore-scripts", "--no-audit", "--no-fund"); err != nil {
			return err
		}
	}
	var err error
	for _, name := range []string{"main", "worker"} {
		if files[name+".js"], err = website.Output(source, "npm", "run", "--silent", "bundle", "--", "src/"+name+".ts"); err != nil {
			return err
		}
	}
	if files["index.html"], err = os.ReadFile(filepath.Join(source, "index.html")); err != nil {
		return err
	}
	files["licences.txt"], err = licences(source)
	return err
}

// isInstalled reports whether npm has installed the packages since the lock file changed.
func isInstalled(source string) bool {
	wanted, lockErr := os.Stat(filepath.Join(source, "package-lock.json"))
	installed, modulesErr := os.Stat(filepath.Join(source, "node_modules", ".package-lock.json"))
	return lockErr == nil && modulesErr == nil && !installed.ModTime().Before(wanted.ModTime())
}

func licences(source string) ([]byte, error) {
	data, err := os.ReadFile(filepath.Join(source, "package-lock.json"))
	if err != nil {
		return nil, err
	}
	var lock struct{ Packages map[string]struct{ Dev bool } }
	if err := json.Unmarshal(data, &lock); err != nil {
		return nil, err
	}
	text := bytes.NewBufferString("The page's scripts hold the packages below. player/licences.txt and\nchecker/licences.txt cover Palaver and the rest.\n")
	for _, folder := range slices.Sorted(maps.Keys(lock.Packages)) {
		if folder == "" || lock.Packages[folder].Dev {
			continue
		}
		licence, err := os.ReadFile(filepath.Join(source, folder, "LICENSE"))
		if err != nil {
			return nil, err
		}
		fmt.Fprintf(text, "\n== %s\n\n%s", strings.TrimPrefix(folder, "node_modules/"), licence)
	}
	return text.Bytes(), nil
}
