package clyde_test

import (
	"fmt"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/palaver/palaver/dialogue"
	"github.com/palaver/palaver/dialogue/internal/scripttest"
)

// files is a project: paths and their texts.
type files map[string]string

func (f files) fs() fstest.MapFS {
	fsys := fstest.MapFS{}
	for name, text := range f {
		fsys[name] = &fstest.MapFile{Data: []byte(text)}
	}
	return fsys
}

func (f files) load(t testing.TB) *dialogue.Runtime {
	t.Helper()
	rt, err := dialogue.Load(f.fs())
	if err != nil {
		t.Fatal(err)
	}
	return rt
}

func load(t testing.TB, script string) *dialogue.Runtime {
	t.Helper()
	return files{"main.clyde": script}.load(t)
}

func describe(l *dialogue.Line) string {
	text := l.Text
	if l.Speaker != "" {
		text = "<" + l.Speaker + "> " + text
	}
	if l.ID != "" {
		text += " $" + l.ID
	}
	for _, tag := range l.Tags {
		text += " #" + tag
	}
	return text
}

// play runs a conversation until it ends, fails or has no pick left for a menu.
func play(t testing.TB, rt *dialogue.Runtime, script string, picks ...int) string {
	t.Helper()
	var said []string
	defer rt.OnAny(func(e dialogue.Event) { said = append(said, fmt.Sprint("!", e.Name, e.Args)) })()
	talk, err := rt.Start(script)
	if err != nil {
		t.Fatal(err)
	}
	defer talk.Stop()
	for {
		switch step, err := talk.Next(); {
		case err != nil:
			return strings.Join(append(said, err.Error()), " | ")
		case step.Kind == dialogue.StepLine:
			said = append(said, describe(step.Line))
		case step.Kind == dialogue.StepMenu:
			var labels []string
			for _, option := range step.Options {
				labels = append(labels, describe(option.Line))
			}
			said = append(said, describe(step.Line)+"["+strings.Join(labels, ", ")+"]")
			if len(picks) == 0 {
				return strings.Join(said, " | ")
			}
			if err := step.Choose(picks[0]); err != nil {
				t.Fatal(err)
			}
			picks = picks[1:]
		default:
			return strings.Join(said, " | ")
		}
	}
}

var plays = []struct {
	name, script string
	picks        []int
	want         string
}{
	{"second colon", "Ida: Meet me at 10:30: sharp.", nil, "<Ida> Meet me at 10:30: sharp."},
	{"empty speaker", ": A bell: far off.", nil, "A bell: far off."},
	{"text on the line after its speaker", "Ida:\nLate again.\nRain.", nil, "<Ida> Late again. | Rain."},
	{"tag on the next line", "Rain.\n#wet $rain", nil, "Rain. $rain #wet"},
	{"tags in any script", "Rain. #mouillé #雨", nil, "Rain. #mouillé #雨"},
	{"between two levels", "One\n    two\n  three\nfour", nil, "One two | three | four"},
	{"logic on a continuation", "One\n  two { no }\nThree { set n = 3 }\n  %n%", nil, "Three 3"},
	{"title of two lines", "Well,\n  then?\n  * Go\n  Gone.", []int{0}, "Well, then?[Go] | Gone."},
	{"title with logic", "Go? { set n += 1 }\n  * Yes %n%\n    <-\n  + No %n%", []int{0}, "Go?[Yes 1, No 1] | Go?[No 1]"},
	{"quotes over lines", "'One  \n two\\'s'", nil, "One\n two's"},
	{"escaped line end", "Up\\\nand down\\", nil, "Up\nand down"},
	{"heading only in the first column", "Sum\n  == four", nil, "Sum == four"},
	{"link is a whole word", "@linked up", nil, "@linked up"},
	{"later block wins", "-> a\n== a\nFirst.\n== a\nSecond.", nil, "Second."},
	{"block names", "-> Café 2--b -- off we go\n== Café\u00a02--b\nHere.", nil, "Here."},
	{"two diverts", "-> a-> b\n== a\nA.\n<-\n== b\nB.", nil, "A. | B."},
	{"speaker block", "Ida:\n  { yes } No.\n  (\n    - One. #t Two.\n  )\n  Bo: Three.\n  Four.", nil,
		"<Ida> One. #t | Two. | <Bo> Three. | <Ida> Four."},
	{"guarded speaker block", "{ no } Ida:\n  One.\n  Two.\nThree.", nil, "Three."},
	{"rest of an option's line", "* Go { set a } -> END\n* Stay\nStayed.", []int{1}, "[Go, Stay] | Stayed."},
	{"label from a guarded body", "* { no }\n  Hidden.\n*=\n  { set n = 1 }\n  Shown %n%.", []int{0}, "[Shown .] | Shown 1."},
	{"fallback without a label", "* { no } Hidden\n>\n  -> END\nNot said.", nil, ""},
	{"count is tested twice", "+ { no } A\n+ { OPTIONS_COUNT > 2 } B\n+ { OPTIONS_COUNT < 3 } C %OPTIONS_COUNT%", nil, "[C 1]"},
	{"count before a pick's actions", "* A { set n = OPTIONS_COUNT }\n* B\n%n%", []int{0}, "[A, B] | 1"},
	{"signs and parentheses", "{ set a = -2 ^ 2, b = (1 + 2) * -3, c = 5 - -1, d = not (1 and 0) }%a% %b% %c% %d%", nil, "-4 -9 6 true"},
	{"chains go from the right", "{ set a = 1, a += a += 1, b = c ?= 4, d = c ?= 5 }%a% %b% %d%", nil, "4 4 4"},
	{"comments in logic", "{ -- both\n  set a = 1, -- one\n  -- and\n  b = 2 }\n%a%%b%", nil, "12"},
	{"curly quotes", "{\u00a0set a\u00a0= “it’s”, b = ‘x’ }\u00a0%a% %b%", nil, "it’s x"},
	{"match as a variable", "{ set match = 2 }\n{ match } { match - 1 == 1 } Yes.", nil, "Yes."},
	{"negative branch", "{ set n = -1 }\n{ match n\n  -1: Below\n    zero.\n  default: Above.\n}", nil, "Below zero."},
	{"match in a variation", "(\n- { match 0 - 1\n  1: A.\n  -1: B.\n  }\n- C.\n)", nil, "B."},
	{"unindented branches", "{ match nothing\n0: A.\nnull: B.\n}\nC.", nil, "B. | C."},
	{"nested match", "{ match 1\n  1:\n    { match 2\n      1: A.\n      2: B.\n    }\n    C.\n  2: D.\n}", nil, "B. | C."},
	{"empty match and variation", "{ match 1 }\n()\nDone.", nil, "Done."},
	{"guarded variation", "{ no } ( once\n- A.\n)\nB.", nil, "B."},
	{"events", "{ trigger a(), not, b(1, 'x'), c(-1, n or 2) }", nil, "!a[] | !not[] | !b[1 x] | !c[-1 2]"},
	{"percent signs", "{ set n = 1 }5%% %n%% %a.b% %@% 50%から60%", nil, "5%% 1% %a.b% %@% 50%から60%"},
}

func TestPlay(t *testing.T) {
	for _, test := range plays {
		t.Run(test.name, func(t *testing.T) {
			forms := []string{test.script, test.script + "\n", strings.ReplaceAll(test.script+"\n", "\n", " \t\r\n")}
			for _, script := range forms {
				if got := play(t, load(t, script), "main", test.picks...); got != test.want {
					t.Errorf("%q\n got %q\nwant %q", script, got, test.want)
				}
			}
		})
	}
}

// Conditions jump straight to their outcome, unlike the same expression as a value.
func TestConditionsAgreeWithValues(t *testing.T) {
	const terms = 4
	for shape := range 1 << (3*terms - 1) {
		var expression strings.Builder
		want := false
		for i := range terms {
			bits := shape >> (3 * i)
			fmt.Fprint(&expression, []string{"", "not "}[bits&1], bits&2 != 0)
			term := (bits&2 != 0) != (bits&1 != 0)
			if i == 0 || shape>>(3*i-1)&1 == 1 {
				want = want || term
			} else {
				want = want && term
			}
			if i < terms-1 {
				expression.WriteString([]string{" and ", " or "}[bits>>2&1])
			}
		}
		script := fmt.Sprintf("{ set v = %s }\n{ %[1]s } { set c = true }\n{ set c ?= false }%%v%% %%c%%", &expression)
		if got := play(t, load(t, script), "main"); got != fmt.Sprint(want, want) {
			t.Fatalf("%s: as a value and a condition %s, want %v", &expression, got, want)
		}
	}
}

func TestValuesAreNeverMarkup(t *testing.T) {
	rt := load(t, "[b]%name%[/b]!")
	rt.Set("main.name", dialogue.String("[i]Ida[/i]"))
	talk, _ := rt.Start("main")
	step, err := talk.Next()
	if err != nil {
		t.Fatal(err)
	}
	if got := step.Styled; got.Plain != "[i]Ida[/i]!" || len(got.Spans) != 1 || got.Spans[0].End != len("[i]Ida[/i]") {
		t.Errorf("got %+v", got)
	}
}

func TestExternalVariablesGoThroughTheGame(t *testing.T) {
	rt := load(t, "{ @hp < 5 } %@hp% left. { set @hp += 2, hp = 9 }")
	game := map[string]dialogue.Value{"hp": dialogue.Int(1)}
	rt.SetExternal(dialogue.Storage{
		Get: func(name string) (dialogue.Value, bool) { return game[name], true },
		Set: func(name string, v dialogue.Value) bool { game[name] = v; return true },
	})
	if got := play(t, rt, "main"); got != "3 left." || len(game) != 1 || game["hp"].Int() != 3 {
		t.Errorf("got %q, and the game has %v", got, game)
	}
}

func TestHubStaysSmall(t *testing.T) {
	for name, script := range map[string]string{
		"by parent":  "+ Chat\n  -> chat <-\n== chat\nHm.\n<-",
		"by divert":  "-> hub\n== hub\n+ Chat\n  Hm.\n  -> hub",
		"two blocks": "-> hub\nBye.\n== hub\n+ Chat\n  -> chat\n<-\n== chat\nHm.\n-> hub\n<-",
	} {
		t.Run(name, func(t *testing.T) {
			rt := load(t, script)
			talk, _ := rt.Start("main")
			for picks, enough := 0, scripttest.Size(1_000_000); picks < enough; {
				step, err := talk.Next()
				if err != nil || step.Kind == dialogue.StepEnd {
					t.Fatalf("the hub ended after %d picks: %v", picks, err)
				}
				if step.Kind == dialogue.StepMenu {
					picks++
					if step.Choose(0) != nil {
						t.Fatal("the pick was refused")
					}
				}
			}
			if save, err := rt.Save(); err != nil || len(save) > 4096 {
				t.Errorf("the save has %d bytes: %v", len(save), err)
			}
		})
	}
}
