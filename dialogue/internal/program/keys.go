package program

import (
	"fmt"
	"hash/fnv"
	"strconv"
	"strings"
	"sync"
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
	return t.Site.Block.code.madeKeys().byText[t]
}

// TextByKey returns the first text with a key, or nil.
func (p *Program) TextByKey(key string) *Text {
	found := p.textByID(key)
	for _, m := range p.Modules {
		for _, code := range m.files {
			if code.blocks == nil || !strings.HasPrefix(key, code.keys.prefix) {
				continue
			}
			if t := code.madeKeys().byKey[key]; t != nil && (found == nil || found.Site.Block.Module() == m && t.Site.Index < found.Site.Index) {
				found = t
			}
		}
	}
	return found
}

// fileKeys are made when the first of them is needed, so that showing a line costs
// nothing for the rest of the project.
type fileKeys struct {
	prefix string // of every key that is made for the file
	once   sync.Once
	byText map[*Text]string
	byKey  map[string]*Text
}

// keyedText returns the text that takes its key from a site, or nil.
func keyedText(site *Site) *Text {
	if t := site.Text; t != nil && t.Site == site && t.Spoken == nil {
		return t
	}
	return nil
}

func (code *fileCode) madeKeys() *fileKeys {
	code.keys.once.Do(func() { code.keys.fill(code.blocks) })
	return &code.keys
}

func (keys *fileKeys) fill(blocks []*Block) {
	type twins struct{ unit, key string }
	seen := map[twins]int{}
	keys.byText, keys.byKey = map[*Text]string{}, map[string]*Text{}
	var sites []*Site
	for _, block := range blocks {
		sites = append(sites, block.Sites...)
	}
	for _, site := range sites {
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
