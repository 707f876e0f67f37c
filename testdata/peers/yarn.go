package main

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing/fstest"

	"github.com/palaver/palaver/dialogue"
)

// yarnPasses is low because one pass takes yarn-bound seconds.
const yarnPasses = 2

// yarnStory is a chain of rooms like those of story, in the part of Yarn 2 that
// yarn-bound plays correctly.
func yarnStory(lines int) []byte {
	s := &story{random: rand.New(rand.NewPCG(1, 2))}
	var text strings.Builder
	write := func(format string, args ...any) {
		fmt.Fprintf(&text, format+"\n", args...)
		s.lines += 1 + strings.Count(format, "\n")
	}
	write("title: Start\n---\n<<declare $purse = 12>>\n<<declare $favour = 0>>\n<<declare $cross = false>>\n<<declare $rooms = 0>>")
	write("<<declare $guest = \"Wren\">>\n%s\n<<jump Room0>>\n===", s.speech())
	const longestRoom = 48
	n := 0
	for ; s.lines+longestRoom < lines; n++ {
		write("title: Room%d\n---\n// the one with the %s\n<<set $rooms to $rooms + 1>>", n, s.oneOf(things...))
		for i := range 2 + s.random.IntN(4) {
			write("%s #line:r%d_%d", s.speech(), n, i)
		}
		write("<<if ($purse > %d) and (not $cross)>>\n%s: That leaves {$purse} pence, {$guest}.\n<<endif>>", s.random.IntN(40), s.oneOf(people...))
		write("%s: And the [b]%s[/b]?", s.oneOf(people...), s.oneOf(things...))
		for i := range 2 + s.random.IntN(3) {
			write("-> Mention the %s%s #line:r%d_o%d", s.oneOf(things...), s.oneOf("", "", " <<if $favour >= 2>>", " <<if ($purse % 2) == 0>>"), n, i)
			for range 1 + s.random.IntN(2) {
				write("    %s", s.speech())
			}
			write("    <<set $favour to $favour + 1>>")
		}
		write("-> Buy it\n    <<set $purse to ($purse * 3 + %d) %% 50>>\n    <<bought>>\n    %s", s.random.IntN(9), s.speech())
		write("<<if $favour > 5>>\n%s\n<<set $favour to 0>>\n<<set $cross to not $cross>>\n<<endif>>", s.speech())
		write("<<jump Room%d>>\n===", n+1)
	}
	for write("title: Room%d\n---", n); s.lines+1 < lines; {
		write("%s", s.speech())
	}
	write("===")
	return []byte(text.String())
}

func loadYarn(script []byte) *dialogue.Runtime {
	return must(dialogue.Load(fstest.MapFS{"main.yarn": {Data: script}}))
}

func measureYarn(script []byte) (r result, steps int) {
	played := loadYarn(script)
	steps = walk(played, yarnPasses, func(step dialogue.Step, pick int) {
		switch {
		case step.Kind == dialogue.StepLine:
			r.Said = append(r.Said, step.Speaker+": "+step.Styled.Plain)
		case pick >= 0:
			r.Said = append(r.Said, step.Options[pick].Text)
		}
	})
	r.Load = fastest(40, nil, func() { loadYarn(script) })
	r.Walk = measureWalk(played.Program(), nil, yarnPasses)
	return r, steps
}
