package ui

import (
	"image/color"
	"slices"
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
	// or else the theme's. A pale one is darkened on a light panel.
	Color color.Color
	// Voice names the typing blips. Empty means the character's own name.
	Voice string
	// Portrait is shown beside the text, unless the line asks for one of Moods:
	// with the tag angry, mood=angry or mood.angry, or from the symbol {mood=angry:} on.
	// The pictures are cached, so do not draw on them afterwards.
	Portrait *ebiten.Image
	Moods    map[string]*ebiten.Image
	// Frames make the pictures blink and talk. The key is one of Moods, or "" for Portrait.
	Frames map[string]Frames
}

// Frames are the pictures that make one portrait blink and talk. They have the
// portrait's size. With [Settings.ReducedMotion] they are not shown.
type Frames struct {
	// Blink runs from nearly open eyes to shut ones. One frame is enough.
	Blink []*ebiten.Image
	// Talk holds open mouths, which take turns with the portrait's own while
	// [Box.Talking] is true. One frame is enough.
	Talk []*ebiten.Image
	// Overlay says that the frames hold only the eyes or the mouth, and are drawn over
	// the portrait. Otherwise they replace it, and a blink interrupts the talking.
	Overlay bool
}

// Talking reports whether a character's mouth should be moving: while the voice line
// plays, and while the text is typed, but not in its pauses. The character is as in
// [dialogue.Line.Character], and may be in the panel, in a bubble or chattering.
func (b *Box) Talking(character string) bool {
	pb := b.playback
	talks := func(t *turn) bool { return t.record.Character == character && pb.talking(t) }
	return slices.ContainsFunc(pb.turns, talks) || slices.ContainsFunc(pb.chatter, talks)
}

func (pb *playback) talking(t *turn) bool {
	if !t.begun() || !t.live() || t.blank || pb.paused || pb.state.hidden() || pb.state.inBacklog() {
		return false
	}
	// The gap between two characters is no pause, however slow the typing is.
	longestGap := max(0.12, 2/pb.settings.graphemesPerSecond())
	return t.voiceLeft > 0 || t.writer.Typing() && !t.held() && t.sinceTyped.Seconds() < longestGap
}

// SetSpeaker describes a character, named as in [dialogue.Line.Character].
func (b *Box) SetSpeaker(character string, s Speaker) {
	b.playback.composer.speakers[character], b.view.stale = s, true
}

// Speaker returns what [Box.SetSpeaker] was given for a character.
func (b *Box) Speaker(character string) Speaker { return b.playback.composer.speakers[character] }

func (s *Speaker) hasPortrait() bool { return s.Portrait != nil || len(s.Moods) > 0 }

func (s *Speaker) portrait(mood string) (*ebiten.Image, Frames) {
	if picture := s.Moods[mood]; picture != nil {
		return picture, s.Frames[mood]
	}
	return s.Portrait, s.Frames[""]
}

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
		if name, argument := span.Style(); strings.EqualFold(name, moodName) {
			if span.Start <= offset || first && strings.TrimSpace(text.Plain[min(span.Start, len(text.Plain)):]) == "" {
				mood = argument
			}
			first = false
		}
	}
	return mood
}
