package main

import (
	"bytes"
	"fmt"
	"maps"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
)

var licenceName = regexp.MustCompile(`(?i)^(licen[cs]e|copying|notice|ofl)([-_]\w+)?(\.txt|\.md)?$`)

// licences gathers the notices that must go with a compiled program: Go's, and
// those in the folders of its packages and above them.
func licences(root, goRoot, pkg string) ([]byte, error) {
	list, err := goForWeb(root, "list", "-deps", "-f", "{{if .Module}}{{.ImportPath}}\t{{.Dir}}\t{{.Module.Path}}{{end}}", pkg)
	if err != nil {
		return nil, err
	}
	folders := map[string]string{"Go": goRoot}
	for line := range strings.Lines(list) {
		fields := strings.Split(strings.TrimSpace(line), "\t")
		for name, dir := fields[0], fields[1]; strings.HasPrefix(name, fields[2]); name, dir = path.Dir(name), filepath.Dir(dir) {
			folders[name] = dir
		}
	}

	var all bytes.Buffer
	for _, name := range slices.Sorted(maps.Keys(folders)) {
		entries, err := os.ReadDir(folders[name])
		if err != nil {
			return nil, err
		}
		for _, entry := range entries {
			if entry.IsDir() || !licenceName.MatchString(entry.Name()) {
				continue
			}
			text, err := os.ReadFile(filepath.Join(folders[name], entry.Name()))
			if err != nil {
				return nil, err
			}
			fmt.Fprintf(&all, "==== %s: %s ====\n\n%s\n\n", name, entry.Name(), bytes.TrimSpace(text))
		}
	}
	return all.Bytes(), nil
}
