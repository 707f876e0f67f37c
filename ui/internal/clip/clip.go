// Package clip bounds the texts that are laid out, since a huge one would hang a
// frame and take hundreds of times its size in memory.
package clip

import (
	"unicode/utf8"

	"github.com/palaver/palaver/dialogue/markup"
)

// MostBytes is the limit of a text with its markup: well over a hundred pages.
const MostBytes = 32 << 10

const mostLabelBytes = 8 << 10

// Label cuts words that hold no markup, such as a name or a message.
func Label(words string) string { return cut(words, mostLabelBytes) }

func cut(words string, most int) string {
	if len(words) <= most {
		return words
	}
	for i := 1; i < utf8.UTFMax && !utf8.RuneStart(words[most]); i++ {
		most--
	}
	return words[:most] + "…"
}

func sizeOf(span markup.Span) int { return 1 + len(span.Name) + len(span.Value) }

// TooLong reports whether a text is over the limit.
func TooLong(text markup.Text) bool {
	size := len(text.Plain)
	for _, span := range text.Spans {
		size += sizeOf(span)
	}
	return size > MostBytes
}

// Text cuts a text that is too long. The spans beyond the cut move to its end, so
// that their events still fire.
func Text(text markup.Text) markup.Text {
	if !TooLong(text) {
		return text
	}
	short, room := markup.Text{Plain: cut(text.Plain, MostBytes)}, MostBytes
	for _, span := range text.Spans {
		if sizeOf(span) <= room {
			span.Start, span.End = min(span.Start, len(short.Plain)), min(span.End, len(short.Plain))
			short.Spans, room = append(short.Spans, span), room-sizeOf(span)
		}
	}
	return short
}
