package release

import (
	"encoding/base64"
	"encoding/json"
	"fmt"
	"image"
	"image/color"
	"net/http"
	"net/http/httptest"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

// window is small, because every pixel is drawn in software.
var window = image.Pt(640, 360)

func TestBrowser(t *testing.T) {
	findChromium(t)
	need(t, "npm", "npm")
	site := filepath.Join(t.TempDir(), "site")
	checkout(t).run(t, "go", "run", "./testdata/web", site)

	for _, part := range []struct {
		name string
		test func(t *testing.T, site string)
	}{{"index", testIndex}, {"loading", testLoading}, {"village", testVillage}, {"novel", testNovel}, {"playground", testPlayground}} {
		t.Run(part.name, func(t *testing.T) { part.test(t, site) })
	}
}

// serve is a careless host: the site is not at its root, and only pages get their
// MIME type. If game is not nil it answers for the WebAssembly. It returns the site's URL.
func serve(t *testing.T, site string, game func(w http.ResponseWriter, r *http.Request, file http.Handler)) string {
	const folder = "/games/palaver/"
	files := http.StripPrefix(folder, http.FileServer(http.Dir(site)))
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		extension := path.Ext(r.URL.Path)
		if extension != "" && extension != ".html" {
			w.Header().Set("Content-Type", "text/plain")
		}
		if extension == ".gz" && game != nil {
			game(w, r, files)
		} else {
			files.ServeHTTP(w, r)
		}
	}))
	t.Cleanup(server.Close)
	return server.URL + folder
}

func testIndex(t *testing.T, site string) {
	url := serve(t, site, nil)
	b := openTab(t, url, image.Pt(1280, 800))
	b.waitFor(`document.images.length === 3 && [...document.images].every(picture => picture.naturalWidth > 0)`)
	b.screenshot("wide")
	for _, link := range strings.Fields(b.text(`[...document.links].map(link => link.href).join(" ")`)) {
		name, inside := strings.CutPrefix(link, url)
		if !inside {
			t.Fatalf("%s is outside the site", link)
		}
		page := string(readFile(t, site, name))
		for _, owner := range []string{"The Palaver authors", "The Go Authors", "hajimehoshi/ebiten"} {
			if path.Base(name) == "licences.txt" && !strings.Contains(page, owner) {
				t.Errorf("%s lacks %s", name, owner)
			}
		}
	}
	b.resize(image.Pt(360, 900))
	b.waitFor(`innerWidth === 360 && document.documentElement.scrollWidth === 360`)
	b.screenshot("narrow")
	b.wantQuietConsole()
}

// The page shows how far a download has got, says when it fails, and tries again.
func testLoading(t *testing.T, site string) {
	game := readFile(t, site, "village", "game.wasm.gz")
	answers := make(chan http.HandlerFunc, 1)
	url := serve(t, site, func(w http.ResponseWriter, r *http.Request, _ http.Handler) {
		select {
		case answer := <-answers:
			answer(w, r)
		case <-r.Context().Done():
		}
	})
	b := openTab(t, url+"village/", window)
	wantFailure := func(why string) {
		t.Helper()
		b.waitFor(`!document.querySelector("button").hidden`)
		if said := b.text(`document.body.innerText`); !strings.Contains(said, why) {
			t.Errorf("the page says %q, and not %q", said, why)
		}
		b.screenshot("failed")
		b.follow("button")
	}

	answers <- http.NotFound
	wantFailure("game.wasm.gz: HTTP 404")
	answers <- func(w http.ResponseWriter, _ *http.Request) { _, _ = w.Write(game[:1000]) }
	wantFailure("damaged")
	answers <- func(w http.ResponseWriter, r *http.Request) {
		w.Header().Set("Content-Length", fmt.Sprint(len(game)))
		_, _ = w.Write(game[:len(game)/2])
		<-r.Context().Done()
	}
	b.waitFor(`Math.abs(document.querySelector("progress").value - 0.5) < 0.01`)
	b.screenshot("half")
}

// A player plays one demo, and reads its quick saves to see what has happened.
type player struct {
	tab
	// slot is the quick save's key in local storage.
	slot string
}

func startDemo(t *testing.T, url, demo, slot string) player {
	p := player{openTab(t, url, window), slot}
	p.follow("#" + demo + " b")
	p.waitForGame("start")
	return p
}

// waitForGame waits until the page shows a scene, and not a plain screen.
func (p player) waitForGame(name string) {
	p.t.Helper()
	p.waitFor(`document.querySelector("#cover").hidden && document.activeElement.tagName === "CANVAS"`)
	p.until("a picture", func() bool {
		p.settle()
		shot, shades := p.screenshot(name), map[color.Color]bool{}
		for y := range window.Y {
			for x := range window.X {
				r, g, b, _ := shot.At(x, y).RGBA()
				shades[color.RGBA{R: uint8(r >> 13), G: uint8(g >> 13), B: uint8(b >> 13)}] = true
			}
		}
		return len(shades) > 40
	})
}

// progress is what the tests need of a save.
type progress struct {
	Variables map[string]json.RawMessage
	Parts     struct {
		Box struct {
			Conversations []struct {
				Shown []struct{ Focus json.RawMessage }
			}
			Backlog []json.RawMessage
		}
	}
	// Game is where the novel's slots keep the runtime's save.
	Game *progress
}

func (s progress) said(words string) bool {
	return slices.ContainsFunc(s.Parts.Box.Backlog, func(line json.RawMessage) bool { return strings.Contains(string(line), words) })
}

// focus names the focused option, and is empty if no menu is open.
func (s progress) focus() string {
	for _, c := range s.Parts.Box.Conversations {
		if len(c.Shown) > 0 && c.Shown[0].Focus != nil {
			return string(c.Shown[0].Focus)
		}
	}
	return ""
}

func (p player) stored() string {
	p.t.Helper()
	return p.text(fmt.Sprintf(`localStorage.getItem(%q) ?? ""`, p.slot))
}

// save quick-saves, and reports false if the game would not.
func (p player) save() (s progress, saved bool) {
	p.t.Helper()
	check(p.t, p.evaluate(`written.clear()`, nil))
	p.press("F5")
	check(p.t, p.evaluate(fmt.Sprintf(`written.has(%q)`, p.slot), &saved))
	if !saved {
		return s, false
	}
	data, err := base64.StdEncoding.DecodeString(p.stored())
	check(p.t, err)
	check(p.t, json.Unmarshal(data, &s))
	if s.Game != nil {
		return *s.Game, true
	}
	return s, true
}

// repeatUntil acts until a save shows that it has had its effect, and returns that save.
func (p player) repeatUntil(what string, act func(), done func(progress) bool) (s progress) {
	p.t.Helper()
	p.until(what, func() (saved bool) {
		if s, saved = p.save(); saved && done(s) {
			return true
		}
		act()
		return false
	})
	return s
}

func (p player) readTo(words string, act func()) progress {
	p.t.Helper()
	return p.repeatUntil(words, act, func(s progress) bool { return s.said(words) })
}

// reloadAndResume checks that the quick save outlives the page, and that loading it
// brings back what had been said.
func (p player) reloadAndResume(said string) {
	p.t.Helper()
	before := p.stored()
	p.reload()
	p.waitForGame("reloaded")
	if after := p.stored(); before == "" || after != before {
		p.t.Fatalf("the save had %d bytes before the reload, and has %d", len(before), len(after))
	}
	p.press("F9")
	if s := p.repeatUntil("the load", p.settle, func(progress) bool { return true }); !s.said(said) {
		p.t.Fatalf("loaded a game that has said %s", s.Parts.Box.Backlog)
	}
}

func testVillage(t *testing.T, site string) {
	p := startDemo(t, serve(t, site, nil), "village", "palaver-village/quick")
	king, enter := image.Pt(320, 157), func() { p.press("Enter") }
	p.click(king)
	p.readTo("holding court outdoors", p.settle)
	p.waitFor("heard()")
	p.readTo("Not for any other reason", enter)
	first := p.repeatUntil("the king's menu", p.settle, func(s progress) bool { return s.focus() != "" }).focus()
	p.repeatUntil("its second option", func() { p.press("ArrowDown") }, func(s progress) bool { return s.focus() != first })
	p.screenshot("menu")
	p.readTo("three days of it", enter)

	p.reloadAndResume("three days of it")
	if arrows := p.readTo("twelve reasons", enter).Variables["bag.arrows"]; string(arrows) != "12" {
		t.Errorf("the king gave %s arrows", arrows)
	}
	p.screenshot("gift")
	p.wantQuietConsole()
}

func testNovel(t *testing.T, site string) {
	// Some hosts take a .gz for their own compression, and the browser then unpacks it.
	url := serve(t, site, func(w http.ResponseWriter, r *http.Request, file http.Handler) {
		w.Header().Set("Content-Encoding", "gzip")
		file.ServeHTTP(w, r)
	})
	p := startDemo(t, url, "novel", "Foghorn-Satisfactory/save-quick")
	scene := image.Pt(window.X/2, window.Y/4)
	p.readTo("count the spoons", func() { p.press("Enter") })
	p.waitFor("heard()")
	p.readTo("closed fourteen lighthouses", func() { p.click(scene) })
	p.readTo("You're the Inspector", func() { p.tap(scene) })
	p.screenshot("line")

	p.reloadAndResume("You're the Inspector")
	p.readTo("Great Sulk", func() { p.press("Enter") })
	p.screenshot("loaded")
	p.wantQuietConsole()
}
