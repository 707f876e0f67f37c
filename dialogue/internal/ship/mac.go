package ship

import (
	"bytes"
	"cmp"
	"crypto/sha256"
	"debug/macho"
	"encoding/binary"
	"encoding/xml"
	"fmt"
	"image"
	"os"
	"path/filepath"
)

func (b *Builder) layOutMac(programs []string, licences []byte) ([]entry, error) {
	program, err := universalBinary(programs)
	if err != nil {
		return nil, err
	}
	icon, err := appleIcon(b.game.Icon)
	contents := b.name + ".app/Contents/"
	entries := []entry{
		{name: contents + "Info.plist", data: b.propertyList()},
		{name: contents + "MacOS/game", data: program, executable: true},
		{name: contents + "Resources/icon.icns", data: icon},
		{name: contents + "Resources/" + licencesFile, data: licences},
	}
	if b.game.Story != nil {
		entries = append(entries, entry{name: contents + "Resources/" + storyFile, path: filepath.Join(b.source, storyFile)})
	}
	return entries, err
}

func (b *Builder) propertyList() []byte {
	// An identifier may hold only ASCII, which a title need not have.
	sum := sha256.Sum256([]byte(b.game.Title))
	version := cmp.Or(b.game.Version, "1.0")
	var list bytes.Buffer
	list.WriteString(xml.Header + `<!DOCTYPE plist PUBLIC "-//Apple//DTD PLIST 1.0//EN" "http://www.apple.com/DTDs/PropertyList-1.0.dtd">
<plist version="1.0">
<dict>
`)
	for _, property := range [][2]string{
		{"CFBundleName", b.game.Title},
		{"CFBundleDisplayName", b.game.Title},
		{"CFBundleIdentifier", fmt.Sprintf("palaver.game.g%x", sum[:8])},
		{"CFBundleShortVersionString", version},
		{"CFBundleVersion", version},
		{"CFBundleExecutable", "game"},
		{"CFBundleIconFile", "icon.icns"},
		{"CFBundlePackageType", "APPL"},
		{"CFBundleInfoDictionaryVersion", "6.0"},
		{"LSApplicationCategoryType", "public.app-category.games"},
	} {
		fmt.Fprintf(&list, "\t<key>%s</key><string>", property[0])
		_ = xml.EscapeText(&list, []byte(property[1])) // a buffer takes every write
		list.WriteString("</string>\n")
	}
	list.WriteString("\t<key>NSHighResolutionCapable</key><true/>\n</dict>\n</plist>\n")
	return list.Bytes()
}

// universalBinary joins programs for several processors into one file.
func universalBinary(paths []string) ([]byte, error) {
	const alignment = 14 // as a power of two: Apple silicon has pages of 16 KiB
	const page = 1 << alignment
	header := []uint32{macho.MagicFat, uint32(len(paths))}
	joined := make([]byte, page)
	for _, path := range paths {
		program, err := os.ReadFile(path)
		if err != nil {
			return nil, err
		}
		file, err := macho.NewFile(bytes.NewReader(program))
		if err != nil {
			return nil, err
		}
		joined = append(joined, make([]byte, (page-len(joined)%page)%page)...)
		header = append(header, uint32(file.Cpu), file.SubCpu, uint32(len(joined)), uint32(len(program)), alignment)
		joined = append(joined, program...)
	}
	_, err := binary.Encode(joined, binary.BigEndian, header)
	return joined, err
}

// appleIcon returns an icns file.
func appleIcon(picture image.Image) ([]byte, error) {
	chunk := func(kind string, content []byte) []byte {
		return append(binary.BigEndian.AppendUint32([]byte(kind), uint32(8+len(content))), content...)
	}
	var sizes []byte
	for _, size := range []struct {
		kind string
		side int
	}{{"ic11", 32}, {"ic12", 64}, {"ic07", 128}, {"ic08", 256}, {"ic09", 512}} {
		encoded, err := iconPNG(picture, size.side)
		if err != nil {
			return nil, err
		}
		sizes = append(sizes, chunk(size.kind, encoded)...)
	}
	return chunk("icns", sizes), nil
}
