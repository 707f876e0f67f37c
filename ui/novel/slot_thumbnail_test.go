package novel_test

import (
	"bytes"
	"encoding/json"
	"image"
	"image/jpeg"
	"testing"
)

func TestAnAutosaveHasAThumbnail(t *testing.T) {
	p := openTram(t, nil)
	p.frame()
	p.click("ui.newGame")
	p.readUntil("Where to?")
	p.tick(2)
	p.Flush()
	data, err := p.store.Read("save-auto")
	must(t, err)
	var save struct{ Thumbnail []byte }
	must(t, json.Unmarshal(data, &save))
	picture, err := jpeg.Decode(bytes.NewReader(save.Thumbnail))
	must(t, err)
	if size := picture.Bounds().Size(); size != image.Pt(384, 216) {
		t.Errorf("the thumbnail's size is %v", size)
	}
}
