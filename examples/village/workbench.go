//go:build workbench

package main

import (
	"github.com/hajimehoshi/ebiten/v2"

	"github.com/palaver/palaver/ui/workbench"
)

// withTools puts the writer's workbench over the game. From the repository's root:
//
//	go run -tags workbench ./examples/village
func withTools(g *game) ebiten.Game { return workbench.Over(g, g.box, "examples/village/scripts") }
