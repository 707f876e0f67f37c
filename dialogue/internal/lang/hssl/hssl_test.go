package hssl_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/palaver/palaver/dialogue"
	"github.com/palaver/palaver/dialogue/internal/scripttest"
)

func till(script string) scripttest.Files { return scripttest.Files{"till.hss": script} }

func TestMistakes(t *testing.T) { scripttest.Mistakes(t, "testdata/*.txtar") }

var plays = []struct{ name, script, want string }{
	{"a register is printed as it was then", "movi 0,1\nprni 0\nmovi 0,2\nprni 0,_", "1 2 | end"},
	{"a tab may follow the instruction", "\tmovi\t0,\t5\nprni\t0", "5 | end"},
	{"placeholders in the text are text", "prn {1} [b]x[/b]\nprni 0", "{1} [b]x[/b] 0 | end"},
	{"an exponent without digits is no part of a number", "movf 0,2.5e\nmovf 1,1e2x\nprnf 0\nprnf 1", "2.5 100 | end"},
}

func TestPlay(t *testing.T) {
	for _, c := range plays {
		t.Run(c.name, func(t *testing.T) { scripttest.Plays(t, till(c.script).Load(t), "till", c.want) })
	}
}

func TestRunTimeErrorsPointAtTheLine(t *testing.T) {
	for script, want := range map[string]string{
		"movf 0,1e30\nmulff 0,0": "till.hss:2:1: the number 1.0000000300949327e+60 does not fit",
		"prn a\naddii 0,0":       "till.hss:2:1: the pointer is 10",
	} {
		rt := till(script).Load(t)
		rt.Set("till.iptr", dialogue.Int(10))
		c, _ := rt.Start("till")
		if _, err := c.Next(); err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func TestEmbeddedLinesAreNotTranslated(t *testing.T) {
	rows := scripttest.Files{"shop.sam": "§ Shop\n{{ prn Total; prni 0 }}\n* Thanks."}.Load(t).Program().Strings().Rows
	if len(rows) != 1 || rows[0].Text != "Thanks." {
		t.Errorf("got %+v", rows)
	}
}

func FuzzScript(f *testing.F) {
	for _, c := range plays {
		f.Add(c.script)
	}
	f.Add("fptr 9\nsubfi 1,2\n% no\nprnbrk\nprn ,_\nmovf 1,-.5e-50")
	f.Fuzz(func(t *testing.T, script string) { till(script).Survives(t) })
}

func BenchmarkCompile(b *testing.B) {
	for _, lines := range []int{10_000, 100_000} {
		script := strings.Repeat("movi 1,12\niptr 2\nmulii 1,1\nprn That makes\nprni 2,_\n", lines/5)
		b.Run(fmt.Sprint(lines), func(b *testing.B) { scripttest.Benchmark(b, "till.hss", script) })
	}
}
