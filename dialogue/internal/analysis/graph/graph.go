// Package graph draws a program's flow for its writer.
//
// The chart is made from the compiled code, so it is the same for every language
// and shows what the machine will do. It starts with a node for each instruction
// that a writer would recognise (build.go), which are then folded into boxes of
// running text (fold.go) and written out (write.go).
package graph

import (
	"cmp"
	"slices"

	"github.com/palaver/palaver/dialogue/internal/analysis/flow"
	"github.com/palaver/palaver/dialogue/internal/program"
	"github.com/palaver/palaver/dialogue/internal/source"
)

// Options says what to draw.
type Options struct {
	// From, if set, limits the chart to what can be reached from there.
	From *program.Site
	// File, if set, limits it to the script with that path, and the first step of each way out.
	File string
	// BlocksOnly draws which blocks lead to which, and nothing within them.
	BlocksOnly bool
	// Lines is how many lines of speech a box shows; 0 is all.
	Lines int
	// Staging includes the actions for pictures and sound.
	Staging bool
}

type shape uint8

const (
	box      shape = iota // what happens in a row
	entry                 // the start of a block
	menu                  // the player decides
	decision              // a condition or a check does
	pick                  // a variation does
	ending
)

// Graph is a flow chart.
type Graph struct{ nodes []*node }

type node struct {
	id    int
	shape shape
	file  *source.File
	rows  []row
	// test is set for a decision on a condition, whose edges are yes and then no.
	test   *phrase
	edges  []edge
	asides []edge // to where a call, a fork or an interruption goes
	in     int    // the edges and asides that lead here
	gone   bool   // folded into another
}

type row struct {
	text   string
	speech bool
	indent int
}

type edge struct {
	to    *node
	label string
}

// New charts a program.
func New(p *program.Program, options Options) *Graph {
	f := flow.New(p)
	live := make([]bool, len(p.Code))
	if options.From != nil {
		flow.MarkReachable(live, options.From.Target, f.AppendOnward)
	} else {
		live = f.Plan(func(*flow.Start) bool { return false }).Live
	}
	g := &Graph{}
	if options.BlocksOnly {
		g.addBlocks(f, live)
	} else {
		g.addStatements(f, live, options.Staging)
		g.fold()
		g.abridge(options.Lines)
	}
	if options.File != "" {
		g.keepFile(options.File)
	}
	for i, n := range g.nodes {
		n.id = i + 1
	}
	return g
}

func (g *Graph) keepFile(path string) {
	isOwn := func(n *node) bool { return n.file != nil && n.file.Path == path }
	kept := map[*node]bool{}
	for _, n := range g.nodes {
		if !isOwn(n) {
			n.edges, n.asides = nil, nil
			continue
		}
		kept[n] = true
		for _, e := range slices.Concat(n.edges, n.asides) {
			kept[e.to] = true
		}
	}
	g.nodes = slices.DeleteFunc(g.nodes, func(n *node) bool { return !kept[n] })
}

func (g *Graph) add(shape shape, file *source.File, text string) *node {
	n := &node{shape: shape, file: file, rows: []row{{text: text}}}
	g.nodes = append(g.nodes, n)
	return n
}

func (n *node) link(to *node, label string) {
	n.edges = append(n.edges, edge{to, label})
	to.in++
}

func (n *node) linkAside(to *node, label string) {
	n.asides = append(n.asides, edge{to, label})
	to.in++
}

func nameOf(block *program.Block) string { return cmp.Or(block.Name, block.File.Name()) }

func (g *Graph) addBlocks(f *flow.Flow, live []bool) {
	nodes, linked := make([]*node, len(f.Blocks)), map[[2]int]bool{}
	at := func(block int) *node {
		if nodes[block] == nil {
			nodes[block] = g.add(entry, f.Blocks[block].File, nameOf(f.Blocks[block]))
		}
		return nodes[block]
	}
	for pc := range flow.PC(len(f.Code) - 1) {
		if !live[pc] {
			continue
		}
		from := f.BlockOf(pc)
		at(from)
		for _, next := range f.AppendOnward(nil, pc) {
			to := f.BlockOf(next)
			if to == from || linked[[2]int{from, to}] {
				continue
			}
			linked[[2]int{from, to}] = true
			if next == f.Enters(pc) && (f.Code[pc].Op != program.OpCall || f.Returns(pc)) {
				at(from).linkAside(at(to), "")
			} else {
				at(from).link(at(to), "")
			}
		}
	}
}
