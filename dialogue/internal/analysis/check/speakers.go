package check

import (
	"cmp"
	"maps"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/palaver/palaver/dialogue/action"
	"github.com/palaver/palaver/dialogue/internal/manifest"
	"github.com/palaver/palaver/dialogue/internal/markuptext"
	"github.com/palaver/palaver/dialogue/internal/program"
	"github.com/palaver/palaver/dialogue/internal/source"
)

// checkSpeakers finds misspelt speakers and moods in lines.
func (c *checker) checkSpeakers() {
	declared := map[string]bool{}
	for name := range c.declared.Speakers {
		declared[name] = true
	}
	for _, character := range c.Characters {
		declared[character.Alias] = true
	}
	lines := map[string][]*program.Site{} // by speaker
	for _, site := range c.Sites {
		if t := site.Text; t != nil && t.Character != "" && !c.checkClockTime(site) {
			c.checkMoods(site)
			if t.Name == nil && !declared[t.Character] {
				lines[t.Character] = append(lines[t.Character], site)
			}
		}
	}
	for _, name := range slices.Sorted(maps.Keys(lines)) {
		if c.hasRoom(Speaker) && len(declared) > 0 {
			c.checkUndeclaredSpeaker(name, lines[name], declared)
		}
	}
}

// speakerPos is where a line's speaker is named, if that is on the same line.
func speakerPos(site *program.Site) source.Pos {
	start := strings.LastIndexByte(site.Pos.File.Text[:site.Pos.Offset], '\n') + 1
	_, _, line := site.Pos.Locate()
	if i := strings.Index(line, site.Text.Character); i >= 0 {
		return site.Pos.File.At(start + i)
	}
	return site.Pos
}

func (c *checker) checkUndeclaredSpeaker(name string, lines []*program.Site, declared map[string]bool) {
	// The stage finds a character by its shown name too, in any case.
	if c.cast.actors[strings.ToLower(name)] != nil || c.cast.hasPicture(name, "") {
		return
	}
	first := lines[0]
	opening, _ := utf8.DecodeRuneInString(first.Text.Styled.Plain)
	switch meant := misspelt(name, declared); {
	case meant != "":
		// A name that is used often is more likely somebody else's.
		const mostSlips = 3
		if len(lines) > mostSlips && c.declared.Speakers == nil {
			c.report(Note, Speaker, speakerPos(first), "the speaker %.80q is not declared; did you mean %q?", name, meant)
			return
		}
		for _, site := range lines {
			c.report(Warning, Speaker, speakerPos(site), "the speaker %.80q is not declared; did you mean %q?", name, meant)
		}
	case first.Block.Language.ForNovels && len(lines) == 1 && unicode.IsLower(opening) && strings.ToLower(name) != name:
		c.report(Note, Speaker, speakerPos(first), `this line is spoken by somebody called %.80q; if it is narration, put a \ before the mark that follows that word`, name)
	case c.declared.Speakers != nil:
		c.report(Note, Speaker, speakerPos(first), "the game does not know the speaker %.80q; if the name is right, add it to the speakers in %s", name, manifest.Name)
	}
}

// misspelt returns the name that another is a slip away from, or "".
func misspelt(name string, names map[string]bool) string {
	const shortest = 3 // any two letters are close
	meant := source.Closest(name, maps.Keys(names))
	// "Guard 2" and "Guard B" are not "Guard 1" and "Guard A".
	stem := func(name string) string {
		if space := strings.LastIndexAny(name, " _"); space > 0 && space == len(name)-2 {
			return name[:space]
		}
		return strings.TrimRight(name, " _0123456789")
	}
	if !strings.EqualFold(name, meant) && (utf8.RuneCountInString(name) < shortest || stem(name) == stem(meant)) {
		return ""
	}
	return meant
}

// checkClockTime reports a speaker that is made by the colon of a time, as in "Meet me at 10:30".
func (c *checker) checkClockTime(site *program.Site) (found bool) {
	isDigit := func(b byte) bool { return b >= '0' && b <= '9' }
	name := site.Text.Character
	if !isDigit(name[len(name)-1]) {
		return false
	}
	pos := speakerPos(site)
	rest, cut := strings.CutPrefix(pos.File.Text[pos.Offset:], name+":")
	if !cut || rest == "" || !isDigit(rest[0]) {
		return false
	}
	c.report(Note, Slip, pos.Plus(len(name)), `this colon makes %.80q the speaker; if it is text, write \:`, name)
	return true
}

func (c *checker) checkMoods(site *program.Site) {
	for _, mood := range moodsAskedFor(site.Text) {
		c.checkMood(site, mood)
	}
	for _, tag := range site.Text.Tags {
		if _, isMood := cutMoodTag(tag); !isMood {
			c.checkTag(site, tag)
		}
	}
}

// moodsAskedFor lists the words that a line says are moods. A plain tag may be one too.
func moodsAskedFor(t *program.Text) (moods []string) {
	for _, span := range t.Styled.Spans {
		if name, mood := span.Style(); name == markuptext.MoodMark {
			moods = append(moods, mood)
		}
	}
	for _, tag := range t.Tags {
		if mood, isMood := cutMoodTag(tag); isMood {
			moods = append(moods, mood)
		}
	}
	return moods
}

func cutMoodTag(tag string) (mood string, found bool) {
	rest, found := strings.CutPrefix(tag, markuptext.MoodMark)
	if !found || len(rest) < 2 || rest[0] != '=' && rest[0] != '.' {
		return "", false
	}
	return rest[1:], true
}

// checkMood looks at a mood that a line asks for by name.
func (c *checker) checkMood(site *program.Site, mood string) {
	name := site.Text.Character
	moods := c.cast.moods(name)
	if mood == "" || hasHole(mood) || !c.hasRoom(Speaker) || slices.Contains(moods, mood) {
		return
	}
	pos, stage := findInText(site, mood, 0), c.presenceOf(action.Stage)
	hint := source.Suggest(mood, slices.Values(moods))
	switch {
	case stage != absent && c.Assets != nil && c.cast.hasPicture(name, ""):
		if err := c.cast.mistakeInMoods(name, mood); err != nil {
			c.report(Warning, Speaker, pos, "mood %.80s: %.600s", mood, err.Error())
		}
	case stage != absent && c.cast.hasPicture(name, mood):
	// A stage also finds moods by their files, so there only a likely slip counts.
	case hint != "", len(moods) > 0 && (stage == absent || c.Assets != nil):
		c.report(Warning, Speaker, pos, "%.80s has no mood %.80q%.400s", name, mood, cmp.Or(hint, ", only "+strings.Join(moods, ", ")))
	}
}

// checkTag finds a tag that is nearly one of the speaker's moods. Any other is the game's affair.
func (c *checker) checkTag(site *program.Site, tag string) {
	name := site.Text.Character
	moods := append(c.cast.moods(name), c.cast.tagged[strings.ToLower(name)]...)
	if !c.hasRoom(Speaker) || slices.Contains(moods, tag) || slices.ContainsFunc(c.declared.Tags, func(pattern string) bool { return manifest.Match(pattern, tag) }) {
		return
	}
	if meant := source.Closest(tag, slices.Values(moods)); meant != "" && !c.cast.hasPicture(name, tag) {
		c.report(Warning, Speaker, findInText(site, tag, 0), "%.80s has no mood %.80q; did you mean %q?", name, tag, meant)
	}
}
