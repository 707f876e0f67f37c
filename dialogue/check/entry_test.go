package check_test

import (
	"strings"
	"testing"

	"github.com/palaver/palaver/dialogue/check"
)

func TestAskTextSetsItsVariable(t *testing.T) {
	const gate = "Scene: Gate\nPassword?\nAction: askText word\nAction: if word = swordfish goto Inside\nAction: goto Gate\n\nScene: Inside\nYou said word|var\n"
	if r := check.Run(files("gate.vnsl", gate), nil); len(r.Findings) > 0 || r.Reached != r.Lines {
		t.Errorf("%d of %d lines were reached: %v", r.Reached, r.Lines, r.Findings)
	}
	// The script's own variable has a longer name.
	r := check.Run(files("inn.clyde", "Who?\n{ trigger askText(\"name\") }\nHello, %name%."), nil)
	if len(r.Findings) != 1 || !strings.Contains(r.Findings[0].Message, `"inn.name" is read but never set`) {
		t.Errorf("the findings are %v", r.Findings)
	}
}
