// Package jsontext appends JSON to a buffer, for the two places where
// encoding/json is most of the cost: transcripts and saves.
package jsontext

import (
	"strconv"
	"unicode/utf8"
)

// String appends a quoted string. Bytes that are not UTF-8 become U+FFFD.
func String(out []byte, s string) []byte {
	const hex = "0123456789abcdef"
	out = append(out, '"')
	copied := 0
	for i := 0; i < len(s); {
		if plain[s[i]] {
			i++
			continue
		}
		r, size := utf8.DecodeRuneInString(s[i:])
		// The two separators are escaped for readers that split lines at them.
		if size > 1 && r != '\u2028' && r != '\u2029' && r != '\u0085' {
			i += size
			continue
		}
		out = append(out, s[copied:i]...)
		switch r {
		case '"', '\\':
			out = append(out, '\\', byte(r))
		case '\n':
			out = append(out, `\n`...)
		case '\t':
			out = append(out, `\t`...)
		default:
			out = append(out, '\\', 'u', hex[r>>12], hex[r>>8&15], hex[r>>4&15], hex[r&15])
		}
		i += size
		copied = i
	}
	return append(append(out, s[copied:]...), '"')
}

var plain = func() (table [256]bool) {
	for b := ' '; b < utf8.RuneSelf; b++ {
		table[b] = b != '"' && b != '\\'
	}
	return table
}()

// Comma appends one, unless out has just opened an object or array.
func Comma(out []byte) []byte {
	if last := out[len(out)-1]; last == '{' || last == '[' {
		return out
	}
	return append(out, ',')
}

// Key appends a member's name, which must need no escapes, after a comma if one is due.
func Key(out []byte, name string) []byte {
	return append(append(append(Comma(out), '"'), name...), '"', ':')
}

// Member appends a string member, unless it is empty.
func Member(out []byte, name, value string) []byte {
	if value == "" {
		return out
	}
	return String(Key(out, name), value)
}

// Int appends a whole number as a member.
func Int[N ~int | ~int32 | ~int64](out []byte, name string, n N) []byte {
	return strconv.AppendInt(Key(out, name), int64(n), 10)
}
