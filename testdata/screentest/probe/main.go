// Command probe prints the input that it gets, for the harness's own tests.
package main

import (
	"encoding/binary"
	"fmt"
	"image/color"
	"log"
	"math"

	"github.com/hajimehoshi/ebiten/v2"
	"github.com/hajimehoshi/ebiten/v2/audio"
	"github.com/hajimehoshi/ebiten/v2/inpututil"
)

type probe struct{ keys uint8 }

func (p *probe) Update() error {
	for _, key := range inpututil.AppendJustPressedKeys(nil) {
		if key == ebiten.KeyEscape {
			return ebiten.Termination
		}
		p.keys++
		fmt.Println("key", key)
	}
	if inpututil.IsMouseButtonJustPressed(ebiten.MouseButtonLeft) {
		x, y := ebiten.CursorPosition()
		fmt.Println("click", x, y)
	}
	if _, y := ebiten.Wheel(); y != 0 {
		fmt.Println("wheel", y)
	}
	for _, id := range inpututil.AppendJustReleasedTouchIDs(nil) {
		x, y := inpututil.TouchPositionInPreviousTick(id)
		fmt.Println("touch", x, y)
	}
	for _, id := range ebiten.AppendGamepadIDs(nil) {
		for _, button := range inpututil.AppendJustPressedStandardGamepadButtons(id, nil) {
			fmt.Println("button", button)
		}
		if x := ebiten.StandardGamepadAxisValue(id, ebiten.StandardGamepadAxisLeftStickHorizontal); x != 0 {
			fmt.Println("stick", x)
		}
	}
	return nil
}

func (p *probe) Draw(screen *ebiten.Image)  { screen.Fill(color.RGBA{p.keys * 100, 0, 0, 0xff}) }
func (p *probe) Layout(w, h int) (int, int) { return w, h }

// level is a sound that stays at one half.
type level struct{}

func (level) Read(data []byte) (int, error) {
	for i := 0; i+4 <= len(data); i += 4 {
		binary.LittleEndian.PutUint32(data[i:], math.Float32bits(0.5))
	}
	return len(data) &^ 3, nil
}

func main() {
	player, err := audio.NewContext(48000).NewPlayerF32(level{})
	if err != nil {
		log.Fatal(err)
	}
	player.SetVolume(0.5)
	player.Play()
	log.Print("started")
	if err := ebiten.RunGame(&probe{}); err != nil {
		log.Fatal(err)
	}
}
