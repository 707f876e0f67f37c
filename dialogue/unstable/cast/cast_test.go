package cast_test

import (
	"fmt"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/palaver/palaver/assets"
	"github.com/palaver/palaver/dialogue/unstable/cast"
)

func files(names string) cast.Files {
	fsys := fstest.MapFS{}
	for name := range strings.FieldsSeq(names) {
		fsys[name+".png"] = &fstest.MapFile{}
	}
	finder := assets.NewFinder(fsys)
	return func(name string) error {
		_, err := finder.Find(assets.Picture, name)
		return err
	}
}

func TestFrames(t *testing.T) {
	for names, want := range map[string]string{
		"ann ann_blink ann_talk1":                  "{[] [] []} <nil>",
		"ann ann.blink ann.talk1 ann.talk2":        "{[ann.blink] [ann.talk1 ann.talk2] []} <nil>",
		"ann ann.talk ann.talk2 ann.loop0001":      "{[] [ann.talk ann.talk2] [ann.loop0001]} <nil>",
		"ann ann.loop1 ann.loop3":                  `{[] [] [ann.loop1 ann.loop3]} the frame "ann.loop2" is missing before "ann.loop3"`,
		"ann a/ann.blink b/ann.blink":              `{[ann.blink] [] []} the picture "ann.blink" could be`,
		"ann ann.loop00 ann.loop01 ann.loop02 bob": "{[] [] [ann.loop00 ann.loop01 ann.loop02]} <nil>",
	} {
		if got := fmt.Sprint(files(names).Frames("ann.PNG"), files(names).Check("ann")); !strings.HasPrefix(got, want) {
			t.Errorf("%s: got %s, want %s", names, got, want)
		}
	}
}

func list(key string, items ...cast.Option) cast.Option { return cast.Option{Key: key, List: items} }

func TestLayersAreFoundByTheirNames(t *testing.T) {
	glad := cast.Option{Text: "glad"}
	c, mistakes := cast.Declare("ann", []cast.Option{list("layers", cast.Option{Text: "body"},
		list("eyes", cast.Option{Text: "calm"}, glad), list("mouth", cast.Option{Text: "none"}, glad))},
		files("ann_body ann/calm ann/eyes/glad ann_mouth_glad ann_glad"))
	for mood, want := range map[string]string{
		"":      "[body calm ] [ann_body ann/calm ]",
		"Glad":  "[body glad glad] [ann_body ann/eyes/glad ann_mouth_glad]",
		"-calm": "[body  ] [ann_body  ]",
		"-glad": "[body calm ] [ann_body ann/calm ]",
	} {
		if got := fmt.Sprint(c.Layers(c.Change(nil, mood))); got != want || c.Check(mood) != nil || mistakes != nil {
			t.Errorf("%q gave %s, want %s; %v, %v", mood, got, want, c.Check(mood), mistakes)
		}
	}
	if _, pictures := c.Layers(cast.Look{"eyes": "since deleted"}); pictures[1] != "ann/calm" {
		t.Errorf("a choice that is gone gave %q", pictures)
	}
}

func TestMistakesInADeclaration(t *testing.T) {
	body := cast.Option{Key: "body", Text: "ann_body"}
	for want, options := range map[string][]cast.Option{
		`"layers" needs a list`:       {{Key: "layers", Text: "ann_body"}},
		"both layers and assets":      {{Key: "asset", Text: "ann_body"}, list("layers", body)},
		`two layers called "body"`:    {list("layers", body, body)},
		`no picture named "ann_sad"`:  {list("layers", body, list("face", cast.Option{Text: "sad"}))},
		`choice "sad" has a list`:     {list("layers", list("face", list("sad", body)))},
		`no picture named "ann_glad"`: {list("assets", cast.Option{Key: "glad", Text: "ann_glad"})},
	} {
		if _, mistakes := cast.Declare("ann", options, files("ann_body")); len(mistakes) != 1 || !strings.Contains(mistakes[0].Err.Error(), want) {
			t.Errorf("got %v, want %s", mistakes, want)
		}
	}
}
