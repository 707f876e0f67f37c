package release

import (
	"bytes"
	"compress/gzip"
	"path/filepath"
	"testing"
)

// The programs that are weighed, and whose imports are compared.
const (
	bareGame  = "./testdata/release/baseline/bare"
	textGame  = "./testdata/release/baseline/text"
	boxGame   = "./examples/minimal"
	soundGame = "./testdata/release/baseline/sound"
)

// BenchmarkSize reports the size of stripped programs, in millions of bytes.
func BenchmarkSize(b *testing.B) {
	root := checkout(b)
	for _, game := range []string{bareGame, textGame, boxGame, soundGame} {
		b.Run(filepath.Base(game), func(b *testing.B) {
			build := func(target string) []byte {
				program := filepath.Join(b.TempDir(), "game")
				root.targeting(target).run(b, "go", "build", "-trimpath", "-buildvcs=false", "-ldflags=-s -w", "-o", program, game)
				return readFile(b, program)
			}
			var native, wasm []byte
			var packed bytes.Buffer
			for b.Loop() {
				native, wasm = build("linux/amd64"), build("js/wasm")
				packed.Reset()
				packer := gzip.NewWriter(&packed)
				_, _ = packer.Write(wasm) // Close repeats its error
				check(b, packer.Close())
			}
			b.ReportMetric(0, "ns/op")
			b.ReportMetric(float64(len(native))/1e6, "linux-MB")
			b.ReportMetric(float64(len(wasm))/1e6, "wasm-MB")
			b.ReportMetric(float64(packed.Len())/1e6, "wasm.gz-MB")
		})
	}
}
