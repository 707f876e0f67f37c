package anchor

import "math/bits"

// Twins are siblings with the same fingerprint.
type twinKey struct {
	parent      *node
	fingerprint Fingerprint
	nth         int32
}

// countTwins sets shared, nth and twins.
func (t *tree) countTwins() {
	t.unique = make([]int32, 2<<bits.Len(uint(len(t.nodes))))
	for i := range t.nodes {
		n := &t.nodes[i]
		if slot := t.slotOf(n.fingerprint); *slot == 0 {
			*slot, n.original = int32(i+1), int32(i)
		} else {
			n.original = *slot - 1
			t.nodes[n.original].shared, n.shared = true, true
		}
	}
	counts := make([]int32, len(t.nodes))
	var blocks, siblings []*node
	for i := range t.nodes {
		n := &t.nodes[i]
		if n.parent == nil && n.shared {
			blocks = append(blocks, n)
		}
		siblings = siblings[:0]
		for child := n.first; child != nil; child = child.after {
			if child.shared {
				siblings = append(siblings, child)
			}
		}
		numberTwins(siblings, counts)
	}
	numberTwins(blocks, counts)
}

// slotOf returns the slot of t.unique that has a fingerprint, or else the empty one where it belongs.
// Fingerprints are hashes already, so this takes a third of the time of a map.
func (t *tree) slotOf(fingerprint Fingerprint) *int32 {
	for i := uint(fingerprint); ; i++ {
		if slot := &t.unique[i&uint(len(t.unique)-1)]; *slot == 0 || t.nodes[*slot-1].fingerprint == fingerprint {
			return slot
		}
	}
}

// numberTwins sets nth and twins for some siblings. counts is all zeros, before and after.
func numberTwins(siblings []*node, counts []int32) {
	for _, n := range siblings {
		n.nth = counts[n.original]
		counts[n.original]++
	}
	for _, n := range siblings {
		n.twins = counts[n.original] - 1
	}
	for _, n := range siblings {
		counts[n.original] = 0
	}
}

// child returns a node's nth child with a fingerprint, or nil. A block has a nil parent.
func (t *tree) child(parent *node, fingerprint Fingerprint, nth int) *node {
	slot := t.slotOf(fingerprint)
	if *slot == 0 {
		return nil
	}
	if n := &t.nodes[*slot-1]; n.parent == parent && nth == 0 {
		return n
	}
	if t.twins == nil {
		t.twins = map[twinKey]*node{}
		for i := range t.nodes {
			if n := &t.nodes[i]; n.shared {
				t.twins[twinKey{n.parent, n.fingerprint, n.nth}] = n
			}
		}
	}
	return t.twins[twinKey{parent, fingerprint, int32(nth)}]
}
