package ui

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"slices"
	"strings"
	"unicode/utf8"
)

// jsonNode is a JSON value that knows its place, for messages.
type jsonNode struct {
	key    string // in its object
	offset int    // of the key, or else of the value
	// token is a string, float64, bool or nil, or the json.Delim that opens children.
	token    json.Token
	children []*jsonNode
}

func (n *jsonNode) isObject() bool { return n.token == json.Delim('{') }
func (n *jsonNode) isList() bool   { return n.token == json.Delim('[') }

// member returns an object's last member of a name, in any letter case, or nil.
func (n *jsonNode) member(key string) *jsonNode {
	for _, child := range slices.Backward(n.children) {
		if strings.EqualFold(child.key, key) {
			return child
		}
	}
	return nil
}

// jsonFile is the text of a JSON file.
type jsonFile struct {
	name string
	data []byte
}

func readJSON(files fs.FS, name string) (jsonFile, error) {
	data, err := readThemePart(files, name)
	return jsonFile{name, bytes.TrimPrefix(data, []byte("\ufeff"))}, err
}

func (f jsonFile) errorAt(offset int, err error) error {
	before := f.data[:max(0, min(offset, len(f.data)))]
	column := 1 + utf8.RuneCount(before[bytes.LastIndexByte(before, '\n')+1:])
	return fmt.Errorf("%s:%d:%d: %w", f.name, 1+bytes.Count(before, []byte("\n")), column, err)
}

func (f jsonFile) parse() (*jsonNode, error) {
	// Only a whole decoding gives the true place of a mistake, and limits the nesting.
	if err := json.Unmarshal(f.data, new(json.RawMessage)); err != nil {
		offset := 0
		if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
			offset = int(syntax.Offset) - 1
		}
		return nil, f.errorAt(offset, fmt.Errorf("this is not JSON: %w; look for a missing or spare comma, quote or bracket", err))
	}
	return f.parseValue(json.NewDecoder(bytes.NewReader(f.data)), false)
}

func (f jsonFile) parseValue(d *json.Decoder, keyed bool) (n *jsonNode, err error) {
	n = &jsonNode{offset: len(f.data) - len(bytes.TrimLeft(f.data[d.InputOffset():], " \t\r\n,:"))}
	if keyed {
		key, _ := d.Token() // the syntax has been checked
		n.key, _ = key.(string)
	}
	if n.token, err = d.Token(); err != nil {
		return nil, f.errorAt(n.offset, err)
	}
	if !n.isObject() && !n.isList() {
		return n, nil
	}
	for d.More() {
		child, err := f.parseValue(d, n.isObject())
		if err != nil {
			return nil, err
		}
		n.children = append(n.children, child)
	}
	_, err = d.Token()
	return n, err
}
