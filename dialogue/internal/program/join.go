package program

import (
	"cmp"
	"slices"

	"github.com/palaver/palaver/dialogue/internal/source"
)

// Open opens a file that another includes or links to, as [source.Set.Open] does.
// If that works, the caller must go on with Join or DependOn.
func (b *Builder) Open(from *source.File, name string) (*source.File, error) {
	f, err := b.Files.Open(name)
	put(&b.codeOf(from).opened, name, f)
	return f, err
}

// Join says that each of two files can bear on the other's code.
func (b *Builder) Join(x, y *source.File) { join(b.codeOf(x), b.codeOf(y)) }

// DependOn says that a file's code enters a script whose own code is the same whoever
// enters it. The file can then be compiled again without that script.
func (b *Builder) DependOn(f, script *source.File) {
	code := b.codeOf(f)
	code.needs = append(code.needs, script)
}

// JoinFiles says that any file of the language can bear on any other, as when they share names.
func (b *Builder) JoinFiles() {
	for _, code := range b.given {
		code.joinsAll = true
		join(b.given[0], code)
	}
}

// sharedName is a name that other files can see.
type sharedName struct {
	kind NameKind
	name string
}

// Define says that a file has a name that other files can see. It joins the files that define or use that name.
func (b *Builder) Define(in *source.File, kind NameKind, name string) {
	code := b.codeOf(in)
	code.defines = append(code.defines, sharedName{kind, name})
}

// Use says that a file has looked for such a name, whether or not it is defined.
func (b *Builder) Use(in *source.File, kind NameKind, name string) {
	code := b.codeOf(in)
	code.uses = append(code.uses, sharedName{kind, name})
}

func (b *Builder) joinByNames() {
	definers, used := map[sharedName]*fileCode{}, map[sharedName]bool{}
	for _, code := range b.files {
		for _, name := range code.defines {
			definers[name] = cmp.Or(definers[name], code)
			join(definers[name], code)
		}
	}
	for _, code := range b.files {
		for _, name := range code.uses {
			used[name] = true
			join(cmp.Or(definers[name], code), code)
		}
	}
	isDefined := func(name sharedName) bool { return definers[name] != nil }
	isUsed := func(name sharedName) bool { return used[name] }
	for _, kept := range b.program.byFile {
		if slices.ContainsFunc(kept.defines, isDefined) || slices.ContainsFunc(kept.defines, isUsed) || slices.ContainsFunc(kept.uses, isDefined) {
			b.overlap(kept)
		}
	}
}

func join(a, b *fileCode) {
	if a, b = a.leader(), b.leader(); a != b {
		b.joined = a
	}
}

func (code *fileCode) leader() *fileCode {
	for code.joined != nil {
		code.joined = cmp.Or(code.joined.joined, code.joined) // keeps the chains short
		code = code.joined
	}
	return code
}
