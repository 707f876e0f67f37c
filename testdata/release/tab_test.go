package release

import (
	"bytes"
	"flag"
	"fmt"
	"image"
	"image/png"
	"strings"
	"testing"
)

var screenshots = flag.String("screenshots", "", "keep the browser's screenshots in this `folder`")

// A tab is what a player does with a browser. Its input goes the way of a real
// keyboard's and mouse's, and pages see it as trusted.
type tab struct{ *chromium }

// observers gives pages heard(), which reports whether they are making sound, and
// written, the set of keys that they have stored.
const observers = `{
	const setItem = Storage.prototype.setItem;
	globalThis.written = new Set();
	Storage.prototype.setItem = function (key, value) {
		setItem.call(this, key, value);
		written.add(key);
	};

	const taps = [], connect = AudioNode.prototype.connect;
	AudioNode.prototype.connect = function (to, ...rest) {
		if (to instanceof AudioDestinationNode) taps.push(connect.call(this, new AnalyserNode(this.context, {fftSize: 32768})));
		return connect.call(this, to, ...rest);
	};
	globalThis.heard = () => taps.some(tap => {
		const samples = new Float32Array(tap.fftSize);
		tap.getFloatTimeDomainData(samples);
		return samples.some(sample => Math.abs(sample) > 0.005);
	});
}`

func openTab(t *testing.T, url string, size image.Point) tab {
	t.Helper()
	b := tab{startChromium(t)}
	b.resize(size)
	b.call("Page.addScriptToEvaluateOnNewDocument", object{"source": observers}, nil)
	b.visit(url)
	return b
}

func (b tab) resize(size image.Point) {
	b.t.Helper()
	b.call("Emulation.setDeviceMetricsOverride", object{"width": size.X, "height": size.Y, "deviceScaleFactor": 1, "mobile": false}, nil)
}

// leave does something that opens a page, and waits for that page.
func (b tab) leave(how func()) {
	b.t.Helper()
	check(b.t, b.evaluate("globalThis.left = true", nil))
	how()
	b.waitFor(`!globalThis.left && document.readyState === "complete"`)
}

func (b tab) visit(url string) {
	b.t.Helper()
	b.leave(func() { b.call("Page.navigate", object{"url": url}, nil) })
}

func (b tab) reload() {
	b.t.Helper()
	b.leave(func() { b.call("Page.reload", object{}, nil) })
}

// until polls, and fails the test if it runs out of patience or a program panics.
func (b tab) until(what string, done func() bool) {
	b.t.Helper()
	crashed := func() bool { return strings.Contains(strings.Join(b.console, "\n"), "goroutine ") }
	if !eventually(func() bool { return crashed() || done() }) || crashed() {
		b.screenshot("failure")
		b.t.Fatalf("gave up waiting for %s; the console has:\n%s", what, strings.Join(b.console, "\n"))
	}
}

// waitFor waits for a JavaScript condition, which cannot be evaluated between pages.
func (b tab) waitFor(condition string) {
	b.t.Helper()
	b.until(condition, func() (holds bool) { return b.evaluate("!!("+condition+")", &holds) == nil && holds })
}

func (b tab) text(expression string) (value string) {
	b.t.Helper()
	check(b.t, b.evaluate(expression, &value))
	return value
}

// settle lets a game update, so that two inputs never fall in one tick. A slow
// machine needs the frames for that, and a fast screen the time.
func (b tab) settle() {
	b.t.Helper()
	check(b.t, b.evaluate(`(async () => {
		const start = performance.now();
		for (let frames = 0; frames < 2 || performance.now() - start < 50; frames++) await new Promise(requestAnimationFrame);
	})()`, nil))
}

// press takes a key whose code and name are the same, such as "Enter".
func (b tab) press(key string) {
	b.t.Helper()
	for _, kind := range []string{"rawKeyDown", "keyUp"} {
		b.call("Input.dispatchKeyEvent", object{"type": kind, "code": key, "key": key}, nil)
	}
	b.settle()
}

func (b tab) mouse(at image.Point, events ...string) {
	b.t.Helper()
	for _, kind := range events {
		b.call("Input.dispatchMouseEvent", object{"type": kind, "x": at.X, "y": at.Y, "button": "left", "clickCount": 1}, nil)
	}
}

func (b tab) click(at image.Point) {
	b.t.Helper()
	b.mouse(at, "mousePressed", "mouseReleased")
	b.settle()
}

func (b tab) tap(at image.Point) {
	b.t.Helper()
	b.call("Input.dispatchTouchEvent", object{"type": "touchStart", "touchPoints": []object{{"x": at.X, "y": at.Y}}}, nil)
	b.settle()
	b.call("Input.dispatchTouchEvent", object{"type": "touchEnd", "touchPoints": []object{}}, nil)
	b.settle()
}

// follow clicks an element that leads to another page.
func (b tab) follow(selector string) {
	b.t.Helper()
	var middle image.Point
	check(b.t, b.evaluate(fmt.Sprintf(`{
		const element = document.querySelector(%q);
		element.scrollIntoView({block: "center"});
		const box = element.getBoundingClientRect();
		({X: Math.round(box.x + box.width / 2), Y: Math.round(box.y + box.height / 2)})
	}`, selector), &middle))
	b.settle()
	b.leave(func() { b.mouse(middle, "mousePressed", "mouseReleased") })
}

func (b tab) screenshot(name string) image.Image {
	b.t.Helper()
	var shot struct{ Data []byte }
	b.call("Page.captureScreenshot", object{"optimizeForSpeed": true}, &shot)
	if *screenshots != "" {
		writeFile(b.t, shot.Data, *screenshots, strings.ReplaceAll(b.t.Name(), "/", "-")+"-"+name+".png")
	}
	picture, err := png.Decode(bytes.NewReader(shot.Data))
	check(b.t, err)
	return picture
}

func (b tab) wantQuietConsole() {
	b.t.Helper()
	b.settle()
	if len(b.console) > 0 {
		b.t.Errorf("the console has:\n%s", strings.Join(b.console, "\n"))
	}
}
