package screentest

import (
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"sync"
	"testing"
)

// SystemFont names a font that tests take from the machine. For Japanese, use
// MPlus1pRegular_ttf from Ebitengine's examples/resources/fonts, which is always there.
type SystemFont struct{ File, DebianPackage string }

// The fonts that tests use.
var (
	Arabic     = SystemFont{"NotoSansArabic-Regular.ttf", "fonts-noto-core"}
	ArabicBold = SystemFont{"NotoSansArabic-Bold.ttf", "fonts-noto-core"}
	Hebrew     = SystemFont{"NotoSansHebrew-Regular.ttf", "fonts-noto-core"}
	HebrewBold = SystemFont{"NotoSansHebrew-Bold.ttf", "fonts-noto-core"}
	Devanagari = SystemFont{"NotoSansDevanagari-Regular.ttf", "fonts-noto-core"}
	Thai       = SystemFont{"NotoSansThai-Regular.ttf", "fonts-noto-core"}
	Emoji      = SystemFont{"NotoColorEmoji.ttf", "fonts-noto-color-emoji"}
	DejaVu     = SystemFont{"DejaVuSans.ttf", "fonts-dejavu-core"}
)

var installedFonts = sync.OnceValue(func() map[string]string {
	home, _ := os.UserHomeDir()
	paths := map[string]string{}
	for _, dir := range []string{
		"/usr/share/fonts", "/usr/local/share/fonts", "/Library/Fonts", `C:\Windows\Fonts`,
		filepath.Join(home, ".local/share/fonts"), filepath.Join(home, "Library/Fonts"),
	} {
		_ = filepath.WalkDir(dir, func(path string, entry fs.DirEntry, err error) error {
			if err == nil && paths[entry.Name()] == "" {
				paths[entry.Name()] = path
			}
			return nil
		})
	}
	return paths
})

// Font returns a font's file, or skips the test and says what to install.
func Font(t testing.TB, font SystemFont) []byte {
	t.Helper()
	path, ok := installedFonts()[font.File]
	if !ok {
		Skip(t, fmt.Sprintf("no font %s; on Debian or Ubuntu: apt-get install %s", font.File, font.DebianPackage))
	}
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return data
}
