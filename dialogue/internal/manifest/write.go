package manifest

import (
	"bytes"
	"encoding/json"
	"strings"

	"github.com/palaver/palaver/dialogue/internal/source"
)

// Register returns a file's text with a game under its key "registered". The rest
// stays as it is written. The old text may be empty.
func Register(name, old string, g Game) (string, error) {
	text, hasMark := strings.CutPrefix(old, byteOrderMark)
	file := source.NewFile(name, text)
	if _, mistake := Parse(file); mistake != nil {
		return "", mistake
	}
	var compact bytes.Buffer
	encoder := json.NewEncoder(&compact)
	encoder.SetEscapeHTML(false)
	if err := encoder.Encode(g); err != nil {
		return "", err
	}
	before, after := cutRegistered(file.Text)
	text = before + layOut(strings.TrimSpace(compact.String())) + after
	if strings.Contains(old, "\r\n") {
		text = strings.ReplaceAll(text, "\n", "\r\n")
	}
	if hasMark {
		text = byteOrderMark + text
	}
	return text, nil
}

// cutRegistered splits a sound file around the value of "registered", and adds that key if it must.
func cutRegistered(text string) (before, after string) {
	const key = "\n  \"registered\": "
	decoder := json.NewDecoder(strings.NewReader(text))
	if opening, _ := decoder.Token(); opening == nil || !decoder.More() {
		return "{" + key, "\n}\n"
	}
	end := 0
	for decoder.More() {
		// Parse has found no mistake.
		name, _ := decoder.Token()
		var value json.RawMessage
		_ = decoder.Decode(&value)
		end = int(decoder.InputOffset())
		if strings.EqualFold(name.(string), "registered") {
			return text[:end-len(value)], text[end:]
		}
	}
	return text[:end] + "," + key, "\n}\n"
}

// layOut gives each variable, event, function and speaker a line, so that changes are easy to review.
func layOut(compact string) string {
	const deepestBroken = 2
	var out strings.Builder
	var broken []bool // for each bracket that is open
	breakLine := func(depth int) { out.WriteString("\n" + strings.Repeat("  ", depth+1)) }
	quoted, escaped := false, false
	for i := range len(compact) {
		c, depth := compact[i], len(broken)
		if !quoted && (c == '}' || c == ']') {
			if broken[depth-1] {
				breakLine(depth - 1)
			}
			broken = broken[:depth-1]
		}
		out.WriteByte(c)
		switch {
		case quoted:
			quoted, escaped = escaped || c != '"', !escaped && c == '\\'
		case c == '"':
			quoted = true
		case c == '{' || c == '[':
			broken = append(broken, c == '{' && depth < deepestBroken && compact[i+1] != '}')
			if broken[depth] {
				breakLine(depth + 1)
			}
		case c == ',' && broken[depth-1]:
			breakLine(depth)
		case c == ',' || c == ':':
			out.WriteByte(' ')
		}
	}
	return out.String()
}
