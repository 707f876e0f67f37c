package check

import (
	"cmp"
	"regexp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/image/colornames"

	"github.com/palaver/palaver/dialogue/internal/markuptext"
	"github.com/palaver/palaver/dialogue/internal/program"
	"github.com/palaver/palaver/dialogue/internal/source"
	"github.com/palaver/palaver/dialogue/markup"
	"github.com/palaver/palaver/dialogue/unstable/styles"
)

// checkMarks finds markup that is sound and does not do what it seems to.
func (c *checker) checkMarks() {
	for _, site := range c.Sites {
		if site.Text == nil || site.Text.Verbatim || site.Block.Dialect == nil || !c.hasRoom(Slip) || !c.hasRoom(Markup) {
			continue
		}
		c.checkTagsInBraces(site)
		for _, span := range site.Text.Styled.Spans {
			c.checkColor(site, span)
			if site.Block.Language.Markup == markuptext.Marks {
				c.checkEmphasis(site, span)
			}
		}
	}
}

func (c *checker) checkColor(site *program.Site, span markup.Span) {
	style, written := span.Style()
	written = strings.Trim(written, `"'`)
	if !markuptext.TakesColor(strings.ToLower(style)) || written == "" || hasHole(written) || markuptext.IsStyle(strings.ToLower(written)) {
		return
	}
	if _, ok := styles.ParseColor(written); ok {
		return
	}
	// A theme can name further colours.
	const anyColor = "; use a CSS name such as gold, or #RRGGBB"
	if hint := source.Suggest(written, slices.Values(colornames.Names)); hint != "" || written[0] == '#' {
		c.report(Warning, Markup, findInText(site, written, 0), "%.80q is no colour%s", written, cmp.Or(hint, anyColor))
	} else {
		c.report(Note, Markup, findInText(site, written, 0), "%.80q is no colour unless the game's theme defines it%s", written, anyColor)
	}
}

// tagInBraces matches the end of one of Ren'Py's styles, or one of its pauses.
var tagInBraces = regexp.MustCompile(`\{(?:/([a-z]+)|(?:w|p|nw)(?:=[\d.]+)?|fast)\}`)

func (c *checker) checkTagsInBraces(site *program.Site) {
	match := tagInBraces.FindStringSubmatch(site.Text.Styled.Plain)
	// One that is escaped is meant as text.
	if match == nil || strings.Contains(site.Text.Source, `\`+match[0][:2]) || site.Block.Language.Markup == markuptext.BBCode {
		return
	}
	if style := match[1]; style == "" {
		c.report(Warning, Markup, findInText(site, match[0], 0), "this shows as text; in this language a pause is written {pause=1:}, and a wait for the player {wait:}")
	} else if markuptext.IsStyle(style) {
		c.report(Warning, Markup, findInText(site, "{"+style, 0), "this shows as text; in this language a style is written {%s:…}", style)
	} else {
		c.report(Warning, Markup, findInText(site, match[0], 0), "this shows as text; in this language a style is written as in {bold:…}, with no closing tag")
	}
}

// checkEmphasis finds two marks that have made a pair by accident, as in "Yay~! Cake~!" or "^_^".
func (c *checker) checkEmphasis(site *program.Site, span markup.Span) {
	mark := markuptext.MarkOf(span.Name)
	inside := site.Text.Styled.Plain[span.Start:span.End]
	if mark == "" || inside == "" || hasHole(inside) || !strings.Contains(site.Text.Source, mark+inside+mark) {
		return
	}
	before, _ := utf8.DecodeLastRuneInString(site.Text.Styled.Plain[:span.Start])
	if isAccident(mark, before, inside) {
		c.report(Note, Slip, findInText(site, mark+inside, 0), `this %s and the next one are not shown, and make %.40q %s; to show the mark, write \%[1]s`,
			mark, inside, span.Name)
	}
}

// isAccident judges a pair of marks by what stands before it and within it.
func isAccident(mark string, before rune, inside string) bool {
	first, _ := utf8.DecodeRuneInString(inside)
	switch mark {
	case "*": // 2*3*4
		return unicode.IsDigit(before) && unicode.IsDigit(first)
	case "_": // -_- and >_<
		return first == before && !markuptext.IsWordy(first) && first != '.' || before == '>' && first == '<'
	}
	if strings.ContainsFunc(inside, unicode.IsSpace) {
		// Raised or lowered words start where a word does.
		return !markuptext.IsWordy(first) || before != utf8.RuneError && !unicode.IsSpace(before)
	}
	// What is raised or lowered is mostly part of a formula, an ordinal or a footnote's sign.
	return strings.ContainsRune(".,", first) || strings.ContainsFunc(inside, func(r rune) bool {
		return !unicode.In(r, unicode.Digit, unicode.Latin, unicode.Greek, unicode.Cyrillic) && !strings.ContainsRune("+-−=()[]/.,*®™©†‡°′", r)
	})
}
