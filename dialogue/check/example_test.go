package check_test

import (
	"fmt"
	"testing/fstest"

	"github.com/palaver/palaver/dialogue/check"
)

func ExampleRun() {
	scripts := fstest.MapFS{"inn.clyde": {Data: []byte(`Host: Anything else?
    * Goodbye
    + Another ale
        Host: That makes %bill%.
        <-
`)}}
	report := check.Run(scripts, &check.Options{GameVariables: []string{"bill"}})
	for _, finding := range report.Findings {
		fmt.Println(finding.Line, finding.Kind, finding.Replay.Commands)
	}
	fmt.Println(report.Complete, report.Reached, "of", report.Lines)
	// Output:
	// 1 trap [start inn choose 0 start inn]
	// true 4 of 4
}
