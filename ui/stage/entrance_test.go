package stage_test

import (
	"testing"
	"time"

	"github.com/palaver/palaver/testdata/screentest"
)

func TestAMoveDirectlyAfterAShow(t *testing.T) {
	const midway = 600 * time.Millisecond
	atTheRight := onTheHills(t, "hide ALL 0; show cy right", midway).frameOf(320, 180)
	for actions, walks := range map[string]bool{
		"show cy left; move cy right 2":             false,
		"show cy; move cy right 2":                  false,
		"show cy left wait=true; move cy right 2":   true,
		"show cy left; move cy right 2 ease=smooth": true,
		"show cy left from=left; move cy right 2":   true,
	} {
		got := onTheHills(t, "hide ALL 0; "+actions, midway).frameOf(320, 180)
		if underway := screentest.Differing(got, atTheRight, 2) > 0; underway != walks {
			t.Errorf("%s: on the way is %v, want %v", actions, underway, walks)
		}
	}
}
