package ship

import (
	"bytes"
	"errors"
	"image"
	"os"
	"strings"

	"github.com/tc-hib/winres"
	"github.com/tc-hib/winres/version"
)

func (b *Builder) layOutWindows(programs []string, licences []byte) ([]entry, error) {
	resources, err := b.windowsResources()
	if err != nil {
		return nil, err
	}
	plain, err := os.Open(programs[0])
	if err != nil {
		return nil, err
	}
	defer plain.Close()
	// Adding them after the link leaves the folder of a Go game as it is.
	var program bytes.Buffer
	err = resources.WriteToEXE(&program, plain)
	return []entry{
		{name: b.name + "/" + b.name + ".exe", data: program.Bytes(), executable: true},
		{name: b.name + "/" + licencesFile, data: licences},
	}, err
}

func (b *Builder) windowsResources() (*winres.ResourceSet, error) {
	var sizes []image.Image
	for _, side := range winres.DefaultIconSizes {
		sizes = append(sizes, squareIcon(b.game.Icon, side))
	}
	icon, err := winres.NewIconFromImages(sizes)
	if err != nil {
		return nil, err
	}
	var info version.Info
	if b.game.Version != "" {
		number := strings.ReplaceAll(b.game.Version, "\x00", "")
		info.SetProductVersion(number)
		info.SetFileVersion(number)
	}
	title := strings.ReplaceAll(b.game.Title, "\x00", "")
	var resources winres.ResourceSet
	err = errors.Join(
		info.Set(version.LangDefault, version.ProductName, title),
		info.Set(version.LangDefault, version.FileDescription, title),
		resources.SetIcon(winres.ID(1), icon))
	resources.SetVersionInfo(info)
	resources.SetManifest(winres.AppManifest{DPIAwareness: winres.DPIPerMonitorV2})
	return &resources, err
}
