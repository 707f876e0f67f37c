package source

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"strings"
	"unicode"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/palaver/palaver/dialogue/internal/codepage"
	"golang.org/x/text/encoding/charmap"
)

// EncodingError says that a file's encoding cannot be told.
type EncodingError struct {
	Line   int // of the first byte in doubt, from 1
	Reason string
}

func (e *EncodingError) Error() string {
	return fmt.Sprintf("cannot tell the file's encoding: %s; save it as UTF-8", e.Reason)
}

// NewEncodingError is about the byte at an offset.
func NewEncodingError(data []byte, at int, reason string) error {
	return &EncodingError{bytes.Count(data[:at], []byte("\n")) + 1, reason}
}

// AboutEncoding places an error from decoding in its file.
func AboutEncoding(name string, err error) *Diagnostic {
	d := &Diagnostic{File: name, Message: err.Error()}
	if encoding, ok := errors.AsType[*EncodingError](err); ok {
		d.Line, d.Column = encoding.Line, 1
	}
	return d
}

// Decode reads UTF-8, UTF-16 or Windows-1252, with or without a byte-order
// mark. It refuses, with an *EncodingError, what it would likely show garbled.
func Decode(data []byte) (string, error) {
	text, _, err := decodeScript(data)
	return text, err
}

// decodeScript also returns any doubt about Windows-1252 that is too slight to refuse the file for.
func decodeScript(data []byte) (text string, slight, err error) {
	text, err = DecodeWith(data, func(data []byte) (string, error) {
		if at := firstOddInWindows1252(data); at >= 0 {
			return "", NewEncodingError(data, at, "it is neither UTF-8, UTF-16 nor Windows-1252")
		}
		if doubt, likelyNot := codepage.DoubtWestern(data); likelyNot {
			return "", NewEncodingError(data, doubt.Offset, doubt.Reason)
		} else if doubt != nil {
			slight = NewEncodingError(data, doubt.Offset, doubt.Reason+", and it is read as the first")
		}
		return codepage.Decode(data, charmap.Windows1252), nil
	})
	return text, slight, err
}

// DecodeWith reads UTF-8 or UTF-16, and leaves any other text to legacy.
func DecodeWith(data []byte, legacy func([]byte) (string, error)) (string, error) {
	switch {
	case bytes.HasPrefix(data, []byte{0xFF, 0xFE, 0, 0}), bytes.HasPrefix(data, []byte{0, 0, 0xFE, 0xFF}):
		return "", &EncodingError{1, "it looks like UTF-32"}
	case bytes.HasPrefix(data, []byte{0xFF, 0xFE}):
		return decodeUTF16(data[2:], binary.LittleEndian)
	case bytes.HasPrefix(data, []byte{0xFE, 0xFF}):
		return decodeUTF16(data[2:], binary.BigEndian)
	case bytes.IndexByte(data, 0) >= 0:
		if order := guessByteOrder(data); order != nil {
			return decodeUTF16(data, order)
		}
		return "", NewEncodingError(data, bytes.IndexByte(data, 0), "it holds zero bytes, as text does not")
	}
	data, marked := bytes.CutPrefix(data, []byte("\ufeff"))
	if utf8.Valid(data) {
		return string(data), nil
	}
	firstBad, bad, good := surveyUTF8(data)
	if marked || good >= bad {
		return "", NewEncodingError(data, firstBad, "it is UTF-8 except for some bytes, the first of them on this line")
	}
	return legacy(data)
}

// guessByteOrder tells unmarked UTF-16 by the zero halves of its ASCII.
func guessByteOrder(data []byte) binary.ByteOrder {
	var zeros [2]int
	for i, b := range data {
		// The zero half of an ideographic space is on the other side.
		if b == 0 && i^1 < len(data) && data[i^1] != 0x30 {
			zeros[i%2]++
		}
	}
	switch {
	case len(data)%2 != 0 || max(zeros[0], zeros[1])*16 < len(data):
		return nil
	case zeros[1] > 4*zeros[0]:
		return binary.LittleEndian
	case zeros[0] > 4*zeros[1]:
		return binary.BigEndian
	}
	return nil
}

func decodeUTF16(data []byte, order binary.ByteOrder) (string, error) {
	var text strings.Builder
	broken := func() error {
		return &EncodingError{strings.Count(text.String(), "\n") + 1, "it starts as UTF-16 but breaks on this line"}
	}
	for ; len(data) >= 2; data = data[2:] {
		r := rune(order.Uint16(data))
		if utf16.IsSurrogate(r) {
			if data = data[2:]; len(data) < 2 {
				return "", broken()
			}
			if r = utf16.DecodeRune(r, rune(order.Uint16(data))); r == utf8.RuneError {
				return "", broken()
			}
		}
		if r == 0 {
			return "", broken()
		}
		text.WriteRune(r)
	}
	if len(data) > 0 {
		return "", broken()
	}
	return text.String(), nil
}

// surveyUTF8 counts invalid bytes and valid sequences of several bytes.
func surveyUTF8(data []byte) (firstBad, bad, good int) {
	for at := 0; at < len(data); {
		r, size := utf8.DecodeRune(data[at:])
		switch {
		case size > 1:
			good++
		case r == utf8.RuneError:
			if bad++; bad == 1 {
				firstBad = at
			}
		}
		at += size
	}
	return firstBad, bad, good
}

// firstOddInWindows1252 finds a byte that no Western text would have there, or
// returns -1. Any bytes decode in a single-byte code page, so this is all that
// tells it from Cyrillic, Central European, Mac or East Asian ones: those come
// out as heaps of accents, or as symbols and capitals inside words.
func firstOddInWindows1252(data []byte) int {
	const punctuation = "‘’“”„‚‹›«»–—…·´•€£¥°×\u00a0\u00ad"
	at := func(i int) rune {
		if i < 0 || i >= len(data) {
			return ' '
		}
		return charmap.Windows1252.DecodeByte(data[i])
	}
	heap := 0 // different non-ASCII characters in a row
	for i, b := range data {
		if b < utf8.RuneSelf {
			heap = 0
			continue
		}
		before, r, after := at(i-1), at(i), at(i+1)
		isPunctuation := strings.ContainsRune(punctuation, r)
		if !isPunctuation && r != before {
			heap++
		}
		switch {
		case r == utf8.RuneError, unicode.IsControl(r), r == 'ƒ', heap >= 4,
			unicode.IsUpper(r) && unicode.IsLower(before),
			!unicode.IsLetter(r) && !isPunctuation && unicode.IsLetter(before) && unicode.IsLetter(after):
			return i
		}
	}
	return -1
}
