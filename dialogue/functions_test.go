package dialogue_test

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/palaver/palaver/dialogue"
)

// evaluate returns what a Clyde expression shows as, or its error.
func evaluate(expression string, fn any) (string, error) {
	rt := load("a.clyde", "{ set result = "+expression+" }\n=%result%")
	_ = rt.SetFunc("f", fn) // a script that calls it gets the error too
	step, err := start(rt, "a").Next()
	return strings.TrimPrefix(step.Text, "="), err
}

type itemName string

func TestFunctionsTakeAndGiveGoTypes(t *testing.T) {
	for _, c := range []struct {
		call, want string
		fn         any
	}{
		{`f("key", 2)`, "true", func(item string, count int) bool { return item == "key" && count == 2 }},
		{`f("3", "true")`, "3 true", func(n int, b bool) string { return fmt.Sprint(n, b) }},
		{`f(unset, unset)`, "0 false", func(n float64, b bool) string { return fmt.Sprint(n, b) }},
		{`f("bow", 200)`, "bow200", func(i itemName, n uint8) itemName { return i + itemName(fmt.Sprint(n)) }},
		{`f(1.5) * 2`, "4", func(n float32) (float64, error) { return float64(n) + 0.5, nil }},
		{`f(null) == null`, "true", func(v dialogue.Value) dialogue.Value { return v }},
		{`f("x") + f("x", 1, 2)`, "2", func(_ string, more ...int) int { return len(more) }},
		{`f(f(1))`, "3", func(n int) int { return n + 1 }},
		{`f()`, "", func() {}},
		{`false and f()`, "false", func() error { return errors.New("called") }},
	} {
		if got, err := evaluate(c.call, c.fn); got != c.want || err != nil {
			t.Errorf("%s = %q, %v; want %q", c.call, got, err, c.want)
		}
	}
}

func TestAWrongCallIsAnErrorAtItsLine(t *testing.T) {
	hasItem := func(string, int) bool { return true }
	for _, c := range []struct {
		call, want string
		fn         any
	}{
		{`f("key")`, "f takes 2 arguments, not 1; it is f(string, int) bool", hasItem},
		{`f(key, 1)`, "argument 1 of f must be text, not an unset variable (a word needs quotes)", hasItem},
		{`f("key", 1.5)`, "argument 2 of f must be a whole number, not 1.5", hasItem},
		{`f("key", "two")`, `must be a whole number, not "two"`, hasItem},
		{`f(300)`, "300 does not fit a uint8", func(uint8) {}},
		{`f(-1)`, "-1 does not fit a uint", func(uint) {}},
		{`f()`, "f takes at least 1 argument, not 0", func(int, ...int) {}},
		{`f(9)`, "f panicked: runtime error: index out of range", func(i int) int { return []int{1}[i] }},
		{`f(1)`, "parameter 1 is a []int", func([]int) {}},
		{`f()`, "only one result", func() (int, int) { return 1, 2 }},
		{`f()`, "not a function", 3},
		{`f()`, `unknown function "f"`, nil},
		{`dise(6)`, `did you mean "dice"?`, nil},
		{`dice(0)`, "dice: a die needs at least 1 side", nil},
		{`random_range(3, 1)`, "is empty", nil},
		{`visited("nowhere")`, `no script, block or line id is called "nowhere"`, nil},
	} {
		t.Run(c.call, func(t *testing.T) {
			_, err := evaluate(c.call, c.fn)
			wantError(t, err, "a.clyde:1:16: ", c.want)
		})
	}
	locked := errors.New("the bag is locked")
	if _, err := evaluate("f()", func() (int, error) { return 0, locked }); !errors.Is(err, locked) {
		t.Errorf("the function's own error is lost: %v", err)
	}
	wantError(t, dialogue.New(nil).SetFunc("f", func() []int { return nil }), "the result is a []int")
}

func TestBuiltInsCalculate(t *testing.T) {
	for call, want := range map[string]string{
		"min(3, -1, 2)": "-1", "max(3, 7.5)": "7.5", "max(unset, -2)": "0", "round(2.5)": "3", "round(-2.5)": "-3", "round(-0.2)": "0",
		"floor(-1.5)": "-2", "ceil(1.01)": "2", "round_places(3.14159, 2)": "3.14", "dice(1)": "1", "random_range(-4, -4)": "-4",
		"random_range_float(2, 2)": "2", "random() < 1": "true",
	} {
		if got, err := evaluate(call, nil); got != want || err != nil {
			t.Errorf("%s = %q, %v; want %q", call, got, err, want)
		}
	}
}

func TestDiceAreFairAndComeFromTheSavedGenerator(t *testing.T) {
	rt := load("a.clyde", "{ set roll = dice(6), big = random_range(1000, 1999) }\n%roll% %big%")
	rolls := func() (all []string) {
		for range 600 {
			c := start(rt, "a")
			all = append(all, must(c.Next()).Text)
			c.Stop()
		}
		return all
	}
	saved := must(rt.Save())
	first, counts := rolls(), map[string]int{}
	for _, text := range first {
		roll, big, _ := strings.Cut(text, " ")
		counts[roll]++
		if len(big) != 4 || big[0] != '1' {
			t.Fatalf("%s is not from 1000 to 1999", big)
		}
	}
	for side := 1; side <= 6; side++ {
		if n := counts[fmt.Sprint(side)]; n < 70 || n > 130 || len(counts) != 6 {
			t.Fatalf("600 rolls gave %v", counts)
		}
	}
	must(rt.Restore(saved))
	same(t, first, rolls())
}

func TestTheGamesFunctionReplacesABuiltInUntilItIsRemoved(t *testing.T) {
	rt := load("a.clyde", "{ set n = max(1, 2) }\n%n%")
	same(t, nil, rt.SetFunc("max", func(a, b int) int { return 10*a + b }))
	expect(t, start(rt, "a"), "12", "end")
	same(t, nil, rt.SetFunc("max", nil))
	expect(t, start(rt, "a"), "2", "end")
}

func TestAFunctionCannotSaveButMayStopItsConversation(t *testing.T) {
	rt := load("a.clyde", "{ f() } Never.")
	c := start(rt, "a")
	var err error
	same(t, nil, rt.SetFunc("f", func() bool {
		_, err = rt.Save()
		c.Stop()
		return true
	}))
	expect(t, c, "end")
	if !errors.Is(err, dialogue.ErrBusy) {
		t.Errorf("saving from a function gave %v", err)
	}
	must(rt.Save())
}

func TestWhenAMenuAsksAgain(t *testing.T) {
	const clyde = "+ { has() } Open\n+ Leave\n"
	rt := load("fixed.clyde", clyde, "live.sam", "=== Live\nHero:\n  -- [has()] Open\n  -- Leave\n")
	has, calls := false, 0
	same(t, nil, rt.SetFunc("has", func() bool { calls++; return has }))

	live := start(rt, "live")
	expect(t, live, "Hero: [Leave]")
	has = true
	expect(t, live, "Hero: [Open|Leave]")
	live.Stop()

	has, calls = false, 0
	expect(t, start(rt, "fixed"), "[Leave]", "[Leave]")
	has = true
	must(rt.Restore(must(rt.Save())))
	expect(t, only(t, rt), "[Leave]")
	same(t, 1, calls)
	must(rt.ReloadFS(folder("fixed.clyde", clyde+"+ Wait\n")))
	expect(t, only(t, rt), "[Open|Leave|Wait]")
	same(t, 2, calls)
}
