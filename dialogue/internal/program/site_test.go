package program

import "testing"

func TestBranchesStayAsSavesHaveThem(t *testing.T) {
	// These are the FNV-1a hashes of "a" and "foobar".
	for condition, want := range map[string]Branch{"a": 0xe40c292c, " foo\tbar": 0xbf9cf968} {
		if got := Branch(0).Under(condition); got != want {
			t.Errorf("%q is %#x, want %#x", condition, got, want)
		}
	}
}
