package program

import (
	"fmt"
	"hash/fnv"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/palaver/palaver/dialogue/internal/source"
)

// Key names a text in translation tables and in the log of read lines: its
// explicit id, or else its file's name with a hash of its block, speaker and
// words. Texts alike in all of these are numbered. Folders play no part, so a
// key is the same wherever the scripts are loaded from. Keys are in players'
// files and translators' tables: never change how they are made.
func (t *Text) Key() string {
	if t.Spoken != nil {
		t = t.Spoken
	}
	if t.ID != "" {
		return t.ID
	}
	block := t.Site.Block
	return block.program.keyIndex().ofFile(block.File).byText[t]
}

// TextByKey returns the first text with a key, or nil.
func (p *Program) TextByKey(key string) *Text {
	index := p.keyIndex()
	found := index.byID()[key]
	for file, keys := range index.files {
		if !strings.HasPrefix(key, keys.prefix) {
			continue
		}
		if t := index.ofFile(file).byKey[key]; t != nil && (found == nil || t.Site.Index < found.Site.Index) {
			found = t
		}
	}
	return found
}

// keyIndex makes the keys of a file when the first of them is needed, so that showing
// a line costs nothing for the rest of the project.
type keyIndex struct {
	files map[*source.File]*fileKeys
	byID  func() map[string]*Text
}

type fileKeys struct {
	prefix string    // of every key that is made for the file
	sites  [][]*Site // by block
	once   sync.Once
	byText map[*Text]string
	byKey  map[string]*Text
}

func (p *Program) keyIndex() *keyIndex {
	p.keysOnce.Do(func() {
		p.keys = keyIndex{files: map[*source.File]*fileKeys{}, byID: sync.OnceValue(p.textsByID)}
		for i, block := range p.Blocks {
			end := len(p.Sites)
			if i+1 < len(p.Blocks) {
				end = int(p.Blocks[i+1].Entry.Index)
			}
			keys := p.keys.files[block.File]
			if keys == nil {
				keys = &fileKeys{prefix: strings.TrimRight(block.keyOf(0), "0")}
				p.keys.files[block.File] = keys
			}
			keys.sites = append(keys.sites, p.Sites[block.Entry.Index:end])
		}
	})
	return &p.keys
}

// keyedText returns the text that takes its key from a site, or nil.
func keyedText(site *Site) *Text {
	if t := site.Text; t != nil && t.Site == site && t.Spoken == nil {
		return t
	}
	return nil
}

func (p *Program) textsByID() map[string]*Text {
	byID := map[string]*Text{}
	for _, site := range p.Sites {
		if t := keyedText(site); t != nil && t.ID != "" && byID[t.ID] == nil {
			byID[t.ID] = t
		}
	}
	return byID
}

func (index *keyIndex) ofFile(file *source.File) *fileKeys {
	keys := index.files[file]
	keys.once.Do(keys.fill)
	return keys
}

func (keys *fileKeys) fill() {
	type twins struct{ unit, key string }
	seen := map[twins]int{}
	keys.byText, keys.byKey = map[*Text]string{}, map[string]*Text{}
	for _, site := range slices.Concat(keys.sites...) {
		t, block := keyedText(site), site.Block
		if t == nil || t.ID != "" {
			continue
		}
		hash := fnv.New64a()
		hash.Write([]byte(block.Name + "\x00" + t.Character + "\x00" + t.Source))
		key := block.keyOf(hash.Sum64())
		group := twins{block.Unit, key}
		if seen[group]++; seen[group] > 1 {
			key += "_" + strconv.Itoa(seen[group])
		}
		keys.byText[t] = key
		if keys.byKey[key] == nil {
			keys.byKey[key] = t
		}
	}
}

func (b *Block) keyOf(hash uint64) string {
	key := fmt.Sprintf("%s_%010x", b.File.Name(), (hash^hash>>40)&(1<<40-1))
	if b.Language != nil && b.Language.KeyAsID != nil {
		return b.Language.KeyAsID(key)
	}
	return key
}
