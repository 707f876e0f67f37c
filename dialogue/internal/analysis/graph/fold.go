package graph

import (
	"fmt"
	"slices"
)

// mostFolded is how many rows a branch may have and still be written inside a box.
const mostFolded = 4

// fold leaves only the nodes at which the story really parts or meets.
func (g *Graph) fold() {
	const mostPasses = 8 // each undoes a level of nesting, and deeper boxes would not read well
	for pass, changed := 0, true; changed && pass < mostPasses; pass++ {
		changed = false
		for _, n := range g.nodes {
			for !n.gone && (n.joinConditions() || n.foldCondition() || n.foldVariation() || n.joinBoxes()) {
				changed = true
			}
		}
		changed = g.dropEmpty() || changed
	}
	for _, n := range g.nodes {
		if n.test != nil {
			n.rows[0].text = n.test.text + "?"
		}
	}
}

// owns reports whether nothing but one edge of n leads to a node of a shape.
func (n *node) owns(other *node, shape shape) bool {
	return other != n && other.shape == shape && other.in == 1 && other.file == n.file
}

// absorb removes a node that n owns, whose edges have been seen to.
func (n *node) absorb(other *node) {
	n.asides, other.gone = append(n.asides, other.asides...), true
}

func (n *node) joinBoxes() bool {
	if n.shape != box || !n.owns(n.edges[0].to, box) {
		return false
	}
	next := n.edges[0].to
	n.rows, n.edges = append(n.rows, next.rows...), next.edges
	n.absorb(next)
	return true
}

// joinConditions makes one decision of two that share an outcome.
func (n *node) joinConditions() bool {
	for i := 0; n.test != nil && i < 2; i++ {
		next, shared := n.edges[i].to, n.edges[1-i].to
		if !n.owns(next, decision) || next.test == nil {
			continue
		}
		j := slices.IndexFunc(next.edges, func(e edge) bool { return e.to == shared })
		if j < 0 || next.edges[0].to == next.edges[1].to {
			continue
		}
		first, second := *n.test, *next.test
		switch {
		case i == 1 && j == 0:
			*n.test = first.or(second)
		case i == 0 && j == 1:
			*n.test = first.and(second)
		case i == 1:
			*n.test = first.not().and(second)
		default:
			*n.test = first.and(second.not())
			next.edges[0].to, next.edges[1].to = next.edges[1].to, next.edges[0].to
		}
		n.edges = next.edges
		shared.in--
		n.absorb(next)
		return true
	}
	return false
}

// branch returns the rows on the way along an edge, and where it comes out.
func (n *node) branch(e edge) (rows []row, out *node) {
	if n.owns(e.to, box) && len(e.to.rows) <= mostFolded {
		return e.to.rows, e.to.edges[0].to
	}
	return nil, e.to
}

// meets reports whether all of a node's edges come out at one node, after at most a short box.
func (n *node) meets() (*node, bool) {
	for _, candidate := range n.edges[:min(len(n.edges), 2)] {
		_, beyond := n.branch(candidate)
		for _, out := range []*node{candidate.to, beyond} {
			if !slices.ContainsFunc(n.edges, func(e edge) bool { _, end := n.branch(e); return e.to != out && end != out }) {
				return out, true
			}
		}
	}
	return nil, false
}

// becomeBox turns a node whose edges meet into a box, with a heading for each that has rows.
func (n *node) becomeBox(out *node, rows []row, heading func(i int) string) {
	for i, e := range n.edges {
		if e.to == out {
			continue
		}
		if inner := e.to.rows; len(inner) == 1 {
			rows = append(rows, row{heading(i) + " " + inner[0].text, inner[0].speech, 0})
		} else {
			rows = append(rows, row{text: heading(i)})
			for _, r := range inner {
				rows = append(rows, row{r.text, r.speech, r.indent + 1})
			}
		}
		n.absorb(e.to)
	}
	out.in -= len(n.edges) - 1
	n.shape, n.rows, n.test, n.edges = box, rows, nil, []edge{{to: out}}
}

func (n *node) foldCondition() bool {
	if n.test == nil {
		return false
	}
	out, ok := n.meets()
	if !ok {
		return false
	}
	test, hasYes := *n.test, n.edges[0].to != out
	n.becomeBox(out, nil, func(i int) string {
		switch {
		case i == 0:
			return "[if " + test.text + "]"
		case hasYes:
			return "[else]"
		}
		return "[if " + test.not().text + "]"
	})
	return true
}

func (n *node) foldVariation() bool {
	if n.shape != pick {
		return false
	}
	out, ok := n.meets()
	edges := n.edges
	if ok {
		n.becomeBox(out, []row{{text: "[" + n.rows[0].text + "]"}}, func(i int) string { return edges[i].label + "." })
	}
	return ok
}

// dropEmpty removes folded nodes, and boxes with nothing in them. It reports whether there were such boxes.
func (g *Graph) dropEmpty() (found bool) {
	isEmpty := func(n *node) bool {
		return n.shape == box && len(n.rows) == 0 && len(n.asides) == 0 && n.edges[0].to != n
	}
	for _, n := range g.nodes {
		for _, edges := range [][]edge{n.edges, n.asides} {
			for i := 0; !n.gone && i < len(edges); i++ {
				empty := edges[i].to
				if empty == n || !isEmpty(empty) {
					continue
				}
				edges[i].to = empty.edges[0].to
				if empty.in--; empty.in == 0 {
					empty.gone, found = true, true
				} else {
					edges[i].to.in++
				}
			}
		}
	}
	g.nodes = slices.DeleteFunc(g.nodes, func(n *node) bool { return n.gone })
	return found
}

// abridge keeps the first lines of speech in each box and its last, and all else that happens.
func (g *Graph) abridge(lines int) {
	for _, n := range g.nodes {
		total := 0
		for _, r := range n.rows {
			if r.speech {
				total++
			}
		}
		if lines == 0 || total <= lines+1 {
			continue
		}
		var kept []row
		seen, skipped := 0, 0
		for _, r := range n.rows {
			if r.speech {
				if seen++; seen >= lines && seen < total {
					skipped++
					continue
				}
			}
			if skipped > 0 {
				kept, skipped = append(kept, row{text: fmt.Sprintf("… %d more …", skipped)}), 0
			}
			kept = append(kept, r)
		}
		n.rows = kept
	}
}
