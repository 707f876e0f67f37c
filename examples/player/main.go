// Player is a writer's workbench. It plays a script or a folder of them in a
// window, shows their variables and events, and takes in each edit as it is saved.
//
//	go run ./examples/player examples/village/scripts
package main

import "github.com/palaver/palaver/ui/workbench"

func main() { workbench.Main() }
