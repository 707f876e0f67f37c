package anchor

import (
	"fmt"
	"hash/crc32"
	"strings"
	"unicode/utf8"

	"github.com/palaver/palaver/dialogue/internal/program"
)

// Fingerprint is a hash of a site's kind and text. It is never 0.
type Fingerprint uint32

const (
	afterSpeaker = ": "
	cutMark      = "…" // between the start of a long text and its checksum
)

func anchorText(speaker, words string) string {
	if speaker != "" {
		words = speaker + afterSpeaker + words
	}
	if len(words) > longestText {
		words = fmt.Sprintf("%s%s%08x", words[:longestText], cutMark, crc32.ChecksumIEEE([]byte(words)))
	}
	if utf8.ValidString(words) {
		return words
	}
	return strings.ToValidUTF8(words, "")
}

// Readable returns an anchor's text without the checksum that ends a long one.
func Readable(text string) string {
	const checksum = 8
	if end := len(text) - checksum; len(text) > longestText && strings.HasSuffix(text[:end], cutMark) {
		return text[:end]
	}
	return text
}

// hash32 is a 32-bit FNV-1a hash, which takes strings in pieces without copying them.
type hash32 uint32

const fnvBasis hash32 = 2166136261

func (h hash32) add(text string) hash32 {
	for i := range len(text) {
		h = (h ^ hash32(text[i])) * 16777619
	}
	return h
}

func fingerprintOf(kind, text string) Fingerprint {
	return Fingerprint(max(fnvBasis.add(kind).add("\x00").add(text), 1))
}

// fingerprintSpoken is the fingerprint of anchorText, which it seldom has to build.
func fingerprintSpoken(kind program.SiteKind, speaker, words string) Fingerprint {
	if len(speaker)+len(afterSpeaker)+len(words) > longestText || !utf8.ValidString(speaker) || !utf8.ValidString(words) {
		return fingerprintOf(kind.String(), anchorText(speaker, words))
	}
	hash := fnvBasis.add(kind.String()).add("\x00")
	if speaker != "" {
		hash = hash.add(speaker).add(afterSpeaker)
	}
	return Fingerprint(max(hash.add(words), 1))
}
