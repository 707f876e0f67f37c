package release

import (
	"archive/zip"
	"bytes"
	"compress/flate"
	"encoding/base64"
	"encoding/json"
	"fmt"
	"image"
	"io/fs"
	"path/filepath"
	"strings"
	"testing"
	"time"
)

// A writer works in the playground.
type writer struct {
	tab
	url string
}

var desktop = image.Pt(1200, 700)

func openPlayground(t *testing.T, site, fragment string, size image.Point) writer {
	url := serve(t, site, nil) + "playground/"
	return writer{openTab(t, url+fragment, size), url}
}

func testPlayground(t *testing.T, site string) {
	for name, test := range map[string]func(*testing.T, string){
		"writing": testPlaygroundWriting, "samples": testPlaygroundSamples, "novel": testPlaygroundNovel,
		"endless": testPlaygroundEndless, "links": testPlaygroundLinks,
	} {
		t.Run(name, func(t *testing.T) { test(t, site) })
	}
}

// middle returns that of an element, once it is on show.
func (w writer) middle(selector string) (at image.Point) {
	w.t.Helper()
	w.waitFor(fmt.Sprintf(`document.querySelector(%q)?.checkVisibility()`, selector))
	check(w.t, w.evaluate(fmt.Sprintf(`{
		const box = document.querySelector(%q).getBoundingClientRect();
		({X: Math.round(box.x + box.width / 2), Y: Math.round(box.y + box.height / 2)})
	}`, selector), &at))
	return at
}

func (w writer) push(selector string) {
	w.t.Helper()
	w.click(w.middle(selector))
}

func holding(selector, words string) string {
	return fmt.Sprintf(`document.querySelector(%q)?.textContent.includes(%q)`, selector, words)
}

func (w writer) see(selector, words string) {
	w.t.Helper()
	w.waitFor(holding(selector, words))
}

func (w writer) holds(condition string) (holds bool) {
	w.t.Helper()
	check(w.t, w.evaluate("!!("+condition+")", &holds))
	return holds
}

// playUntil presses Enter in the scene, which reads on and takes the first option that is on offer.
func (w writer) playUntil(condition string) {
	w.t.Helper()
	check(w.t, w.evaluate(`scene.contentDocument.querySelector("canvas").focus()`, nil))
	w.until(condition, func() bool {
		if w.holds(condition) {
			return true
		}
		w.press("Enter")
		time.Sleep(500 * time.Millisecond) // a menu ignores presses that come in a quick rhythm
		w.settle()
		return false
	})
}

func (w writer) typeText(text string) {
	w.t.Helper()
	for _, r := range text {
		w.call("Input.dispatchKeyEvent", object{"type": "keyDown", "key": string(r), "text": string(r)}, nil)
		w.call("Input.dispatchKeyEvent", object{"type": "keyUp", "key": string(r)}, nil)
	}
}

func (w writer) askForCompletions() {
	w.t.Helper()
	const control = 2
	w.call("Input.dispatchKeyEvent", object{"type": "rawKeyDown", "key": " ", "code": "Space", "modifiers": control}, nil)
}

// putCursorAfter clicks just after some words, which have one colour in the editor.
func (w writer) putCursorAfter(words string) {
	w.t.Helper()
	var at image.Point
	check(w.t, w.evaluate(fmt.Sprintf(`{
		const words = %q, texts = document.createTreeWalker(document.querySelector(".cm-content"), NodeFilter.SHOW_TEXT);
		while (texts.nextNode() && !texts.currentNode.data.includes(words));
		const range = new Range(), end = texts.currentNode.data.indexOf(words) + words.length;
		range.setStart(texts.currentNode, end - 1);
		range.setEnd(texts.currentNode, end);
		const box = range.getBoundingClientRect();
		({X: Math.round(box.right - 1), Y: Math.round(box.y + box.height / 2)})
	}`, words), &at))
	w.click(at)
}

func (w writer) choose(id, value string) {
	w.t.Helper()
	check(w.t, w.evaluate(fmt.Sprintf(`{
		const list = document.getElementById(%q);
		list.value = %q;
		list.dispatchEvent(new Event("change"));
	}`, id, value), nil))
}

func (w writer) wantNoProblems() {
	w.t.Helper()
	w.waitFor(`document.querySelector("#problem-list[data-stage=done]:empty") && trouble.hidden`)
}

func testPlaygroundWriting(t *testing.T, site string) {
	w := openPlayground(t, site, "", desktop)
	w.see("#said", "Lost Property")
	w.wantNoProblems()
	w.playUntil(holding("#said", "lost my shadow"))
	w.see(".playing", "lost my shadow")

	w.putCursorAfter("lost my shadow")
	w.typeText(" and my hat")
	w.see("#said", "lost my shadow and my hat.")

	w.putCursorAfter("Counter")
	w.typeText("r")
	w.see("#problem-list", "office.yarn:8")
	w.see(".cm-lintRange", "Counterr")
	w.screenshot("broken")
	w.push(".fix")
	w.wantNoProblems()
	w.see("#said", "and my hat")

	w.putCursorAfter("Very thorough.")
	w.typeText(" That makes {$sta")
	w.see(".cm-tooltip-autocomplete", "stamps")
	w.see("#trouble", "still playing")
	w.screenshot("completing")
	w.press("Tab")
	w.typeText("}.")
	w.wantNoProblems()
	w.playUntil(holding("#said", "That makes 1."))
	w.see(`#variable-list [title="stamps = 1"]`, "1")

	w.push("#assignment")
	w.typeText("stamps = 7\r")
	w.playUntil(holding("#said", "You have 7."))
	w.choose("theme", "pixel")
	w.playUntil(holding("#event-list", "give shadow"))
	w.screenshot("pixel")
	w.playUntil(`!document.querySelector("#the-end").hidden`)
	w.push("#afresh")
	w.see("#said", "Lost Property")

	w.push("#new-file")
	w.typeText("../out.clyde\r")
	w.waitFor(`question.open && !answer.validity.valid`)
	check(t, w.evaluate(`answer.select()`, nil))
	w.typeText("yard/hen.clyde\r")
	w.see(`#files [aria-pressed=true]`, "yard/hen.clyde")
	w.typeText("Hen: Clück.")
	w.push("#from-cursor")
	w.see("#said", "Hen: Clück.")

	folder := t.TempDir()
	w.call("Page.setDownloadBehavior", object{"behavior": "allow", "downloadPath": folder}, nil)
	w.push("#download")
	var archive *zip.ReadCloser
	w.until("the download", func() bool {
		archive, _ = zip.OpenReader(filepath.Join(folder, "palaver-yarn.zip"))
		return archive != nil
	})
	defer archive.Close()
	if hen, err := fs.ReadFile(archive, "palaver-yarn/yard/hen.clyde"); string(hen) != "Hen: Clück." {
		t.Errorf("the download's new file has %q; %v", hen, err)
	}

	w.reload()
	w.see(".cm-content", "Hen: Clück.")
	w.push("#share")
	link := w.text(`answer.value`)
	w.push("#cancel")
	w.push("#reset")
	w.push("#confirm")
	w.waitFor(`files.children.length === 2`)
	w.call("Page.navigate", object{"url": link}, nil)
	w.waitFor(`project.value === "Link 1" && location.hash === ""`)
	w.see(".cm-content", "Hen: Clück.")
	w.wantQuietConsole()
}

func testPlaygroundSamples(t *testing.T, site string) {
	w := openPlayground(t, site, "", desktop)
	w.see("#said", "Lost Property")
	for _, sample := range []struct{ name, first, last string }{
		{"clyde", "MY BRIDGE", "this bridge"},
		{"novel", "One parcel", "Earthquake"},
		{"schnackscript", "Leaning Ladle", "What will it be?"},
		{"hssl", "GREETINGS", "8.75 credits"},
		{"samwise", "mature cheddar", "The cat is"},
	} {
		w.choose("project", sample.name)
		w.see("#said", sample.first)
		w.wantNoProblems()
		w.playUntil(holding("#said", sample.last) + `|| !check.hidden`)
		w.screenshot(sample.name)
		if w.holds(`document.querySelector("#event-list :is(.warning, .error)")`) {
			t.Errorf("%s: %s", sample.name, w.text(`document.querySelector("#event-list").innerText`))
		}
	}
	w.playUntil(`!check.hidden`)
	w.push("#pass")
	w.see("#said", "over the trap")
	w.playUntil(holding("#said", "Not a whisker"))
	w.wantQuietConsole()
}

func testPlaygroundNovel(t *testing.T, site string) {
	w := openPlayground(t, site, "", image.Pt(1280, 720))
	w.see("#said", "Lost Property")
	w.choose("project", "novel")
	w.playUntil(holding("#said", "behind the dresser"))
	w.putCursorAfter("behind the dresser")
	w.typeText(", please")
	w.see("#said", "behind the dresser, please.")
	w.wantNoProblems()
	w.putCursorAfter("scared")
	for range "scared" {
		w.press("ArrowLeft")
	}
	w.askForCompletions()
	w.see(".cm-tooltip-autocomplete", "worried")
	w.screenshot("moods")
	w.wantQuietConsole()
}

// Neither a search with no end in sight nor a script that never waits stops the page.
func testPlaygroundEndless(t *testing.T, site string) {
	var maze strings.Builder
	maze.WriteString("{ set sum = 1 }\nAnn: In the maze.\n-> hall\n== hall\n{ sum == -1 } Ann: The middle!\nAnn: Which way?\n")
	for door := range 24 {
		fmt.Fprintf(&maze, "    + Door %d\n        { set sum = (sum * 31 + %[1]d) %% 1000000007 }\n        -> hall\n", door)
	}
	maze.WriteString("    + Out\n")
	w := openPlayground(t, site, fragmentOf(t, [2]string{"maze.clyde", maze.String()}), desktop)
	w.see("#said", "In the maze.")
	w.waitFor(`document.querySelector("#problem-list[data-stage=searching]")`)
	time.Sleep(time.Second) // the pause before the search
	w.putCursorAfter("su")
	w.askForCompletions()
	w.see(".cm-tooltip-autocomplete", "sum")
	if !w.holds(`document.querySelector("#problem-list[data-stage=searching]")`) {
		t.Error("the completions waited for the search to end")
	}
	w.call("Page.navigate", object{"url": w.url + fragmentOf(t, [2]string{"loop.clyde", "-> a\n== a\n{ trigger tick }\n-> a\n"})}, nil)
	w.see("#trouble", "The script failed")
	w.see("#problem-list", "loop.clyde")
	w.screenshot("loop")
	w.wantQuietConsole()
}

// fragmentOf makes a link as examples/playground/main.go describes it.
func fragmentOf(t *testing.T, files ...[2]string) string {
	var packed bytes.Buffer
	packer, err := flate.NewWriter(&packed, flate.BestCompression)
	check(t, err)
	check(t, json.NewEncoder(packer).Encode(object{"version": 1, "files": files}))
	check(t, packer.Close())
	return "#scripts=" + base64.RawURLEncoding.EncodeToString(packed.Bytes())
}

// This one is on a phone.
func testPlaygroundLinks(t *testing.T, site string) {
	const markup = `<u class='loose'>hi</u>`
	script := fmt.Sprintf("{ set word = %q } { trigger wave(%[1]q) }\nAnn: %[1]s %%wrod%%\nAnn: Second.\n", markup)
	w := openPlayground(t, site, fragmentOf(t, [2]string{"a&amp;b.clyde", script}), image.Pt(390, 760))
	w.see("#files", "a&amp;b.clyde")
	for _, part := range []string{".cm-content", "#said", "#variable-list", "#event-list"} {
		w.see(part, markup)
	}
	w.see("#problem-list", "wrod")
	if w.holds(`document.querySelector(".loose")`) {
		t.Error("a script's text has become an element")
	}
	w.until("a tap to read on", func() bool {
		w.tap(w.middle("#scene"))
		return w.holds(holding("#said", "Second."))
	})
	w.tap(w.middle(`#panel-tabs [value=problems]`))
	w.middle("#problem-list li")
	w.screenshot("problems")

	for why, fragment := range map[string]string{
		"cut short":       fragmentOf(t, [2]string{"a.clyde", script})[:40],
		"too long":        fragmentOf(t, [2]string{"a.clyde", strings.Repeat("a", 3e6)}),
		"called ../a.txt": fragmentOf(t, [2]string{"../a.txt", ""}),
		"no files":        fragmentOf(t, [][2]string{}...),
	} {
		w.call("Page.navigate", object{"url": w.url + fragment}, nil)
		w.see("#notice", why)
		w.see("#files", "a&amp;b.clyde")
	}

	w.choose("project", "yarn")
	w.tap(w.middle(`#panel-tabs [value=script]`))
	w.see("#said", "Lost Property")
	w.waitFor(`notice.hidden && document.documentElement.scrollWidth === 390`)
	w.screenshot("phone")
	w.putCursorAfter("Lost Property")
	w.resize(image.Pt(390, 420))
	w.typeText(" Office")
	w.see("#said", "Lost Property Office")
	w.screenshot("keyboard")
	w.wantQuietConsole()
}
