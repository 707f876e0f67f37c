package main

import (
	"strings"
	"testing"
)

func TestThePlayerAnswersForTheGamesFunctions(t *testing.T) {
	enterArchive(t, `
-- game/palaver.json --
{"functions": {
	"has": {"params": ["string"], "result": "bool"}, "price": {"result": "int"}, "code": {"result": "string"},
	"sky": {"values": ["sun", "rain"]}, "log": {"result": "none"}
}}
-- game/door.clyde --
{ has("key") } One.
{ has("key") } Two.
{ trigger lose }
{ not has("key") } Gone.
-- game/shop.clyde --
{ set a = price("Ale", 2) + dice(1), b = sky(), c = log(1), d = code() + 1 }
Got %a% %b% %d%.
-- game/typo.clyde --
{ hass("key") } One.
-- game/wrong.clyde --
{ has(3) } One.
-- loose/any.clyde --
{ set a = luck() + 1, b = who() }
Got %a% %b%.
-- loose/live.sam --
§ Live
Me:
    - [has(KEY)] Open
    - [1s] Wait
`)
	for _, c := range []struct {
		script, input string
		code          int
		want          string
	}{
		{"game/door.clyde", "2\n1\n", exitOK, "One.\nTwo.\n[lose]\nWhat does has(\"key\") give?\n  1. false\n  2. true\n> 1\nGone.\n"},
		{"game/shop.clyde", "lots\n4\n2\n7\n", exitOK, "Got 5 rain 71."},
		{"game/shop.clyde", "lots\nq\n", exitOK, `price must give a whole number here, and gave "lots"`},
		{"game/shop.clyde", "\n1\n\n", exitOK, "Got 1 sun 1."},
		{"game/shop.clyde", "", exitOK, `What does price("Ale", 2) give?`},
		{"game/typo.clyde", "", exitFailure, `did you mean "has"?`},
		{"game/wrong.clyde", "", exitFailure, "argument 1 of has must be text"},
		{"loose/any.clyde", "2\nOld Tom\n", exitOK, "Got 3 Old Tom."},
		{"loose/live.sam", "2\nw\n", exitOK, "wait 1s\n> w\nMe:\n  1. Open\n"},
	} {
		var out strings.Builder
		code := run([]string{"play", c.script}, streams{in: strings.NewReader(c.input), out: &out, err: &out})
		if code != c.code || !strings.Contains(out.String(), c.want) {
			t.Errorf("%s with %q exits with %d, and lacks %q in:\n%s", c.script, c.input, code, c.want, &out)
		}
	}
}
