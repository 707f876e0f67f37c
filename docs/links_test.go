// Package docs has the tests that keep the manual's links and Go names true.
package docs

import (
	"io/fs"
	"os"
	"path"
	"regexp"
	"slices"
	"strings"
	"testing"
)

var (
	repository = os.DirFS("..")

	fencedBlock   = regexp.MustCompile("(?ms)^```(\\w*)[^\n]*\n(.*?)^```$")
	codeSpan      = regexp.MustCompile("``.+?``|`[^`]+`")
	link          = regexp.MustCompile(`\]\(([^):\s]+)\)`) // with a colon, it is not relative
	heading       = regexp.MustCompile(`(?m)^#+ (.+)$`)
	notInAnAnchor = regexp.MustCompile(`[^\pL\pN _-]`)
)

// readAll returns the text of each file that has the extension, by its path in the repository.
func readAll(t *testing.T, extension string) map[string]string {
	t.Helper()
	texts := map[string]string{}
	err := fs.WalkDir(repository, ".", func(name string, entry fs.DirEntry, err error) error {
		switch {
		case err != nil:
			return err
		case entry.IsDir() && slices.Contains([]string{".git", "node_modules", "dist"}, entry.Name()):
			return fs.SkipDir
		case path.Ext(name) != extension:
			return nil
		}
		data, err := fs.ReadFile(repository, name)
		texts[name] = strings.ReplaceAll(string(data), "\r\n", "\n")
		return err
	})
	if err != nil || len(texts) == 0 {
		t.Fatalf("found %d %s files: %v", len(texts), extension, err)
	}
	return texts
}

func withoutBlocks(page string) string { return fencedBlock.ReplaceAllString(page, "") }

// anchors returns the names that GitHub gives to a page's headings.
func anchors(page string) (names []string) {
	for _, title := range heading.FindAllStringSubmatch(withoutBlocks(page), -1) {
		names = append(names, strings.ReplaceAll(notInAnAnchor.ReplaceAllString(strings.ToLower(title[1]), ""), " ", "-"))
	}
	return names
}

// links returns a page's relative links, each as a path in the repository and an anchor.
func links(name, page string) (targets [][2]string) {
	for _, found := range link.FindAllStringSubmatch(codeSpan.ReplaceAllString(withoutBlocks(page), ""), -1) {
		file, anchor, _ := strings.Cut(found[1], "#")
		if file == "" {
			file = path.Base(name)
		}
		targets = append(targets, [2]string{path.Join(path.Dir(name), file), anchor})
	}
	return targets
}

func TestEveryLinkLeadsSomewhere(t *testing.T) {
	pages := readAll(t, ".md")
	for name, page := range pages {
		for _, target := range links(name, page) {
			file, anchor := target[0], target[1]
			if _, err := fs.Stat(repository, file); err != nil {
				t.Errorf("%s links to %s, which does not exist", name, file)
			} else if anchor != "" && !slices.Contains(anchors(pages[file]), anchor) {
				t.Errorf("%s links to %s, which has no heading #%s", name, file, anchor)
			}
		}
	}
}

func TestTheReadmeListsEveryPage(t *testing.T) {
	pages := readAll(t, ".md")
	listed := links("README.md", pages["README.md"])
	for name := range pages {
		if strings.HasPrefix(name, "docs/") && !slices.Contains(listed, [2]string{name, ""}) {
			t.Errorf("the README does not link to %s", name)
		}
	}
}
