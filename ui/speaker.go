package ui

import (
	"cmp"
	"image/color"
	"strings"

	"github.com/hajimehoshi/ebiten/v2"

	"github.com/palaver/palaver/dialogue/markup"
)

// Speaker is how a character looks and sounds. Every field may be left out.
type Speaker struct {
	// Name replaces the script's name for the character. Like that, it is
	// translated under the key "name:" followed by the name.
	Name string
	// Color is the name's colour. Nil means the one that a VNSL script declares,
	// or else the theme's.
	Color color.Color
	// Voice names the typing blips. Empty means the character's own name.
	Voice string
	// Portrait is shown beside the text, unless the line asks for one of Moods:
	// with the tag angry, mood=angry or mood.angry, or from the symbol {mood=angry:} on.
	// The pictures are cached, so do not draw on them afterwards.
	Portrait *ebiten.Image
	Moods    map[string]*ebiten.Image
}

// SetSpeaker describes a character, named as in [dialogue.Line.Character].
func (b *Box) SetSpeaker(character string, s Speaker) {
	b.playback.composer.speakers[character], b.view.stale = s, true
}

// Speaker returns what [Box.SetSpeaker] was given for a character.
func (b *Box) Speaker(character string) Speaker { return b.playback.composer.speakers[character] }

func (s *Speaker) hasPortrait() bool { return s.Portrait != nil || len(s.Moods) > 0 }

func (s *Speaker) portrait(mood string) *ebiten.Image { return cmp.Or(s.Moods[mood], s.Portrait) }

const moodName = "mood"

// taggedMood returns the mood that a line's tags ask for, or "".
func (s *Speaker) taggedMood(tags []string) (mood string) {
	for _, tag := range tags {
		// Clyde's tags cannot hold an equals sign.
		if rest, ok := strings.CutPrefix(tag, moodName); ok && len(rest) > 1 && (rest[0] == '=' || rest[0] == '.') {
			return rest[1:]
		}
		if mood == "" && s.Moods[tag] != nil {
			mood = tag
		}
	}
	return mood
}

func (t *turn) presentMood() string { return moodAt(t.text, t.writer.Offset(), t.mood) }

// moodAt returns the mood once offset bytes of a text have been typed. A lone
// symbol at the very end is read like a tag, for the whole line.
func moodAt(text markup.Text, offset int, tagged string) string {
	mood, first := tagged, true
	for _, span := range text.Spans {
		if name, argument := span.Style(); name == moodName {
			if span.Start <= offset || first && strings.TrimSpace(text.Plain[min(span.Start, len(text.Plain)):]) == "" {
				mood = argument
			}
			first = false
		}
	}
	return mood
}
