//go:build linux && !android && !ebitenginevmguest

package device

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/hajimehoshi/ebiten/v2/audio"
)

// configure hides the machine's sound servers, and gives ALSA only config.
func configure(t *testing.T, config string) {
	dir := t.TempDir()
	file := filepath.Join(dir, "asound.conf")
	if err := os.WriteFile(file, []byte(config), 0o666); err != nil {
		t.Fatal(err)
	}
	t.Setenv("ALSA_CONFIG_PATH", file)
	t.Setenv("PULSE_SERVER", "unix:"+filepath.Join(dir, "absent"))
}

func TestNoDeviceMakesNoContext(t *testing.T) {
	configure(t, "")
	if Open() != nil || audio.CurrentContext() != nil {
		t.Error("a context was made with no device")
	}
}

func TestProbeFindsADevice(t *testing.T) {
	if found, _ := filepath.Glob("/usr/lib*/*/libasound.so.2"); found == nil {
		t.Skip("needs ALSA's library: install libasound2")
	}
	configure(t, "pcm.!default { type null }")
	if !probe() {
		t.Error("ALSA's null device was not found")
	}
}
