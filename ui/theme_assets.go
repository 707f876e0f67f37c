package ui

import (
	"bytes"
	"errors"
	"fmt"
	"image"
	"image/color"
	_ "image/png" // Ebitengine's text links it already
	"io"
	"io/fs"
	"path"
	"strings"

	"github.com/hajimehoshi/ebiten/v2"

	"github.com/palaver/palaver/render"
)

// readThemePart reads a theme's file, or a picture or font of it.
func readThemePart(files fs.FS, name string) ([]byte, error) {
	const mostBytes = 64 << 20
	if files == nil {
		return nil, errors.New("the file system is nil")
	}
	file, err := files.Open(name)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	data, err := io.ReadAll(io.LimitReader(file, mostBytes+1))
	if len(data) > mostBytes {
		return nil, fmt.Errorf("%s is over the limit of %d MiB", name, mostBytes>>20)
	}
	return data, err
}

// asset reads the file that a node names.
func (r *themeReader) asset(n *jsonNode) (data []byte, name string, ok bool) {
	written, _ := n.token.(string)
	if written == "" {
		r.expected(n, "a file's name, in quotes")
		return nil, "", false
	}
	name = path.Join(path.Dir(r.file.name), strings.ReplaceAll(written, `\`, "/"))
	if !fs.ValidPath(name) {
		r.fail(n, "%s lies outside the game's files; move it beside %s", written, r.file.name)
		return nil, "", false
	}
	r.used = append(r.used, name)
	data, err := readThemePart(r.files, name)
	if errors.Is(err, fs.ErrNotExist) {
		r.fail(n, "there is no file %s; write its path from the folder of %s, with its extension", name, r.file.name)
	} else if err != nil {
		r.fail(n, "%w", err)
	}
	return data, name, err == nil
}

func (r *themeReader) picture(n *jsonNode) *ebiten.Image {
	data, name, ok := r.asset(n)
	if !ok {
		return nil
	}
	decoded, err := decodeThemePicture(data)
	if err != nil {
		r.fail(n, "cannot use the picture %s: %w", name, err)
		return nil
	}
	// The pixels of an Ebitengine image cannot be read before the game runs.
	picture, middle := ebiten.NewImageFromImage(decoded), decoded.Bounds().Min.Add(decoded.Bounds().Max).Div(2)
	if c := decoded.At(middle.X, middle.Y); opacity(c) > 0.25 {
		if r.middles == nil {
			r.middles = map[*ebiten.Image]color.Color{}
		}
		r.middles[picture] = withAlpha(c, 0xff)
	}
	return picture
}

// decodeThemePicture knows only the formats that the game has linked anyway.
func decodeThemePicture(data []byte) (picture image.Image, err error) {
	const longestSide = 4096
	defer func() {
		if problem := recover(); problem != nil {
			picture, err = nil, fmt.Errorf("it is damaged: %v", problem)
		}
	}()
	config, _, err := image.DecodeConfig(bytes.NewReader(data))
	if err != nil {
		return nil, fmt.Errorf("%w; save it as PNG", err)
	}
	if max(config.Width, config.Height) > longestSide || min(config.Width, config.Height) < 1 {
		return nil, fmt.Errorf("it has %d×%d pixels; scale it to at most %d a side", config.Width, config.Height, longestSide)
	}
	picture, _, err = image.Decode(bytes.NewReader(data))
	return picture, err
}

// builtInFonts is a function for the same reason as builtInThemes.
func builtInFonts() map[string]func() *render.Font {
	return map[string]func() *render.Font{"default": render.DefaultFont, "pixel": render.PixelFont}
}

// font reads a file's name, a family as an object, or a list of those, of which all
// but the first are fallbacks.
func (r *themeReader) font(n *jsonNode) *render.Font {
	switch {
	case n.isList() && len(n.children) > 0:
		font := r.font(n.children[0])
		for _, fallback := range n.children[1:] {
			font = font.WithFallback(r.font(fallback))
		}
		return font
	case n.isObject():
		return r.family(n)
	}
	if name, _ := n.token.(string); builtInFonts()[name] != nil {
		return builtInFonts()[name]()
	}
	data, name, ok := r.asset(n)
	if !ok {
		return nil
	}
	font, err := render.ParseFont(data)
	if err != nil {
		r.fail(n, "cannot use the font %s: %w", name, err)
	}
	return font
}

// fontFamily has the keys of a font that is written as an object.
type fontFamily struct {
	Regular, Bold, Italic, BoldItalic *render.Font
	PixelSize                         int
}

func (r *themeReader) family(n *jsonNode) *render.Font {
	var family fontFamily
	r.setFields(&family, n)
	if n.member("regular") == nil {
		r.fail(n, `a font needs the key "regular", which names its file`)
	}
	font := family.Regular.WithStyles(family.Bold, family.Italic, family.BoldItalic)
	if family.PixelSize > 0 {
		font = font.Pixelated(family.PixelSize)
	}
	return font
}
