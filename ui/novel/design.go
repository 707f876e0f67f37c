package novel

import (
	"bytes"
	"fmt"

	"github.com/palaver/palaver/dialogue"
	"github.com/palaver/palaver/ui/stage"
)

// design is the screen that the pictures were drawn for, as novel.json gives it.
type design struct {
	Width  int    `json:"width"`
	Height int    `json:"height"`
	Fit    string `json:"fit"`
}

// check returns the first mistake, at its line in the file, and drops what is wrong.
func (d *design) check(file string, data []byte) (err error) {
	const least, most = 16, 16384
	note := func(key, format string, args ...any) {
		if err == nil {
			before, _, _ := bytes.Cut(data, []byte(`"`+key+`"`))
			err = &dialogue.Error{File: file, Line: 1 + bytes.Count(before, []byte("\n")),
				Column: len(before) - bytes.LastIndexByte(before, '\n'), Message: fmt.Sprintf(format, args...)}
		}
	}
	checkSide := func(key string, pixels *int) {
		if *pixels != 0 && (*pixels < least || *pixels > most) {
			note(key, "the %s cannot be %d; write a number of pixels from %d to %d", key, *pixels, least, most)
			*pixels = 0
		}
	}
	checkSide("width", &d.Width)
	checkSide("height", &d.Height)
	if d.Fit != "" && d.Fit != "crop" && d.Fit != "letterbox" {
		note("fit", `the fit cannot be %q; write "crop" or "letterbox"`, d.Fit)
	}
	return err
}

func (d design) forStage() stage.Design {
	return stage.Design{Width: d.Width, Height: d.Height, Letterbox: d.Fit == "letterbox"}
}
