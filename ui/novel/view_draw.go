package novel

import (
	"image"
	"image/color"

	"github.com/hajimehoshi/ebiten/v2"

	"github.com/palaver/palaver/render"
)

func (v *view) draw(screen *ebiten.Image) {
	if screen.Bounds().Empty() {
		return
	}
	v.screen = screen.Bounds()
	v.playback.progress.thumbnail.start()
	v.refresh()
	l := v.look
	if v.backdrop.opacity < 1 {
		screen.Fill(color.Black)
		v.drawScene(screen)
		pen{dst: screen, alpha: 0.3 * v.sceneDimness}.panel(render.Panel{Fill: color.Black}, v.screen)
		v.playback.box.Draw(screen)
		v.title.draw(screen, l)
	}
	if v.backdrop.opacity > 0 {
		v.drawBackdrop(screen)
	}
	v.menu.draw(screen, l)
	for _, p := range v.leaving {
		p.draw(screen, l)
	}
	pen{dst: screen, alpha: v.curtain.cover}.panel(render.Panel{Fill: color.Black}, v.screen)
	v.dialog.draw(screen, l)
	v.drawNotices(screen)
}

func (v *view) drawScene(dst *ebiten.Image) {
	if !v.playback.playing() && !v.playback.folder.titlePicture {
		l := v.look
		render.Panel{Fill: l.background}.Draw(dst, dst.Bounds(), 1)
		render.Panel{Fill: withAlpha(l.Accent, 0.02), FillBottom: withAlpha(l.Accent, 0.2)}.Draw(dst, dst.Bounds(), 1)
	}
	v.playback.stage.Draw(dst)
}

// backdrop is the scene, out of focus, behind the menu.
type backdrop struct {
	opacity float64
	images  [2]*ebiten.Image
}

func (v *view) drawBackdrop(screen *ebiten.Image) {
	const height = 120
	b, l := &v.backdrop, v.look
	size := image.Pt(max(1, min(height*v.screen.Dx()/v.screen.Dy(), 4*height)), height)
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
	v.drawScene(scene)
	blur(scratch, scene, 1, 0)
	blur(scene, scratch, 0, 1)
	shade := 0.8
	if l.settings.HighContrast {
		shade = 1
	}
	render.Panel{Fill: l.background}.Draw(scene, scene.Bounds(), shade)
	// The rim is left out, where the blur had nothing to draw on.
	pen{dst: screen, alpha: b.opacity}.picture(scene.SubImage(scene.Bounds().Inset(len(blurWeights)/2)).(*ebiten.Image), v.screen)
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
