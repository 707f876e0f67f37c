package main

import (
	"os"
	"strings"
	"testing"
)

func enterTables(t *testing.T) {
	folder := t.TempDir()
	if err := os.CopyFS(folder, os.DirFS("../../../testdata/tables")); err != nil {
		t.Fatal(err)
	}
	t.Chdir(folder)
}

func TestTranslatorsTablesPlayTheSameAfterAMerge(t *testing.T) {
	enterTables(t)
	for _, c := range [][3]string{
		{"cs.csv", "u.clyde", "Nan: Vezmi si meč, příteli.\n"},
		{"tr.csv", "u.clyde", "Nan: Kılıç ağır, arkadaşım.\n"},
		{"cs_latin2.po", "u.clyde", "Nan: Děkuji, příteli!\n"},
		{"lv.po", "eggs.clyde", "N: 0 olu\nN: 1 ola\nN: 2 olas\n"},
	} {
		for _, when := range []string{"before", "after"} {
			if r := palaver("", "play", "--strings", c[0], c[1]); r.Out != c[2] {
				t.Errorf("%s %s the merge: %+v", c[0], when, r)
			}
			if r := palaver("", "strings", "--merge", c[0], "--output", c[0], c[1]); r.Code != 0 {
				t.Fatal(r.Err)
			}
		}
	}
}

func TestMergingKeepsAPOHeader(t *testing.T) {
	enterTables(t)
	const header = "# Copyright the translators.\nmsgid \"\"\nmsgstr \"\"\n\"Project-Id-Version: Eggs 2\\n\"\n\"Language: sr@latin\\n\"\n\"X-Generator: Poedit\\n\"\n"
	if err := os.WriteFile("sr.po", []byte(header), 0o644); err != nil {
		t.Fatal(err)
	}
	if r := palaver("", "strings", "--merge", "sr.po", "--format", "po", "u.clyde"); !strings.HasPrefix(r.Out, header) {
		t.Errorf("%+v", r)
	}
}

// de.xlsx was written by the Go library excelize. It has a sheet of instructions, a
// title, a gap, and cells with several formats, both shared and inline.
func TestOnlyMergingReadsAWorkbook(t *testing.T) {
	enterTables(t)
	r := palaver("", "strings", "--merge", "de.xlsx", "u.clyde")
	for _, want := range []string{"one,Nan,Fresh eggs!,\"Frische \"\"Eier\"\",\nschön!\"", "two,,,42,OBSOLETE || ,a number", "three,,,Bis bald,"} {
		if !strings.Contains(r.Out, want) || strings.Contains(r.Out, "Thanks") {
			t.Errorf("no %q in %+v", want, r)
		}
	}
	for _, command := range []string{"play --strings de.xlsx", "check --strings de.xlsx", "strings --output new.xlsx"} {
		if r := palaver("", strings.Fields(command+" u.clyde")...); r.Code == 0 || !strings.Contains(r.Err, "palaver strings --merge") {
			t.Errorf("%s: %+v", command, r)
		}
	}
}
