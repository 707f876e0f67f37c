// Package anchor describes sites by what the writer wrote, and finds them again
// after the scripts have been edited.
//
// Sites form a tree: blocks at the top, then what is nested in menus, options,
// variations and the like. An Anchor is a site's kind and words, a short hash (a
// fingerprint) of each of its neighbours and children, and a link to its parent's
// anchor. Finding goes down the tree, so an option is looked for in the menu
// that its own menu has become. The results are exact only where there can be no
// doubt; a likeness is always owned up to, and a tie is a loss.
package anchor

import (
	"cmp"
	"fmt"
	"hash/crc32"
	"hash/fnv"
	"strings"

	"github.com/palaver/palaver/dialogue/internal/program"
	"github.com/palaver/palaver/dialogue/internal/source"
)

// Anchor describes a site. Anchors are in players' saves, so neither their
// fields nor the way that words and fingerprints are made may change.
type Anchor struct {
	Kind string `json:"kind"`
	// In is the parent's place in the list of anchors, from 1; 0 for a block.
	In   int    `json:"-"`
	File string `json:"file,omitempty"` // blocks only
	Unit string `json:"unit,omitempty"`
	ID   string `json:"id,omitempty"`
	Text string `json:"text,omitempty"`

	Before Fingerprint   `json:"before,omitempty"` // 0 for the first among its siblings
	After  Fingerprint   `json:"after,omitempty"`
	Inside []Fingerprint `json:"inside,omitempty"`
	// Branch stands for the conditions that it is under, within its parent.
	Branch program.Branch `json:"branch,omitempty"`

	// Twins counts its other siblings of this kind and text, and Nth those before it.
	Twins int `json:"twins,omitempty"`
	Nth   int `json:"nth,omitempty"`
	// Shared says that its file had another site of this kind and text.
	Shared bool `json:"shared,omitempty"`
}

// Fingerprint is a hash of a site's kind and text. It is never 0.
type Fingerprint uint32

const (
	longestText = 160 // bytes of a site's words that an anchor keeps
	mostInside  = 12  // fingerprints of a block's or branch's children
	mostItems   = 64  // fingerprints of a menu's options or a variation's items
)

// Outline is a program's sites as a tree.
type Outline struct {
	Program       *program.Program
	nodes         []node  // by site
	roots         []*node // blocks
	byFingerprint map[Fingerprint][]*node
	byID          map[string][]*node
	hashes        map[*source.File]string
	// The files that have blocks: by their path, and by its last element.
	byPath map[string]*source.File
	byName map[string][]*source.File
	byHash map[string][]*source.File // made when a file has gone
}

type node struct {
	site          *program.Site
	text          string
	fingerprint   Fingerprint
	parent, block *node
	before, after *node
	children      []*node
	nth, twins    int
	shared        bool
}

// NewOutline reads a program's tree.
func NewOutline(p *program.Program) *Outline {
	o := &Outline{Program: p, nodes: make([]node, len(p.Sites)),
		byFingerprint: make(map[Fingerprint][]*node, len(p.Sites)), byID: map[string][]*node{}, hashes: map[*source.File]string{}}
	for i, site := range p.Sites {
		n := &o.nodes[i]
		n.site, n.block = site, &o.nodes[site.Block.Entry.Index]
		siblings := &o.roots
		if parent := Parent(site); parent != nil {
			n.parent = &o.nodes[parent.Index]
			siblings = &n.parent.children
		}
		if len(*siblings) > 0 {
			if last := (*siblings)[len(*siblings)-1]; last.sameFile(n) {
				n.before, last.after = last, n
			}
		}
		*siblings = append(*siblings, n)
	}
	// Backwards, since an item takes its words from its first child.
	for i := len(o.nodes) - 1; i >= 0; i-- {
		n := &o.nodes[i]
		n.text = n.words()
		n.fingerprint = fingerprintOf(n.site.Kind.String(), n.text)
	}
	for i := range o.nodes {
		n := &o.nodes[i]
		o.byFingerprint[n.fingerprint] = append(o.byFingerprint[n.fingerprint], n)
		if id := n.id(); id != "" {
			o.byID[id] = append(o.byID[id], n)
		}
	}
	o.countTwins()
	o.indexFiles()
	return o
}

// Parent is the site that another is nested in, or else its block's entry. It is
// nil for an entry.
func Parent(site *program.Site) *program.Site {
	if site.Kind == program.SiteEntry {
		return nil
	}
	return cmp.Or(site.Parent, site.Block.Entry)
}

func (o *Outline) countTwins() {
	type inFile struct {
		file *source.File
		unit string
	}
	type inParent struct {
		inFile
		parent *node
	}
	for _, alike := range o.byFingerprint {
		if len(alike) == 1 {
			continue
		}
		files, parents := map[inFile]int{}, map[inParent]int{}
		group := func(n *node) inParent { return inParent{inFile{n.site.Block.File, n.site.Block.Unit}, n.parent} }
		for _, n := range alike {
			n.nth = parents[group(n)]
			parents[group(n)]++
			files[group(n).inFile]++
		}
		for _, n := range alike {
			n.twins, n.shared = parents[group(n)]-1, files[group(n).inFile] > 1
		}
	}
}

func (n *node) sameFile(other *node) bool {
	return n.site.Block.File == other.site.Block.File && n.site.Block.Unit == other.site.Block.Unit
}

func (n *node) id() string {
	if n.site.Text == nil {
		return ""
	}
	return n.site.Text.ID
}

func (n *node) words() string {
	site := n.site
	words := cmp.Or(site.Content, site.Name)
	switch text := site.Text; {
	case text != nil && text.Source != "" && text.Character != "":
		words = text.Character + ": " + text.Source
	case text != nil && text.Source != "":
		words = text.Source
	case site.Kind == program.SiteMenu:
		return ""
	case site.Kind == program.SiteItem && words == "" && len(n.children) > 0:
		return n.children[0].text
	}
	if len(words) > longestText {
		words = fmt.Sprintf("%s…%08x", words[:longestText], crc32.ChecksumIEEE([]byte(words)))
	}
	return strings.ToValidUTF8(words, "")
}

func fingerprintOf(kind, text string) Fingerprint {
	hash := fnv.New32a()
	hash.Write([]byte(kind))
	hash.Write([]byte{0})
	hash.Write([]byte(text))
	return Fingerprint(max(hash.Sum32(), 1))
}

func (n *node) fingerprintOrNone() Fingerprint {
	if n == nil {
		return 0
	}
	return n.fingerprint
}

// inside lists the fingerprints of a node's first children. A child with no words of
// its own, such as an untitled menu, gives its own first child's instead.
func (n *node) inside(limit int) []Fingerprint {
	var fingerprints []Fingerprint
	for _, child := range n.children[:min(len(n.children), limit)] {
		for child.text == "" && len(child.children) > 0 {
			child = child.children[0]
		}
		fingerprints = append(fingerprints, child.fingerprint)
	}
	return fingerprints
}

// Describe returns a site's anchor, without In.
func (o *Outline) Describe(site *program.Site) Anchor {
	n := &o.nodes[site.Index]
	a := Anchor{Kind: site.Kind.String(), ID: n.id(), Text: n.text, Before: n.before.fingerprintOrNone(), After: n.after.fingerprintOrNone(),
		Branch: site.Branch, Twins: n.twins, Nth: n.nth, Shared: n.shared}
	if len(site.Items) > 0 {
		a.Inside = n.inside(mostItems)
	} else {
		a.Inside = n.inside(mostInside)
	}
	if n.parent == nil {
		a.File, a.Unit = site.Block.File.Path, site.Block.Unit
	}
	return a
}
