package project

import (
	"github.com/palaver/palaver/dialogue/internal/manifest"
	"github.com/palaver/palaver/dialogue/internal/program"
	"github.com/palaver/palaver/dialogue/internal/source"
)

// This file has the two halves of [Compile], for an editor, which compiles some
// files again and again.

// Listing is what the search for scripts finds.
type Listing struct {
	// Scripts has each one's language, by path.
	Scripts map[string]*program.Language
	// Guessed are those that have an extension which other text has too.
	Guessed   map[string]bool
	Manifests []*manifest.File
}

// List finds the scripts, and reads none of them.
func List(config Config) Listing {
	config.prepare()
	paths, _ := config.find() // Compile reports the mistakes
	listing := Listing{Scripts: map[string]*program.Language{}, Guessed: config.strays.taken, Manifests: config.manifests.Found}
	for _, name := range paths {
		if language, err := config.languageOf(name); err == nil {
			listing.Scripts[name] = language
		}
	}
	return listing
}

// CompileOnly compiles the scripts with the given paths, and searches no folder.
func CompileOnly(config Config, scripts []string) (*Project, []*source.Diagnostic) {
	config.prepare()
	return config.compile(scripts, nil, nil)
}
