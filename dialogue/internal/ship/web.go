package ship

import (
	"bytes"
	"compress/gzip"
	"errors"
	"html/template"
	"path/filepath"
)

func (b *Builder) layOutWeb(programs []string, licences []byte) ([]entry, error) {
	// Many hosts would not compress the program, and some refuse a file of its full size.
	var program, page bytes.Buffer
	packer := gzip.NewWriter(&program)
	icon, err := iconPNG(b.game.Icon, 192)
	err = errors.Join(err, copyFile(packer, programs[0]), packer.Close(),
		template.Must(template.ParseFS(templates, "templates/index.html")).Execute(&page, b.game))
	return []entry{
		{name: "index.html", data: page.Bytes()},
		{name: "game.wasm.gz", data: program.Bytes()},
		{name: "wasm_exec.js", path: filepath.Join(b.goRoot, "lib", "wasm", "wasm_exec.js")},
		{name: "icon.png", data: icon},
		{name: licencesFile, data: licences},
	}, err
}
