package main

import (
	"regexp"
	"testing"
)

// The locks are of "Mae:  Hi, {0} \[{1}\] #1.", "Old words." and "Pay {0}."
func TestATranslationOfOtherWordsIsFound(t *testing.T) {
	enterArchive(t, `
-- a.yarn --
title: Start
---
<<declare $n = 1>>
Mae:  Hi, {$n} \[{$n + 1}\] \#1. <<if $n > 0>> #line:same
New words. #line:changed
Any words. #line:spoilt
-> Pay {$n}. #line:option // a comment
===
-- de.csv --
language,id,text,file,node,lineNumber,lock,comment
de,line:same,"Mae: Hallo, {0} {1}.",a.yarn,Start,4,cf0ecdb5,
de,line:changed,Alte Worte.,a.yarn,Start,5,b236170c,
de,line:spoilt,Worte.,a.yarn,Start,6,1.00E+12,
de,line:option,Zahle {0}.,a.yarn,Start,7,ef37a313,
-- fr.csv --
id,text,translation
line:changed,Old words.,Vieux mots.
line:spoilt,Any words.,Des mots.
`)
	for _, table := range []string{"de.csv", "fr.csv"} {
		for pattern, command := range map[string][]string{
			`the line (line:\w+) has changed`: {"check", "--strings", table, "a.yarn"},
			`(line:\w+),.*REVIEW`:             {"strings", "--merge", table, "a.yarn"},
		} {
			r := palaver("", command...)
			found := regexp.MustCompile(pattern).FindAllStringSubmatch(r.Out, -1)
			if len(found) != 1 || found[0][1] != "line:changed" {
				t.Errorf("%v: %+v", command, r)
			}
		}
	}
}
