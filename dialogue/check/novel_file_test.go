package check_test

import (
	"strings"
	"testing"
	"testing/fstest"

	"github.com/palaver/palaver/dialogue/check"
)

func TestANovelsFileIsChecked(t *testing.T) {
	report := check.Run(fstest.MapFS{
		"story/main.vnsl":  {Data: []byte("Action: var endings.home = true\nThe end.\n")},
		"story/novel.json": {Data: []byte(`{"titel": "A", "endings": [{"variable": "endings.home", "title": "B"}, {"variable": "ending.home", "title": "C"}]}`)},
	}, nil)
	want := []string{`story/novel.json:1:2: error: there is no key "titel"`, `the ending "C" stays locked; did you mean "endings.home"?`}
	if len(report.Findings) != len(want) {
		t.Fatalf("the findings are %v", report.Findings)
	}
	for i, finding := range report.Findings {
		if !strings.Contains(finding.String(), want[i]) {
			t.Errorf("got %v, want %s", finding, want[i])
		}
	}
}

func TestANovelsThemeIsChecked(t *testing.T) {
	report := check.Run(files("main.vnsl", "The end.\n", "novel.json", `{"theme": {"acent": "red", "box": {"rows": 2}}}`), nil)
	if len(report.Findings) != 1 || !strings.Contains(report.Findings[0].String(), `novel.json:1:12: error: there is no key "acent" here; did you mean "accent"?`) {
		t.Errorf("the findings are %v", report.Findings)
	}
}
