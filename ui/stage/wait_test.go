package stage_test

import (
	"strings"
	"testing"
	"time"
)

func TestEverySpellingOfWaitMeansTheSameToEachAction(t *testing.T) {
	for _, action := range []string{"set background sea 1", "fx shake 1", "fx flash 1", "fx fade out 1", "show ann calm 1"} {
		for word, waits := range map[string]bool{"true": true, "yes": true, "on": true, "false": false, "no": false, "off": false, "No": false} {
			th := play(t, "!"+action+" wait="+word, "Next.")
			if took := th.untilLine(); took > time.Second/2 != waits || len(th.faults) > 0 {
				t.Errorf("after %s wait=%s the line came in %v, with the faults %v", action, word, took, th.faults)
			}
		}
		th := play(t, "!"+action+" wait=banana", "Next.")
		th.untilLine()
		if len(th.faults) != 1 || !strings.Contains(th.faults[0].Error(), "banana") {
			t.Errorf("%s wait=banana gave the faults %v", action, th.faults)
		}
	}
}
