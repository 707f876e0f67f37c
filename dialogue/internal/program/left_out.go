package program

import (
	"fmt"
	"maps"
	"path"
	"slices"
	"strings"
)

// LeaveOut gives, by path, the reasons why files were not taken for scripts.
func (b *Builder) LeaveOut(reasons map[string]string) { b.program.leftOut = reasons }

// whyLeftOut goes on from "no script is called NAME", or is empty.
func (p *Program) whyLeftOut(name string) string {
	for _, file := range slices.Sorted(maps.Keys(p.leftOut)) {
		if strings.HasSuffix("/"+file, "/"+name) || strings.HasSuffix("/"+file, "/"+name+path.Ext(file)) {
			return fmt.Sprintf("; %s was left out, since %s; rename it, or name it in Options.Paths or on the command line", file, p.leftOut[file])
		}
	}
	return ""
}
