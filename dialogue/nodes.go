package dialogue

import (
	"fmt"

	"github.com/palaver/palaver/dialogue/internal/program"
)

// Node is a Yarn node, or a block, dialogue or scene of another language.
type Node struct {
	// Name is the title. A member of a group that has a subtitle is "Title.Subtitle",
	// and can be started by that name.
	Name string
	// File and Line say where it is written.
	File string
	Line int
	// Headers are as written, with the title among them. Only Yarn has any.
	Headers []Header
}

// Header is a line such as "mood: grim" at the top of a node.
type Header struct{ Key, Value string }

// Header returns the value of the first header with a key, or "".
func (n Node) Header(key string) string {
	for _, h := range n.Headers {
		if h.Key == key {
			return h.Value
		}
	}
	return ""
}

func nodeOf(block *program.Block) Node {
	n := Node{Name: block.Name, File: block.File.Path, Line: block.Entry.Pos.Line()}
	for _, field := range block.Headers {
		n.Headers = append(n.Headers, Header{field.Key, field.Value.String()})
	}
	return n
}

// Node returns the node that the step is written in.
func (s Step) Node() Node {
	if s.site == nil {
		return Node{}
	}
	return nodeOf(s.site.Block)
}

func blocksTitled(p *program.Program, title string) []*program.Block {
	switch entry := p.SharedEntry(title); {
	case entry == nil:
		return nil
	case entry.Block.Members != nil:
		return entry.Block.Members
	default:
		return []*program.Block{entry.Block}
	}
}

// Nodes returns the Yarn node with a title, or all the members of that node group
// in the order written. It returns nil for an unknown title.
func (p *Program) Nodes(title string) (nodes []Node) {
	for _, block := range blocksTitled(p.project.Program, title) {
		nodes = append(nodes, nodeOf(block))
	}
	return nodes
}

// EligibleNodes returns the members of a Yarn node group whose conditions hold now.
// [Program.Nodes] returns all the members.
//
// It changes nothing, but it calls the functions that the conditions call. It returns an
// error if the title is unknown, or if such a function fails.
func (rt *Runtime) EligibleNodes(title string) (nodes []Node, err error) {
	blocks := blocksTitled(rt.machine.Program, title)
	if blocks == nil {
		return nil, fmt.Errorf("no node is called %q", title)
	}
	for _, block := range blocks {
		eligible := program.Bool(true)
		if block.Eligibility != 0 {
			if eligible, err = rt.machine.Evaluate(block.Eligibility); err != nil {
				return nil, publicError(err)
			}
		}
		if eligible.Truthy() {
			nodes = append(nodes, nodeOf(block))
		}
	}
	return nodes, nil
}
