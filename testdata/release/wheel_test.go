package release

import (
	"image"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

const wheelPage = `<!DOCTYPE html><link rel="icon" href="data:,"><body><script src="wasm_exec.js"></script><script>
globalThis.printed = [];
console.log = line => printed.push(line);
const go = new Go();
fetch("game.wasm").then(answer => answer.arrayBuffer()).then(code => WebAssembly.instantiate(code, go.importObject)).then(made => go.run(made.instance));
</script>`

func TestANotchOfTheWheelIsANotchInABrowser(t *testing.T) {
	findChromium(t)
	root, site := checkout(t), t.TempDir()
	root.targeting("js/wasm").run(t, "go", "build", "-trimpath", "-buildvcs=false", "-o", filepath.Join(site, "game.wasm"), "./ui/testdata/devices")
	writeFile(t, readFile(t, root.run(t, "go", "env", "GOROOT"), "lib", "wasm", "wasm_exec.js"), site, "wasm_exec.js")
	writeFile(t, []byte(wheelPage), site, "index.html")
	b := openTab(t, serve(t, site, nil), image.Pt(200, 200))
	b.waitFor(`printed.shift() === "ready"`)

	for _, gesture := range []struct {
		name   string
		pixels []int // of each event; down is positive
		want   string
	}{
		{"a notch up", []int{-120}, "notches 1"},
		{"a notch down, as on Windows", []int{100}, "notches -1"},
		{"three notches in one event", []int{-360}, "notches 3"},
		{"a small gesture on a touchpad", slices.Repeat([]int{-4}, 5), ""},
		{"a long one", slices.Repeat([]int{20}, 6), "notches -1"},
	} {
		for _, pixels := range gesture.pixels {
			b.call("Input.dispatchMouseEvent", object{"type": "mouseWheel", "x": 100, "y": 100, "deltaX": 0, "deltaY": pixels}, nil)
			b.settle()
		}
		// A key marks the end, so that nothing is judged before the game has seen it.
		b.press("Digit1")
		b.waitFor(`printed.includes("number 1")`)
		if got := strings.TrimSpace(b.text(`printed.splice(0).slice(0, -1).join(" ")`)); got != gesture.want {
			t.Errorf("%s gave %q, want %q", gesture.name, got, gesture.want)
		}
	}
	b.wantQuietConsole()
}
