package workbench

import "testing"

func TestFollowsTheListOfScripts(t *testing.T) {
	d := sitDown(t, files{"talk/a.clyde": "Hello.\n", "talk/draft.clyde": "-> nowhere\n", "talk/palaver.json": `{"scrpts": ["a.clyde"]}`}, "talk")
	d.expect(`palaver.json:1:2: the key "scrpts"`)
	d.write("talk/palaver.json", `{"scripts": ["a.clyde"]}`)
	d.expect("1 script from talk")
}
