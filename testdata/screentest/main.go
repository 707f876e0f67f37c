// Package screentest is the shared harness of the tests that look at pixels or
// play a real example. It is not public API.
//
// A package with such tests declares
//
//	func TestMain(m *testing.M) { screentest.Main(m) }
//
// and its tests use [NewImage], [Golden], [Start] and [DrawCalls], each of which
// skips the test if there is no display. With CI set, a skip is a failure.
// To rewrite golden pictures, run the package's tests with -update.
package screentest

import (
	"bufio"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"runtime"
	"strings"
	"testing"

	"github.com/hajimehoshi/ebiten/v2"
)

// ownDisplay is set for a test binary that runs under an Xvfb of its parent's.
const ownDisplay = "SCREENTEST_OWN_DISPLAY"

// noDisplay says why pixel tests cannot run, or is empty if they can.
var noDisplay = "the package's TestMain does not call screentest.Main"

// Main runs the tests inside one Update of a game, where pixels can be read and
// ebiten.Tick stands still but for [NextFrame], and exits. It uses the display, or
// else starts Xvfb. With neither, the tests that need no window still run.
func Main(m *testing.M) {
	var trouble error
	if runtime.GOOS == "js" {
		trouble = errors.New("this is WebAssembly")
	} else if usesX11() && os.Getenv("DISPLAY") == "" {
		trouble = errors.New("DISPLAY is not set")
	} else {
		r := &runner{m: m, ended: make(chan int)}
		ebiten.SetVsyncEnabled(false)
		ebiten.SetWindowSize(64, 64)
		ebiten.SetWindowTitle("tests")
		trouble = ebiten.RunGameWithOptions(r, &ebiten.RunGameOptions{InitUnfocused: true, SkipTaskbar: true})
		if r.updates > 0 {
			if trouble != nil {
				fmt.Fprintln(os.Stderr, "screentest:", trouble)
				r.code = 1
			}
			os.Exit(r.code)
		}
	}
	if usesX11() && os.Getenv(ownDisplay) == "" {
		code, err := rerunUnderXvfb()
		if err == nil {
			os.Exit(code)
		}
		trouble = fmt.Errorf("%w, and %w", trouble, err)
	}
	noDisplay = fmt.Sprintf("no display (%v); on Debian or Ubuntu: apt-get install xvfb", trouble)
	os.Exit(m.Run())
}

func usesX11() bool {
	return runtime.GOOS != "windows" && runtime.GOOS != "darwin" && runtime.GOOS != "js"
}

// NextFrame lets the engine end its frame, and returns in the next. The engine
// keeps some memory of every call to draw until then, so a test that measures
// time or memory must call it now and then. It must not run in parallel with others.
func NextFrame() {
	defer ebiten.SetTPS(ebiten.TPS())
	ebiten.SetTPS(ebiten.SyncWithFPS) // one Update to a frame, with no waiting
	begun := make(chan struct{})
	frameRequests <- begun
	<-begun
}

var frameRequests = make(chan chan struct{})

type runner struct {
	m       *testing.M
	ended   chan int
	begun   chan struct{} // closed for whoever waits for the next frame
	drawn   bool
	over    bool
	code    int
	updates int // before the tests end, 1
}

func (r *runner) Update() error {
	switch {
	case r.over:
		// The engine's log is printed as frames end, so counting needs a few more.
		if r.updates++; !countingDraws() || r.updates > 10 {
			return ebiten.Termination
		}
		return nil
	case r.updates == 0:
		r.updates, noDisplay = 1, ""
		go func() { r.ended <- r.m.Run() }()
	case !r.drawn:
		return nil
	default:
		close(r.begun)
	}
	select {
	case r.code = <-r.ended:
		r.over = true
	case r.begun = <-frameRequests:
		r.drawn = false
	}
	return nil
}

func (r *runner) Draw(*ebiten.Image)       { r.drawn = true }
func (*runner) Layout(w, h int) (int, int) { return w, h }

// rerunUnderXvfb runs this binary again, because Ebitengine looks for the display
// as the process starts.
func rerunUnderXvfb() (code int, err error) {
	self, err := os.Executable()
	if err != nil {
		return 0, err
	}
	server := exec.Command("Xvfb", "-displayfd", "1", "-screen", "0", "1920x1080x24", "-nolisten", "tcp", "-noreset")
	dieWithParent(server)
	output, err := server.StdoutPipe()
	if err == nil {
		err = server.Start()
	}
	if err != nil {
		return 0, fmt.Errorf("cannot start Xvfb: %w", err)
	}
	defer func() {
		_ = server.Process.Signal(os.Interrupt) // lets it remove its socket
		_ = server.Wait()
	}()
	number, err := bufio.NewReader(output).ReadString('\n')
	if err != nil {
		return 0, fmt.Errorf("no display number came from Xvfb: %w", err)
	}
	tests := exec.Command(self, os.Args[1:]...)
	tests.Env = append(os.Environ(), "DISPLAY=:"+strings.TrimSpace(number), ownDisplay+"=1")
	tests.Stdin, tests.Stdout, tests.Stderr = os.Stdin, os.Stdout, os.Stderr
	dieWithParent(tests)
	err = tests.Run()
	if tests.ProcessState == nil {
		return 0, err
	} else if err != nil {
		return max(1, tests.ProcessState.ExitCode()), nil
	}
	return 0, nil
}

// Skip skips a test for want of something, or fails it if CI is set.
func Skip(t testing.TB, reason string) {
	t.Helper()
	if os.Getenv("CI") != "" {
		t.Fatalf("may not be skipped in CI: %s", reason)
	}
	t.Skip(reason)
}

// NeedDisplay skips a test that cannot read pixels.
func NeedDisplay(t testing.TB) {
	t.Helper()
	if noDisplay != "" {
		Skip(t, noDisplay)
	}
}
