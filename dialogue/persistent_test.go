package dialogue_test

import (
	"bytes"
	"encoding/json"
	"errors"
	"math"
	"os"
	"testing"

	"github.com/palaver/palaver/dialogue"
)

func TestEveryLanguageSetsAPersistentVariableForGood(t *testing.T) {
	for name, script := range map[string]string{
		"a.clyde": "One.\n{ set @endings.iSeen = 2 }\nTwo.\n",
		"a.txt":   "One.\n\n@set endings.iSeen = 2\nTwo.\n",
		"a.sam":   "§ A\n* One.\n{ endings.iSeen = 2 }\n* Two.\n",
		"a.vnsl":  "One.\n\nAction: var endings.iSeen = 2\n\nTwo.\n",
	} {
		t.Run(name, func(t *testing.T) {
			rt := load(name, script, "endings.clyde", "")
			rt.SetScope("endings.*", dialogue.PersistentScope)
			c := start(rt, "a")
			same(t, nil, expect(t, c, "One.").Checkpoint())
			before := must(rt.Save())
			same(t, nil, expect(t, c, "Two.").Checkpoint())
			same(t, false, bytes.Contains(must(rt.Save()), []byte("iSeen")))

			changes := logChanges(rt, "*")
			same(t, true, must(rt.Rollback()))
			must(rt.Restore(before))
			must(rt.ReloadFS(folder(name, script, "endings.clyde", "")))
			same(t, nil, errors.Join(rt.Forget("endings"), rt.Reset()))
			same(t, 2, rt.Get("endings.iSeen").Int())
			same(t, 0, len(*changes))

			relaunched := load(name, script)
			same(t, nil, relaunched.RestorePersistent(must(rt.SavePersistent())))
			must(relaunched.Restore(before))
			same(t, 2, relaunched.Get("endings.iSeen").Int())
			relaunched.Release(dialogue.PersistentScope)
			same(t, false, relaunched.Get("endings.iSeen").IsSet())
		})
	}
}

func TestNoNameIsPersistentByItself(t *testing.T) {
	rt := load("a.txt", "")
	rt.Set("persistent.x", dialogue.Int(1))
	same(t, nil, rt.Reset())
	same(t, false, rt.Get("persistent.x").IsSet())
}

func TestAnOlderSaveOnlyFillsInPersistentVariables(t *testing.T) {
	old := load("a.txt", "")
	old.Set("seen.a", dialogue.Int(1))
	old.Set("seen.b", dialogue.Int(1))
	old.SetScope("seen.b", dialogue.MapScope)
	rt := load("a.txt", "")
	rt.SetScope("seen.*", dialogue.PersistentScope)
	rt.Set("seen.b", dialogue.Int(5))
	must(rt.Restore(must(old.Save())))
	same(t, nil, rt.Reset())
	same(t, []int{1, 5}, []int{rt.Get("seen.a").Int(), rt.Get("seen.b").Int()})
}

func TestTheSampleOfPersistentVariables(t *testing.T) {
	sample := bytes.TrimSpace(must(os.ReadFile("../testdata/saves/persistent-1/persistent.json")))
	rt := dialogue.New(nil)
	for data, want := range map[string]error{
		string(sample[:90]): dialogue.ErrCorruptSave,
		`{"format":"palaver-persistent","version":1,"variables":{"a":1,"b":[]}}`: dialogue.ErrCorruptSave,
		`{"format":"palaver-persistent","version":2,"variables":[]}`:             dialogue.ErrNewerSave,
		string(must(rt.Save())): dialogue.ErrForeignSave,
	} {
		same(t, true, errors.Is(rt.RestorePersistent([]byte(data)), want))
	}
	same(t, nil, rt.RestorePersistent(sample))
	same(t, "Zoë", rt.Get("record.name").String())
	same(t, string(sample), string(must(rt.SavePersistent())))
}

func TestEveryValueSurvivesJSON(t *testing.T) {
	values := []dialogue.Value{{}, dialogue.Bool(false), dialogue.Bool(true), dialogue.String(""), dialogue.String("3"),
		dialogue.String("\xff<\"\n"), dialogue.Int(0), dialogue.Int(-3), dialogue.Int(int64(math.MinInt64))}
	for _, f := range []float64{0, math.Copysign(0, -1), 3, 0.1, 1e20, 1e300, 5e-324, math.NaN(), math.Inf(-1)} {
		values = append(values, dialogue.Float(f))
	}
	rt := load("a.vnsl", "Action: ring\n\t- times: 3\n\t- loud\n")
	rt.On("ring", func(e dialogue.Event) { values = append(values, e.Named) })
	expect(t, start(rt, "a"), "end")
	same(t, dialogue.KindList, values[len(values)-1].Kind())

	var back []dialogue.Value
	same(t, nil, json.Unmarshal(must(json.MarshalIndent(values, "", " ")), &back))
	for i, v := range values {
		if back[i] != v {
			t.Errorf("%#v came back as %#v", v, back[i])
		}
	}
}
