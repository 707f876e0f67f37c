package main

import (
	"path/filepath"
	"strings"
	"testing"

	"golang.org/x/tools/txtar"
)

func TestGuessesAboutFilesAreExplained(t *testing.T) {
	const inn = "-- inn.txt --\n[Ann]\nHello.{id=hello:}\n@message play, voice/sigh\n"
	for _, c := range []struct{ files, command, want, unwanted string }{
		{inn + "-- requirements.txt --\nnumpy==2.1\n", "check .", "requirements.txt:1:1: note: this file may be no script", "inn.txt"},
		{inn + "-- THIRDPARTY.txt --\n@author Kim\n", "strings .", "may be no script; if it is none, give it another extension", ""},
		{"-- inn.txt --\n@author Kim\n", "strings inn.txt", "inn.txt:1:1", "may be no script"},
		{inn + "-- fishing_license.txt --\nHi.\n", "play --start fishing_license .", "fishing_license.txt was left out, since its name is that of a licence", ""},
		{"-- a.txt --\n@message call, b copy\n-- sub/b copy.clyde --\nHi.\n", "check .", "sub/b copy.clyde was left out", ""},
		{"-- fishing_license.txt --\nHi.\n", "play .", "fishing_license.txt was left out", ""},
		{"-- a.txt --\n[Ann]\nVezmi si me\xe8.\n", "check .", "a.txt:2:1: warning: cannot tell the file's encoding", ""},
		{"-- a.txt --\n[Ann]\nVezmi si me\xe8.\n", "play .", "warning: a.txt:2:1: cannot tell the file's encoding", ""},
		{inn + "-- art/voice/de/Hello.ogg --\n-- art/voice/sigh.ogg --\n-- art/voice/de/inn_89e5280b24.ogg --\n", "check --assets art .",
			filepath.FromSlash("art/voice/de/inn_89e5280b24.ogg") + ": warning: no line has this recording's id", "Hello.ogg"},
		{"-- a.clyde --\nB\nYes\nA\nYes\n-- de.csv --\n" + tableOf(t, "A\nYes\nB\nYes\n"), "check --strings de.csv .", "since equal lines have changed places", ""},
	} {
		enterFolder(t, txtar.Parse([]byte(c.files)).Files)
		r := palaver("", strings.Fields(c.command)...)
		if said := r.Out + r.Err; !strings.Contains(said, c.want) || c.unwanted != "" && strings.Contains(said, c.unwanted) || strings.Contains(said, "sigh.ogg") {
			t.Errorf("%s: want %q and no %q in\n%s", c.command, c.want, c.unwanted, said)
		}
	}
}

func tableOf(t *testing.T, script string) string {
	enterFolder(t, []txtar.File{{Name: "a.clyde", Data: []byte(script)}})
	return palaver("", "strings", "a.clyde").Out
}
