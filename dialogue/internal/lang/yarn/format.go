package yarn

import (
	"fmt"
	"math"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/palaver/palaver/dialogue/internal/program"
)

// formatValue is .NET's composite formatting, in the invariant culture, for one value.
func formatValue(_ program.Play, args []program.Value) (program.Value, error) {
	const longest = 1 << 20
	var out strings.Builder
	for rest := args[0].String(); rest != ""; {
		i := strings.IndexAny(rest, "{}")
		if i < 0 {
			out.WriteString(rest)
			break
		}
		out.WriteString(rest[:i])
		if rest = rest[i:]; len(rest) > 1 && rest[1] == rest[0] {
			out.WriteByte(rest[0])
			rest = rest[2:]
			continue
		}
		item, after, closed := strings.Cut(rest, "}")
		text, ok := formatItem(item, args[1])
		if !closed || !ok || out.Len() > longest {
			return program.Value{}, fmt.Errorf("cannot use %.40q; write {0}, or a form such as {0:F2}, {0:N0} or {0:000}, and {{ for a brace", rest)
		}
		out.WriteString(text)
		rest = after
	}
	return program.String(out.String()), nil
}

// formatItem reads "{0" ["," width] [":" form].
func formatItem(item string, v program.Value) (text string, ok bool) {
	item, form, _ := strings.Cut(item, ":")
	item, writtenWidth, hasWidth := strings.Cut(item, ",")
	width, err := strconv.ParseInt(strings.TrimSpace(writtenWidth), 10, 8)
	if strings.TrimSpace(item) != "{0" || hasWidth && err != nil {
		return "", false
	}
	shown, _ := program.ToDisplayText.Apply(v) // which never fails
	text, ok = shown.String(), true
	if n := v.Number(); form != "" && v.IsNumber() && n-n == 0 { // and is finite
		text, ok = formatNumber(n, form)
	}
	padding := strings.Repeat(" ", max(int(max(width, -width))-utf8.RuneCountInString(text), 0))
	if width < 0 {
		return text + padding, ok
	}
	return padding + text, ok
}

func formatNumber(n float64, form string) (text string, ok bool) {
	count, err := strconv.ParseUint(form[1:], 10, 6)
	if isLetter := 'a' <= form[0]|0x20 && form[0]|0x20 <= 'z'; !isLetter || len(form) > 1 && err != nil {
		return formatByPicture(n, form), true
	}
	places := int(count)
	if len(form) == 1 {
		places = 2
	}
	switch form[0] | 0x20 {
	case 'f':
		return digits{places: places}.of(n), true
	case 'n':
		return digits{places: places, grouped: true}.of(n), true
	case 'p':
		return digits{places: places, grouped: true}.of(n*100) + " %", true
	case 'd':
		return digits{whole: int(count)}.of(n), n == math.Trunc(n)
	}
	return "", false
}

// formatByPicture reads a form such as "#,##0.0# km", in which a 0 is a digit
// that is always shown, and a # one that is shown if it matters.
func formatByPicture(n float64, form string) string {
	first, last := strings.IndexAny(form, "0#"), strings.LastIndexAny(form, "0#")
	if first < 0 {
		return form
	}
	if first > 0 && form[first-1] == '.' {
		first--
	}
	if strings.Contains(form, "%") {
		n *= 100
	}
	whole, fraction, _ := strings.Cut(form[first:last+1], ".")
	d := digits{whole: strings.Count(whole, "0"), places: len(fraction), grouped: strings.Contains(whole, ","), dropsZero: true}
	d.optional = d.places - len(strings.TrimRight(fraction, "#"))
	return form[:first] + d.of(n) + form[last+1:]
}

// digits says how a number is written.
type digits struct {
	whole     int // the fewest before the point
	places    int
	optional  int // of the places
	grouped   bool
	dropsZero bool // 0.5 is .5
}

func (d digits) of(n float64) string {
	const mostRounded = 22
	if d.places <= mostRounded {
		scale := math.Pow10(d.places)
		n = math.Round(n*scale) / scale // a half goes away from zero
	}
	whole, fraction, _ := strings.Cut(strconv.FormatFloat(math.Abs(n), 'f', d.places, 64), ".")
	if d.dropsZero && whole == "0" {
		whole = ""
	}
	whole = strings.Repeat("0", max(d.whole-len(whole), 0)) + whole
	var out strings.Builder
	if n < 0 {
		out.WriteByte('-')
	}
	for i := range len(whole) {
		if d.grouped && i > 0 && (len(whole)-i)%3 == 0 {
			out.WriteByte(',')
		}
		out.WriteByte(whole[i])
	}
	needed := d.places - d.optional
	if fraction = fraction[:needed] + strings.TrimRight(fraction[needed:], "0"); fraction != "" {
		out.WriteString("." + fraction)
	}
	return out.String()
}
