package program

import (
	"fmt"

	"github.com/palaver/palaver/dialogue/internal/source"
)

// A few bytes of a contrived script can compile to hundreds, so the limits on files
// and lines do not bound memory. The Builder therefore adds up what it likely takes.
// The costs are in bytes, with the garbage of growing lists, as measured by
// BenchmarkContrivedScripts. A line or a mark is charged before any front end sees
// it, for the trees, spans and holes that it may become.
const (
	lineCost        = 100
	markCost        = 110
	siteCost        = 200
	textCost        = 260
	instructionCost = 48
	variableCost    = 200
	// NodeCost is for a front end to spend on each part of a tree that can outnumber the marks.
	NodeCost = 150
	// WordCost is for each word of a command, since white space is no mark.
	WordCost = 100

	// The allowance is for the largest file that could be, and for each byte of the others.
	leastFileBytes = 16 << 20
	perFileByte    = 40
	perFurtherByte = 64
)

// outOfMemory is the panic by which Spend leaves a front end, however deep it is.
type outOfMemory struct{}

// Spend notes that some memory is taken. Past the allowance, it ends [Builder.Compile].
func (b *Builder) Spend(bytes int) {
	b.spent += int64(bytes)
	if size := &b.Files.Size; b.compiling && b.spent+size.Lines*lineCost+size.Marks*markCost > b.allowance() {
		panic(outOfMemory{})
	}
}

func (b *Builder) allowance() int64 {
	const highestFileBytes = 1 << 40
	size := &b.Files.Size
	return min(max(int64(b.Limits.FileBytes), leastFileBytes), highestFileBytes)*perFileByte + (size.Bytes-size.LargestBytes())*perFurtherByte
}

// Compile has a language compile its files. It reports false, and a mistake, if
// they take too much memory. No other language should be compiled then.
func (b *Builder) Compile(language *Language, files []*source.File) (fits bool) {
	defer func() {
		b.compiling = false
		switch thrown := recover(); thrown {
		case nil:
		case outOfMemory{}:
			b.errors = []*source.Diagnostic{{File: b.Files.Size.Largest.Path, Message: fmt.Sprintf(
				"compiling the scripts would take more than %d MiB of memory; split this one, which is the largest, or raise Limits.FileBytes", b.allowance()>>20)}}
			for _, code := range b.files {
				code.calls = nil
			}
		default:
			panic(thrown)
		}
	}()
	b.Language, b.compiling, b.given = language, true, nil
	for _, f := range files {
		code := b.codeOf(f)
		code.language, b.given = language, append(b.given, code)
	}
	b.Spend(0)
	language.Compile(b, files)
	return true
}
