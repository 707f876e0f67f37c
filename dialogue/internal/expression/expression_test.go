package expression_test

import (
	"errors"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/palaver/palaver/dialogue"
	"github.com/palaver/palaver/dialogue/internal/scripttest"
)

func TestValues(t *testing.T) {
	for written, want := range map[string]string{
		"1 + 2 * 3 - 4 / 8": "6.5", "10 - 3 - 2": "5", "-(1 + 2) * -2": "6", "7 % 4": "3", "unset + 1": "1", "2-1": "1",
		`"Sir " + 'K' + “ay”`: "Sir Kay", `"5" == 5`: "true", `"b" > "a"`: "true", "unset < 1": "true",
		`unset == 0 and unset == "" and unset == false`: "true", `"false" == false`: "true", `not "false"`: "true",
		"true or false and false": "true", "not 1 == 2": "true", "!true || 1 != 1": "false", "2 && 3": "true",
		"false and missing()": "false", "true or missing()": "true", "notes == order": "true", "max(1, min(5, 3) + 1)": "4",
	} {
		t.Run(written, func(t *testing.T) {
			rt := scripttest.Files{"a.vnsl": "Action: var result = ( " + written + " )\n=result|var"}.Load(t)
			scripttest.Plays(t, rt, "a", "="+want+" | end")
		})
	}
}

// It would be read as (gold > "price") + 1, which always holds.
func TestASumThatStartsWithALiteralWordIsRefused(t *testing.T) {
	scripttest.Files{"a.vnsl": "- if: gold > price + 1\n\tHi."}.Refused(t, dialogue.Limits{}, `"price" is a word here`)
	scripttest.Files{"a.txt": "@if dice(6) == luck * dice(2)\n@endif"}.Refused(t, dialogue.Limits{}, `"luck" is a word here`)
}

func TestNestingIsBounded(t *testing.T) {
	for _, opening := range []string{"(", "f(", "not ", "-"} {
		scripttest.Files{"a.vnsl": "- if: (" + strings.Repeat(opening, 100_000) + "\n\tHi."}.Refused(t, dialogue.Limits{}, "Limits.Depth")
	}
}

// Any mix of tokens either plays, or is an error at its place, in each language that has calls.
func TestNoTokensBreakAFrontEnd(t *testing.T) {
	tokens := strings.Fields(`( ( ) ) f( dice( min( , , iA bA 1 1 "a" " “ - + == < ! not and & | = # ] [ { } :`)
	frames := [][2]string{
		{"a.vnsl", "- if: …\n\tHi.\n"}, {"a.vnsl", "Scene: A\nAction: var n = (…)\n"}, {"a.vnsl", "Action: if … goto A\nScene: A\n"},
		{"a.txt", "@if …\nHi.\n@endif\n"}, {"a.txt", "@set (n = …)\n"}, {"a.txt", "@select\nq: Q\nk(…) #show.disabled: K\n@endselect\n"},
		{"a.sam", "=== A\n[…] * Hi.\n"}, {"a.sam", "=== A\n{ iA = … }\n"}, {"a.clyde", "{ … } Hi.\n"},
	}
	random, played := rand.New(rand.NewPCG(3, 4)), 0
	for i := range 9000 {
		words := make([]string, 1+random.IntN(6))
		for j := range words {
			words[j] = tokens[random.IntN(len(tokens))]
		}
		frame := frames[i%len(frames)]
		script := strings.Replace(frame[1], "…", strings.Join(words, " "[:random.IntN(2)]), 1)
		program, err := scripttest.Files{frame[0]: script}.Compile(dialogue.Limits{})
		if err == nil {
			rt := dialogue.New(program)
			_ = rt.SetFunc("f", func(...dialogue.Value) int { return 1 }) // the type is sound
			talk, _ := rt.Start("a")
			_, err = talk.Next()
			played++
		}
		if placed, _ := errors.AsType[*dialogue.Error](err); err != nil && (placed == nil || placed.Line == 0 || strings.Contains(err.Error(), "%!")) {
			t.Fatalf("%s\ngives %v", script, err)
		}
	}
	if played < 100 {
		t.Errorf("only %d scripts loaded", played)
	}
}
