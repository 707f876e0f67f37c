//go:build !js && !android && !ios && !ebitenginevmguest

package device

import (
	"context"
	"os"
	"os/exec"
	"time"

	"github.com/ebitengine/oto/v3"
)

const (
	// probeVariable marks the copy of the program that tries the device.
	probeVariable = "PALAVER_PROBE_SOUND_DEVICE"
	// probeTimeout gives up on a sound server that never answers.
	probeTimeout = 5 * time.Second
)

func init() {
	if os.Getenv(probeVariable) == "" {
		return
	}
	ctx, ready, err := oto.NewContext(&oto.NewContextOptions{
		SampleRate:   sampleRate,
		ChannelCount: 2,
		Format:       oto.FormatFloat32LE,
	})
	if err == nil {
		<-ready
		err = ctx.Err()
	}
	if err != nil {
		os.Exit(1)
	}
	os.Exit(0)
}

func probe() bool {
	program, err := os.Executable()
	if err != nil {
		return false
	}
	ctx, cancel := context.WithTimeout(context.Background(), probeTimeout)
	defer cancel()
	cmd := exec.CommandContext(ctx, program)
	cmd.Env = append(os.Environ(), probeVariable+"=1")
	return cmd.Run() == nil
}
