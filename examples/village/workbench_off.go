//go:build !workbench

package main

import "github.com/hajimehoshi/ebiten/v2"

// withTools adds nothing to the game that players get. See workbench.go.
func withTools(g *game) ebiten.Game { return g }
