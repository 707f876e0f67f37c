package clyde_test

import (
	"slices"
	"strings"
	"testing"
)

const seeds = 50

// draws plays a variation of the items a, b, c and d some number of times.
func draws(t *testing.T, mode string, seed uint64, times int) string {
	rt := load(t, "( "+mode+"\n- a\n- b\n- c\n- d\n)")
	rt.Seed(seed)
	var drawn strings.Builder
	for range times {
		drawn.WriteString(play(t, rt, "main"))
	}
	return drawn.String()
}

func isLap(drawn string) bool { return string(slices.Sorted(slices.Values([]byte(drawn)))) == "abcd" }

func TestShuffleModes(t *testing.T) {
	for mode, sound := range map[string]func(string) bool{
		"shuffle once":     isLap,
		"shuffle sequence": func(s string) bool { return isLap(s[:4]) && s[4:] == strings.Repeat(s[3:4], 8) },
		"shuffle cycle":    func(s string) bool { return isLap(s[:4]) && isLap(s[4:8]) && isLap(s[8:]) },
		"shuffle":          func(s string) bool { return len(s) == 12 },
	} {
		t.Run(mode, func(t *testing.T) {
			orders := map[string]bool{}
			for seed := range uint64(seeds) {
				drawn := draws(t, mode, seed, 12)
				if again := draws(t, mode, seed, 12); !sound(drawn) || again != drawn {
					t.Fatalf("seed %d drew %q, then %q", seed, drawn, again)
				}
				orders[drawn[:4]] = true
			}
			if len(orders) < 12 {
				t.Errorf("%d seeds began in only %d ways", seeds, len(orders))
			}
		})
	}
}

func TestShuffleIsEvenAndMayRepeat(t *testing.T) {
	drawn := draws(t, "shuffle", 1, 4000)
	for _, item := range []string{"a", "b", "c", "d"} {
		if n := strings.Count(drawn, item); n < 900 || n > 1100 || !strings.Contains(drawn, item+item+item) {
			t.Errorf("%s came %d times of 4000, or never thrice running", item, n)
		}
	}
}

func TestShuffleFindsTheOpenItems(t *testing.T) {
	for _, mode := range []string{"shuffle", "shuffle cycle"} {
		rt := load(t, "( "+mode+"\n- { no } a\n- b { not no }\n- { no } c\n- d\n- { no } e\n)")
		counts := map[string]int{}
		for range 1000 {
			counts[play(t, rt, "main")]++
		}
		if len(counts) != 2 || counts["b"] < 440 || counts["d"] < 440 {
			t.Errorf("%s played %v", mode, counts)
		}
	}
}

func TestClosedVariationsAreSkipped(t *testing.T) {
	for _, mode := range []string{"", "once", "sequence", "shuffle", "shuffle once", "shuffle sequence", "shuffle cycle"} {
		rt := load(t, "( "+mode+"\n- { no } a\n- { no }\n  b\n  c\n)\nOn.")
		if got := play(t, rt, "main") + play(t, rt, "main"); got != "On.On." {
			t.Errorf("%q played %q", mode, got)
		}
	}
}
