package anchor

import (
	"slices"
	"strings"
	"unicode"

	"github.com/palaver/palaver/dialogue/internal/program"
	"github.com/palaver/palaver/dialogue/internal/source"
)

// search adds a file, which may be nil, to those in which candidates are looked for.
// known, which may be nil too, is what the save knows of it.
func (f *finder) search(file *source.File, known *knownWords) {
	if f.searched[file] != nil {
		return
	}
	for _, t := range f.treesOf(file) {
		if oldSpeakers := known.oldSpeakers(t.read(nil)); len(oldSpeakers) > 0 {
			t = (&tree{unit: t.unit, blocks: t.blocks}).read(oldSpeakers)
		}
		f.searched[file] = append(f.searched[file], t)
		for i := range t.nodes {
			n := &t.nodes[i]
			f.byFingerprint[n.fingerprint] = insertBySite(f.byFingerprint[n.fingerprint], n)
			if id := n.id(); id != "" {
				f.byID[id] = insertBySite(f.byID[id], n)
			}
			if n.before == nil || n.before.site.Branch != n.site.Branch {
				f.branches[branchKey{n.parent, n.site.Branch}] = true
			}
		}
	}
}

func insertBySite(nodes []*node, n *node) []*node {
	at, _ := slices.BinarySearchFunc(nodes, n, bySite)
	return slices.Insert(nodes, at, n)
}

// treeWith returns the tree that a node belongs to.
func (f *finder) treeWith(n *node) *tree {
	for _, t := range f.searched[n.site.Block.File] {
		if t.unit == n.site.Block.Unit {
			return t
		}
	}
	return f.treeOf(n.site.Block)
}

// searchEditedFiles searches the files that the anchors were in, if they have changed.
func (f *finder) searchEditedFiles(threads map[int]*Surroundings) {
	known := map[*source.File]*knownWords{}
	for i := range f.saved {
		s := &f.saved[i]
		if s.file == nil || s.unchanged {
			continue
		}
		if known[s.file] == nil {
			known[s.file] = &knownWords{fingerprints: map[Fingerprint]bool{}}
		}
		known[s.file].add(s.Kind, s.Text, s.Before, s.After)
		known[s.file].add(s.Kind, s.Text, s.Inside...)
		if around := threads[i]; around != nil {
			for _, n := range slices.Concat(around.Earlier, around.Later) {
				known[s.file].add(n.Kind, n.Text)
			}
		}
	}
	for _, file := range f.Outline.files {
		if known[file] != nil {
			f.search(file, known[file])
		}
	}
}

// searchOtherFiles searches the files to which missing anchors may have moved, and
// reports whether there were any. To scan a file's text costs much less than to outline it.
func (f *finder) searchOtherFiles() (widened bool) {
	const mostPhrases = 32
	var phrases []string
	everywhere := false
	for i := range f.saved {
		switch s := &f.saved[i]; {
		case s.found != nil && (s.parent != nil || s.says(s.found)):
		case s.file == nil:
			everywhere = true
		case s.ID != "":
			phrases = append(phrases, s.ID)
		case s.Text != "":
			phrases = append(phrases, longestPhrase(s.Text))
		}
	}
	slices.Sort(phrases)
	phrases = slices.Compact(phrases)
	for _, file := range f.Outline.files {
		mentions := func(phrase string) bool { return phrase != "" && strings.Contains(file.Text, phrase) }
		if f.searched[file] == nil && !f.kept[f.Program.ModuleOf(file)] && (everywhere || len(phrases) > mostPhrases || slices.ContainsFunc(phrases, mentions)) &&
			(f.hashes[file.Path] == "" || f.hashes[file.Path] != f.Hash(file)) {
			f.search(file, nil)
			widened = true
		}
	}
	return widened
}

// longestPhrase returns the longest part of a text that no language would have to escape.
func longestPhrase(text string) (longest string) {
	isMark := func(r rune) bool { return r != ' ' && !unicode.IsLetter(r) && !unicode.IsDigit(r) }
	for phrase := range strings.FieldsFuncSeq(Readable(text), isMark) {
		if phrase = strings.TrimSpace(phrase); len(phrase) > len(longest) {
			longest = phrase
		}
	}
	return longest
}

// knownWords is what a save knows of a file's words.
type knownWords struct {
	speakers     []string
	fingerprints map[Fingerprint]bool
}

func (k *knownWords) add(kind, text string, others ...Fingerprint) {
	const mostSpeakers = 32
	if speaker, _ := cutSpeaker(text); speaker != "" && len(k.speakers) < mostSpeakers && !slices.Contains(k.speakers, speaker) {
		k.speakers = append(k.speakers, speaker)
	}
	k.fingerprints[fingerprintOf(kind, text)] = true
	for _, fingerprint := range others {
		k.fingerprints[fingerprint] = true
	}
}

// oldSpeakers finds the sites whose speaker has been renamed. A new name changes every
// fingerprint, so each name that has left the file is tried on the words that are there now.
func (k *knownWords) oldSpeakers(t *tree) map[*program.Site]*string {
	if k == nil {
		return nil
	}
	var spoken []*node
	present := map[string]bool{}
	for i := range t.nodes {
		if text := t.nodes[i].site.Text; text != nil && text.Source != "" && text.Character != "" {
			spoken, present[text.Character] = append(spoken, &t.nodes[i]), true
		}
	}
	renamed := map[*program.Site]*string{}
	for _, old := range k.speakers {
		if present[old] {
			continue
		}
		// A line that is said once is much better evidence than "Yes."
		votes, best := map[string]int{}, ""
		for _, n := range spoken {
			text := n.site.Text
			if !k.fingerprints[n.fingerprint] && k.fingerprints[fingerprintSpoken(n.site.Kind, old, text.Source)] {
				votes[text.Character] += len(text.Source) * (1 + 3*weight(!n.shared))
				if votes[text.Character] > votes[best] {
					best = text.Character
				}
			}
		}
		for _, n := range spoken {
			if n.site.Text.Character == best && !k.fingerprints[n.fingerprint] {
				renamed[n.site] = &old
			}
		}
	}
	return renamed
}
