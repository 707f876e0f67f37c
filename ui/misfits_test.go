package ui

import "testing"

func TestMisfitsLookAtDetailsAndReasons(t *testing.T) {
	r := newRig(t, "a.clyde", "+ { rich } Map [detail]9円[/detail] [reason]貧[/reason]\n+ Leave")
	var missing []string
	for _, m := range r.Misfits(InBox) {
		missing = append(missing, m.Missing...)
	}
	equal(t, "missing glyphs", missing, []string{"円", "貧"})
}
