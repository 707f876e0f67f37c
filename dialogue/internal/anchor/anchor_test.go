package anchor_test

import (
	"strings"
	"testing"

	"github.com/palaver/palaver/dialogue/internal/anchor"
	"github.com/palaver/palaver/dialogue/internal/program"
	"github.com/palaver/palaver/dialogue/internal/programtest"
)

const inn = `Host: Welcome to the inn.
Host: The stew is hot, and the beds are dry.
Host: What will it be?
    * Stew
        Host: Coming up.
    * A bed
        Host: Upstairs.
`

// follow describes a line as a save would, and looks for it in an edited script.
func follow(t *testing.T, line, edited string) anchor.Match {
	t.Helper()
	before := programtest.Compile(t, "inn.clyde", inn)
	outline, site := anchor.NewOutline(before), programtest.SiteWith(t, before, program.SiteLine, line)

	// An anchor comes after its parent's, and names that by its place from 1.
	var anchors []anchor.Anchor
	var describe func(*program.Site) int
	describe = func(site *program.Site) int {
		if site == nil {
			return 0
		}
		a := outline.Describe(site, nil)
		a.In = describe(anchor.Parent(site))
		anchors = append(anchors, a)
		return len(anchors)
	}
	describe(site)
	hashes := map[string]string{"inn.clyde": outline.Hash(site.Block.File)}

	matches := anchor.NewOutline(programtest.Compile(t, "inn.clyde", edited)).Find(anchors, hashes, nil, nil)
	return matches[len(matches)-1]
}

func TestAnUntouchedFileNeedsNoSearch(t *testing.T) {
	if m := follow(t, "Upstairs.", inn); !m.Unchanged || !m.Exact || m.Site.Text.Source != "Upstairs." {
		t.Errorf("got %+v", m)
	}
}

func TestALineIsFoundByItsWordsAndNotItsNumber(t *testing.T) {
	if m := follow(t, "Upstairs.", "Host: Wipe your feet.\n"+inn); m.Unchanged || !m.Exact || m.Site.Pos.Line() != 8 {
		t.Errorf("got %+v", m)
	}
}

func TestARewordedLineIsFoundButIsNotExact(t *testing.T) {
	m := follow(t, "The stew is hot, and the beds are dry.", strings.Replace(inn, "is hot", "is warm", 1))
	if m.Exact || m.Site == nil || m.Site.Pos.Line() != 2 {
		t.Errorf("got %+v", m)
	}
}

func TestALineThatWentWithItsOptionIsLost(t *testing.T) {
	if m := follow(t, "Coming up.", strings.Replace(inn, "    * Stew\n        Host: Coming up.\n", "", 1)); m.Site != nil {
		t.Errorf("it was taken for %q", m.Site.Text.Source)
	}
}
