package markuptext

import "strings"

// StartsHexColor reports whether the # at an offset is that of a BBCode tag such as
// [color=#f80]. Elsewhere, most languages start their own tags with it.
func StartsHexColor(text string, hash int) bool {
	const longestTag, longestColor = 80, len("rrggbbaa")
	before := text[max(hash-longestTag, 0):hash]
	opening := strings.LastIndexAny(before, "[]\n")
	if opening < 0 || before[opening] != '[' || !strings.HasSuffix(strings.TrimSuffix(before, `"`), "=") {
		return false
	}
	after := text[hash+1 : min(hash+1+longestTag, len(text))]
	rest := strings.TrimLeft(after, "0123456789abcdefABCDEF")
	digits, closing := len(after)-len(rest), strings.IndexAny(rest, "[]\n")
	return digits >= len("rgb") && digits <= longestColor && closing >= 0 && rest[closing] == ']' && strings.IndexByte(`]/" `, rest[0]) >= 0
}
