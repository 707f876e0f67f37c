package screentest

import (
	"encoding/binary"
	"errors"
	"fmt"
	"image"
	"io"
	"math"
	"net"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/hajimehoshi/ebiten/v2"
	"github.com/hajimehoshi/ebiten/v2/exp/vmhost"
)

// patience is how long a game may stay silent, on a busy machine.
const patience = 2 * time.Minute

// Options says how to start a game.
type Options struct {
	// Width and Height are the window's size, 1280 by 720 if zero. Positions for the
	// mouse and for touches are in these pixels, as are frames.
	Width, Height int
	Args          []string
	// Env adds NAME=value pairs to the environment. The game's home and config
	// folders are Home, or a new empty folder; give two games one to share saves.
	Env  []string
	Home string
	// Dir is the working folder, a new empty one if unset.
	Dir string
}

// Game is a real program, run as a guest of the test. Time passes for it only in
// [Game.Tick]. Its Draw is called only by [Game.Draw] and [Game.Frame].
type Game struct {
	// Session is for what the methods lack.
	Session *vmhost.GuestSession

	t              testing.TB
	cmd            *exec.Cmd
	exited         chan struct{}
	closed         bool
	screen         *ebiten.Image
	stdout, stderr string // files, so that output is there as soon as its tick is over
	streams        []*vmhost.GuestAudioStream
	gamepad        *vmhost.GamepadState
	textInput      *vmhost.GuestTextInput // the latest session
}

// Start builds a main package, named from the module's root as in
// "./examples/village", and runs its first tick. The game ends with the test.
func Start(t testing.TB, pkg string, options Options) *Game {
	t.Helper()
	NeedDisplay(t)
	// Not t.TempDir: a socket's path must be short.
	dir, err := os.MkdirTemp("", "guest")
	check(t, err)
	t.Cleanup(func() { _ = os.RemoveAll(dir) })
	program := build(t, dir, filepath.Join(Root(t), pkg), "build", "-tags", "ebitenginevmguest")
	listener, err := net.ListenUnix("unix", &net.UnixAddr{Net: "unix", Name: filepath.Join(dir, "socket")})
	check(t, err)
	defer listener.Close()
	endpoint, err := vmhost.EndpointURLFromAddr(listener.Addr())
	check(t, err)

	g := &Game{t: t, exited: make(chan struct{}), stdout: filepath.Join(dir, "stdout"), stderr: filepath.Join(dir, "stderr")}
	g.launch(program, endpoint, options)
	t.Cleanup(g.Close)
	go func() {
		_ = g.cmd.Wait()
		close(g.exited)
		listener.Close()
	}()
	_ = listener.SetDeadline(time.Now().Add(patience))
	conn, err := listener.Accept()
	if err != nil {
		g.fail("did not reach RunGame", err)
	}
	g.Session, err = vmhost.NewGuestSession(conn, &vmhost.NewGuestSessionOptions{
		IdleTimeout:   patience,
		OnAudioStream: func(s *vmhost.GuestAudioStream) { g.streams = append(g.streams, s) },
		OnTextInput:   func(t *vmhost.GuestTextInput) { g.textInput = t },
	})
	if err != nil {
		g.fail("did not answer", err)
	}
	if options.Width <= 0 || options.Height <= 0 {
		options.Width, options.Height = 1280, 720
	}
	g.Resize(options.Width, options.Height)
	g.Tick(1)
	return g
}

func check(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// build links the program in a source folder once for all of a package's tests,
// and returns a copy in dir.
func build(t testing.TB, dir, source string, args ...string) string {
	t.Helper()
	program, key := filepath.Join(dir, "game.exe"), source+" "+args[0]
	built.Lock()
	defer built.Unlock()
	if data, ok := built.programs[key]; ok {
		check(t, os.WriteFile(program, data, 0o755))
		return program
	}
	cmd := exec.Command("go", append(args, "-buildvcs=false", "-ldflags=-s -w", "-o", program)...)
	cmd.Dir = source
	if output, err := cmd.CombinedOutput(); err != nil {
		t.Fatalf("building %s: %v\n%s", source, err, output)
	}
	data, err := os.ReadFile(program)
	check(t, err)
	built.programs[key] = data
	return program
}

var built = struct {
	sync.Mutex
	programs map[string][]byte
}{programs: map[string][]byte{}}

func (g *Game) launch(program, endpoint string, options Options) {
	g.t.Helper()
	if options.Home == "" {
		options.Home = g.t.TempDir()
	}
	if options.Dir == "" {
		options.Dir = g.t.TempDir()
	}
	stdout, err := os.Create(g.stdout)
	check(g.t, err)
	defer stdout.Close()
	stderr, err := os.Create(g.stderr)
	check(g.t, err)
	defer stderr.Close()
	g.cmd = exec.Command(program, options.Args...)
	g.cmd.Dir, g.cmd.Stdout, g.cmd.Stderr = options.Dir, stdout, stderr
	g.cmd.Env = append(os.Environ(), "EBITENGINE_VM_ENDPOINT="+endpoint,
		"HOME="+options.Home, "XDG_CONFIG_HOME="+options.Home, "AppData="+options.Home)
	g.cmd.Env = append(g.cmd.Env, options.Env...)
	check(g.t, g.cmd.Start())
}

func (g *Game) fail(what string, err error) {
	g.t.Helper()
	g.t.Fatalf("the game %s: %v\nstdout:\n%s\nstderr:\n%s", what, err, g.Stdout(), g.Stderr())
}

// Close ends the game as closing its window would, and fails the test unless it
// exits with status 0. It may be called twice.
func (g *Game) Close() {
	g.t.Helper()
	if g.closed {
		return
	}
	g.closed = true
	if g.Session != nil {
		_ = g.Session.Close()
	}
	select {
	case <-g.exited:
	case <-time.After(patience / 4):
		_ = g.cmd.Process.Kill()
		<-g.exited
	}
	if !g.cmd.ProcessState.Success() {
		g.t.Errorf("the game ended with %v\nstderr:\n%s", g.cmd.ProcessState, g.Stderr())
	}
}

// Resize changes the window's size.
func (g *Game) Resize(width, height int) {
	g.t.Helper()
	g.screen = NewImage(g.t, width, height, nil)
	check(g.t, g.Session.SetOutsideScreen(g.screen))
}

// Tick runs Update n times, unless the game quits first.
func (g *Game) Tick(n int) {
	g.t.Helper()
	g.Session.AdvanceTicks(n)
	if !g.Session.WaitTicks() && !g.Ended() {
		g.fail("stopped", g.Session.Err())
	}
}

// Ended reports whether the game has quit by returning ebiten.Termination.
func (g *Game) Ended() bool { return errors.Is(g.Session.Err(), ebiten.Termination) }

// TickUntil ticks until done reports true, and fails the test after limit ticks.
func (g *Game) TickUntil(limit int, done func() bool) {
	g.t.Helper()
	for ticks := 0; !done(); ticks++ {
		if ticks == limit {
			g.fail("did not get there", fmt.Errorf("%d ticks passed", limit))
		}
		g.Tick(1)
	}
}

// Draw runs the game's Draw once. A game that learns its screen's size there
// needs that before it can be clicked.
func (g *Game) Draw() {
	g.t.Helper()
	g.Session.AdvanceFrame()
	if !g.Session.WaitFrame() || !g.Session.CompositeFrame() {
		g.fail("drew no frame", g.Session.Err())
	}
}

// Frame draws the game and returns what its window shows.
func (g *Game) Frame() *image.RGBA {
	g.t.Helper()
	g.Draw()
	return Pixels(g.screen)
}

// Stdout returns all that the game has printed.
func (g *Game) Stdout() string { return readText(g.stdout) }

// Stderr returns all that the game has logged.
func (g *Game) Stderr() string { return readText(g.stderr) }

func readText(path string) string {
	data, _ := os.ReadFile(path)
	return strings.ReplaceAll(string(data), "\r\n", "\n")
}

// Audio plays the game's sound for a while and returns it, mixed, as left and
// right samples in turn. Sound advances only here, not with ticks. The result is
// nil if the game has made no player.
func (g *Game) Audio(length time.Duration) []float32 {
	g.t.Helper()
	if len(g.streams) == 0 {
		return nil
	}
	mixed := make([]float32, 2*int(length.Seconds()*float64(g.Session.AudioSampleRate())))
	data := make([]byte, 4*len(mixed))
	for _, stream := range g.streams {
		filled := 0
		for filled < len(data) {
			n, err := stream.Read(data[filled:])
			filled += n
			if err != nil && err != io.EOF {
				g.fail("gave no sound", err)
			}
			if n == 0 || err != nil {
				break
			}
		}
		volume := float32(stream.Volume())
		for i := range filled / 4 {
			mixed[i] += volume * math.Float32frombits(binary.LittleEndian.Uint32(data[4*i:]))
		}
	}
	return mixed
}
