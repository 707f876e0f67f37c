package program

import (
	"fmt"
	"hash/fnv"
	"strconv"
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
	p := t.Site.Block.program
	p.keysOnce.Do(p.makeKeys)
	return p.keys[t]
}

// TextByKey returns the first text with a key, or nil.
func (p *Program) TextByKey(key string) *Text {
	p.keysOnce.Do(p.makeKeys)
	return p.byKey[key]
}

func (p *Program) makeKeys() {
	type twins struct{ unit, path, key string }
	seen := map[twins]int{}
	p.keys, p.byKey = map[*Text]string{}, map[string]*Text{}
	for _, site := range p.Sites {
		t, block := site.Text, site.Block
		if t == nil || t.Site != site || t.Spoken != nil {
			continue
		}
		key := t.ID
		if key == "" {
			hash := fnv.New64a()
			hash.Write([]byte(block.Name + "\x00" + t.Character + "\x00" + t.Source))
			sum := hash.Sum64()
			key = fmt.Sprintf("%s_%010x", block.File.Name(), (sum^sum>>40)&(1<<40-1))
			if block.Language != nil && block.Language.KeyAsID != nil {
				key = block.Language.KeyAsID(key)
			}
			group := twins{block.Unit, block.File.Path, key}
			if seen[group]++; seen[group] > 1 {
				key += "_" + strconv.Itoa(seen[group])
			}
		}
		p.keys[t] = key
		if p.byKey[key] == nil {
			p.byKey[key] = t
		}
	}
}
