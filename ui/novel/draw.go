package novel

import (
	"image"
	"image/color"
	"math"

	"github.com/hajimehoshi/ebiten/v2"

	"github.com/palaver/palaver/render"
)

// Layout gives the novel a screen in device pixels, so that its text is sharp.
func (g *Game) Layout(outsideWidth, outsideHeight int) (width, height int) {
	scale := 1.0
	if m := ebiten.Monitor(); m != nil {
		scale = m.DeviceScaleFactor()
	}
	return max(1, int(math.Ceil(float64(outsideWidth)*scale))), max(1, int(math.Ceil(float64(outsideHeight)*scale)))
}

// Draw draws the novel over the whole of an image, which may be part of the window.
func (g *Game) Draw(screen *ebiten.Image) {
	if screen.Bounds().Empty() {
		return
	}
	g.screen, g.drawn = screen.Bounds(), true
	g.refresh()
	l := g.look
	if g.backdrop.opacity < 1 {
		screen.Fill(color.Black)
		g.drawScene(screen)
		pen{dst: screen, alpha: 0.3 * g.choosing}.panel(render.Panel{Fill: l.ground}, g.screen)
		g.box.Draw(screen)
		g.title.draw(screen, l)
	}
	if g.backdrop.opacity > 0 {
		g.drawBackdrop(screen)
	}
	g.menu.draw(screen, l)
	for _, p := range g.leaving {
		p.draw(screen, l)
	}
	pen{dst: screen, alpha: g.curtain.cover}.panel(render.Panel{Fill: color.Black}, g.screen)
	g.dialog.draw(screen, l)
	g.drawNotices(screen)
}

func (g *Game) drawScene(dst *ebiten.Image) {
	if !g.playing && !g.folder.titlePicture {
		l := g.look
		render.Panel{Fill: l.ground}.Draw(dst, dst.Bounds(), 1)
		render.Panel{Fill: thinned(l.Accent, 0.02), FillBottom: thinned(l.Accent, 0.2)}.Draw(dst, dst.Bounds(), 1)
	}
	g.stage.Draw(dst)
}

// backdrop is the scene, out of focus, behind the menu.
type backdrop struct {
	opacity float64
	images  [2]*ebiten.Image
}

func (g *Game) drawBackdrop(screen *ebiten.Image) {
	const height = 120
	b, l := &g.backdrop, g.look
	size := image.Pt(max(1, min(height*g.screen.Dx()/g.screen.Dy(), 4*height)), height)
	for i, img := range b.images {
		if img != nil && img.Bounds().Size() == size {
			continue
		}
		if img != nil {
			img.Deallocate()
		}
		b.images[i] = ebiten.NewImageWithOptions(image.Rectangle{Max: size}, &ebiten.NewImageOptions{Unmanaged: true})
	}
	scene, scratch := b.images[0], b.images[1]
	scene.Fill(color.Black)
	g.drawScene(scene)
	blur(scratch, scene, 1, 0)
	blur(scene, scratch, 0, 1)
	shade := 0.8
	if l.settings.HighContrast {
		shade = 1
	}
	render.Panel{Fill: l.ground}.Draw(scene, scene.Bounds(), shade)
	// The rim is left out, where the blur had nothing to draw on.
	pen{dst: screen, alpha: b.opacity}.picture(scene.SubImage(scene.Bounds().Inset(len(blurWeights)/2)).(*ebiten.Image), g.screen)
}

var blurWeights = [...]float32{0.07, 0.13, 0.19, 0.22, 0.19, 0.13, 0.07}

func blur(dst, src *ebiten.Image, dx, dy int) {
	dst.Clear()
	for i, weight := range blurWeights {
		op := ebiten.DrawImageOptions{Blend: ebiten.BlendLighter}
		op.GeoM.Translate(float64(dx*(i-len(blurWeights)/2)), float64(dy*(i-len(blurWeights)/2)))
		op.ColorScale.ScaleAlpha(weight)
		dst.DrawImage(src, &op)
	}
}
