package release

import (
	"bufio"
	"bytes"
	"encoding/binary"
	"os/exec"
	"runtime"
	"strings"
	"syscall"
	"testing"

	"github.com/palaver/palaver/testdata/screentest"
)

// wantTheBlacksmithsLine runs a build of the minimal game, just as it is, on a display
// of its own. It waits for the word "hot", which ends the first line, to be typed in orange.
func wantTheBlacksmithsLine(t *testing.T, program string) {
	screen := openWindow(t, shell{dir: t.TempDir()}.command(program))
	var backdrop, orange int
	shown := eventually(func() bool {
		pixels := screen()
		backdrop, orange = countPixels(pixels, isBackdrop), countPixels(pixels, isOrange)
		return backdrop > 640*480/2 && orange > 10
	})
	if !shown {
		t.Errorf("the screen has %d pixels of the backdrop and %d of orange", backdrop, orange)
	}
}

// openWindow starts a game on a display of its own. Reading the screen fails the test if the game has ended.
func openWindow(t *testing.T, game *exec.Cmd) (screen func() []byte) {
	if runtime.GOOS != "linux" {
		screentest.Skip(t, "the game's window is read through Xvfb, on Linux")
	}
	folder := t.TempDir()
	server := exec.Command(need(t, "xvfb", "Xvfb"), "-displayfd", "1", "-screen", "0", "800x600x24", "-fbdir", folder, "-nolisten", "tcp", "-noreset")
	output, err := server.StdoutPipe()
	check(t, err)
	start(t, server)
	display, err := bufio.NewReader(output).ReadString('\n')
	check(t, err)

	var log bytes.Buffer
	game.Env = append(game.Env, "DISPLAY=:"+strings.TrimSpace(display))
	game.Stderr = &log
	exited := start(t, game)
	return func() []byte {
		select {
		case <-exited:
			t.Fatalf("the game ended with %v:\n%s", game.ProcessState, &log)
		default:
		}
		return readFile(t, folder, "Xvfb_screen0")
	}
}

func isBackdrop(r, g, b int) bool { return r == 0x3d && g == 0x5a && b == 0x6c }

// isOrange allows for the soft edges of shaking letters, but not for the theme's amber.
func isOrange(r, g, b int) bool { return r > 180 && g*100/r >= 62 && g*100/r <= 69 && b*100/r < 40 }

// start runs a process until the test ends.
func start(t *testing.T, cmd *exec.Cmd) (exited chan struct{}) {
	t.Helper()
	check(t, cmd.Start())
	exited = make(chan struct{})
	go func() {
		_ = cmd.Wait()
		close(exited)
	}()
	t.Cleanup(func() {
		_ = cmd.Process.Signal(syscall.SIGTERM) // which lets Xvfb remove its socket
		<-exited
	})
	return exited
}

// countPixels reads Xvfb's screen, an XWD file that ends with four bytes for each pixel.
func countPixels(screen []byte, is func(r, g, b int) bool) (n int) {
	for at := len(screen) - 800*600*4; at < len(screen); at += 4 {
		if rgb := int(binary.NativeEndian.Uint32(screen[at:])); is(rgb>>16&0xff, rgb>>8&0xff, rgb&0xff) {
			n++
		}
	}
	return n
}
