package main

import (
	"encoding/binary"
	"os"
	"regexp"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"golang.org/x/tools/txtar"
)

func TestPinningChangesNothingButIDs(t *testing.T) {
	idTag := regexp.MustCompile(`; tags: id=[^\n"]*| id=[^\n"]*`)
	forEachCase(t, func(t *testing.T, c playCase) {
		if c.fails || len(c.flags) > 0 {
			return
		}
		enterFolder(t, c.scripts)
		export := func() string {
			return idTag.ReplaceAllString(palaver("", append([]string{"strings"}, c.paths()...)...).Out, "")
		}
		pin := func() result { return palaver("", append([]string{"strings", "--pin"}, c.paths()...)...) }
		before := export()
		if r := pin(); r.Code != 0 {
			t.Fatal(r.Err)
		}
		if diff := cmp.Diff(before, export()); diff != "" {
			t.Errorf("the table (-before +after):\n%s", diff)
		}
		if r := pin(); !strings.HasPrefix(r.Err, "ids pinned: 0;") {
			t.Errorf("a second time: %s", r.Err)
		}
	})
}

func TestPinningKeepsAFilesBytes(t *testing.T) {
	hash := regexp.MustCompile(`_[0-9a-f]{10}`)
	for _, c := range [][3]string{
		{"old mill.clyde", "\ufeffAnn: Hi. #glad\r\n\u00a0\u00a0+ \"Go\" { ok }\r\n", "\ufeffAnn: Hi. $\"old mill_H\" #glad\r\n\u00a0\u00a0+ \"Go\" $\"old mill_H\" { ok }\r\n"},
		{"a.txt", "[Ann]\rGr\xfc\xdfe.\r# Two.\r\rTwo.  \r@select\ra: a\rb: b\r@endselect", "[Ann]\rGr\xfc\xdfe.\r# Two.\r\rTwo.{id=a_H:}  \r@select\ra: a{id=a_H:}\rb: b{id=a_H:}\r@endselect"},
		{"a.sam", "§ A\nAnn> Hi. # glad\n* Hi.\n* Hi.", "§ A\nAnn> Hi. # glad, id=a_H\n* Hi. # id=a_H\n* Hi. # id=a_H_2"},
		{"a b.vnsl", "ann;\n  Well\\\n  ? Yes\n", "ann;\n  Well\\ {id=a b_H:}\n  ? Yes{id=a b_H:}\n"},
	} {
		enterFolder(t, []txtar.File{{Name: c[0], Data: []byte(c[1])}})
		r := palaver("", "strings", "--pin", c[0])
		if data, _ := os.ReadFile(c[0]); hash.ReplaceAllString(string(data), "_H") != c[2] {
			t.Errorf("%s: got %q, want %q\n%s", c[0], data, c[2], r.Err)
		}
	}
	enterFolder(t, []txtar.File{{Name: "a.clyde", Data: []byte(inUTF16("\ufeff😀\r\n", binary.BigEndian))}})
	id, _, _ := strings.Cut(strings.Split(palaver("", "strings", "a.clyde").Out, "\n")[1], ",")
	palaver("", "strings", "--pin", "a.clyde")
	if data, _ := os.ReadFile("a.clyde"); string(data) != inUTF16("\ufeff😀 $"+id+"\r\n", binary.BigEndian) {
		t.Errorf("UTF-16: got %q", data)
	}
}

func TestAnIDThatCannotBeWrittenChangesNoFile(t *testing.T) {
	enterFolder(t, []txtar.File{{Name: "a.clyde", Data: []byte("Hi.")}, {Name: "{b}.txt", Data: []byte("Hi.")}})
	r := palaver("", "strings", "--pin", ".")
	if data, _ := os.ReadFile("a.clyde"); r.Code != exitFailure || !strings.Contains(r.Err, "{b}.txt:1:1: no file was changed") || string(data) != "Hi." {
		t.Errorf("%+v, and a.clyde is %q", r, data)
	}
}
