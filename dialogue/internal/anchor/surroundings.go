package anchor

import (
	"encoding/binary"
	"slices"

	"github.com/palaver/palaver/dialogue/internal/program"
)

// Surroundings describes what stands near a thread's place, so that play can go on
// from there if the place is deleted. Like anchors, they are in players' saves.
type Surroundings struct {
	// Earlier and Later are its nearest siblings, in the order written.
	Earlier []Neighbour `json:"earlier,omitempty"`
	Later   []Neighbour `json:"later,omitempty"`
	// Sets has the variables that are assigned between the site before it and the place.
	Sets []Fingerprint `json:"sets,omitempty"`
	// Above and Below have two bytes for each of the nearest sites of its block, however
	// they are nested: a shortHash, with the high byte first.
	Above []byte `json:"above,omitempty"`
	Below []byte `json:"below,omitempty"`
}

// Neighbour describes a sibling. One without words has the kind and text of its label.
type Neighbour struct {
	Kind   string         `json:"kind"`
	Text   string         `json:"text,omitempty"`
	Branch program.Branch `json:"branch,omitempty"`
	Sets   []Fingerprint  `json:"sets,omitempty"`
}

// How many sites Surroundings describes.
const (
	mostEarlier = 5
	mostLater   = 3
	mostNearby  = 96 // above, and again below
)

// VariableFingerprint stands for a variable's full name.
func VariableFingerprint(name string) Fingerprint { return fingerprintOf("variable", name) }

// shortHash stands for a node's kind and words, without its speaker. It is never 0.
func (n *node) shortHash() uint16 {
	if n.short == 0 {
		_, words := n.spoken()
		n.short = max(uint16(fingerprintOf(n.site.Kind.String(), words)>>16), 1)
	}
	return n.short
}

func (o *Outline) assignedBefore(n *node) (variables []Fingerprint) {
	for _, pc := range o.Program.AssignmentsAt(program.Point{Site: n.site, Side: program.Before}) {
		variables = append(variables, VariableFingerprint(o.Program.AssignedAt(pc)))
	}
	return variables
}

// Surround describes what stands near a site. It returns nil for a block or an option.
func (o *Outline) Surround(site *program.Site) *Surroundings {
	if site.Kind == program.SiteEntry || site.Kind == program.SiteOption {
		return nil
	}
	describe := func(n *node) Neighbour {
		label := n.label()
		return Neighbour{label.site.Kind.String(), label.text(), n.site.Branch, o.assignedBefore(n)}
	}
	n := o.node(site)
	s := &Surroundings{Sets: o.assignedBefore(n)}
	for earlier := n.before; earlier != nil && len(s.Earlier) < mostEarlier; earlier = earlier.before {
		s.Earlier = append(s.Earlier, describe(earlier))
	}
	slices.Reverse(s.Earlier)
	for later := n.after; later != nil && len(s.Later) < mostLater; later = later.after {
		s.Later = append(s.Later, describe(later))
	}
	block, at := o.treeOf(site.Block).byBlock[site.Block], int(site.Index-site.Block.Entry.Index)
	s.Above, s.Below = shortHashes(block[max(at-mostNearby, 1):at]), shortHashes(block[at+1:min(at+1+mostNearby, len(block))])
	return s
}

func shortHashes(nodes []node) []byte {
	hashes := make([]byte, 0, 2*len(nodes))
	for i := range nodes {
		hashes = binary.BigEndian.AppendUint16(hashes, nodes[i].shortHash())
	}
	return hashes
}

// isStock reports whether a node's words are too few to tell it from all others.
func (n *node) isStock() bool {
	const few = 12 // bytes
	_, words := n.spoken()
	return n.shared || len(words) < few && n.site.Kind != program.SiteEvent
}

// age says whether a node stood where it does when a save was made.
type age uint8

const (
	unknownAge age = iota
	fresh          // it is new, reworded or moved
	wasAbove       // it stood there, above the thread's place
	wasBelow
)

func (a age) isUnmoved() bool { return a >= wasAbove }

// survivors is what has become of the sites above and below a place.
type survivors struct {
	ages      map[*node]age
	lastAbove *node // or nil
}

// survivors compares the sites above and below a place with those that are around centre now.
func (s *Surroundings) survivors(block []node, centre *node) (found survivors) {
	var old []uint16
	above := min(len(s.Above)/2, mostNearby)
	for _, hashes := range [][]byte{s.Above, s.Below} {
		for hashes = hashes[:min(len(hashes), 2*mostNearby)]; len(hashes) >= 2; hashes = hashes[2:] {
			old = append(old, binary.BigEndian.Uint16(hashes))
		}
	}
	at := int(centre.site.Index - block[0].site.Index)
	now := block[max(at-3*mostNearby, 1):min(at+3*mostNearby, len(block))]

	// common[i*width+j] is the length of the longest common subsequence of old[i:] and now[j:].
	width := len(now) + 1
	common := make([]uint8, (len(old)+1)*width)
	for i := len(old) - 1; i >= 0; i-- {
		for j := len(now) - 1; j >= 0; j-- {
			cell := i*width + j
			if old[i] == now[j].shortHash() {
				common[cell] = common[cell+width+1] + 1
			} else {
				common[cell] = max(common[cell+width], common[cell+1])
			}
		}
	}
	ages, first, last := map[*node]age{}, len(now), -1
	for i, j := 0, 0; i < len(old) && j < len(now); {
		switch cell := i*width + j; {
		case common[cell] == common[cell+1] && i == 0: // so that a stray twin far above is not taken for the first
			j++
		case old[i] == now[j].shortHash():
			ages[&now[j]] = wasBelow
			if i < above {
				ages[&now[j]] = wasAbove
			}
			// A stock phrase marks no spot, unless it continues a run.
			if i < above && (!now[j].isStock() || j == 0 || found.lastAbove == &now[j-1] && old[max(i-1, 0)] == now[j-1].shortHash()) {
				found.lastAbove = &now[j]
			}
			first, last = min(first, j), j
			i, j = i+1, j+1
		case common[cell+width] >= common[cell+1]:
			i++
		default:
			j++
		}
	}
	if len(s.Above) < 2*mostNearby {
		first = 0
	}
	if len(s.Below) < 2*mostNearby {
		last = len(now) - 1
	}
	for j := first; j <= last; j++ {
		if !ages[&now[j]].isUnmoved() {
			ages[&now[j]] = fresh
		}
	}
	found.ages = ages
	return found
}
