package main

import (
	"errors"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// A score is a piece of music. In its text, lines that start with # are
// comments, and an indented line continues the one before:
//
//	piece tempo=100 beats=4 bars=8 reverb=1.5
//	chords G | Em | C D | G/B
//	flute level=0 pan=0.2 > b4:1 d5:.5 g5 g5:2 | e5:3 -:1
//	harp level=-6 floor=g2 from=5 > R:1 F 3+4 F
//
// The piece's reverb is in seconds, and loop=0 lets it ring out instead of
// looping. The chords of a bar share it equally.
//
// Any other line is a part for an instrument, with its level in decibels. It
// repeats from bar `from` to bar `to`, as the chords do throughout. A note is a
// pitch and, after a colon, a length in beats that holds until the next one
// given; ! accents it. A pitch is a name such as f#4 or bb3, - for a rest, or
// comes from the chord: 1, 2, 3... count its tones up from the part's floor, R
// is its bass note, and F, O and T are the fifth, octave and tenth of a
// left-hand arpeggio above that. Pitches joined by + sound together.
type score struct {
	tempo, beats, bars, reverb, loop float64
	chords                           [][]chord // by bar
	parts                            []part
}

type part struct {
	instrument instrument
	level, pan float64
	notes      []note
}

type note struct {
	start, length float64 // in beats
	pitch         int     // a MIDI key
	accent        bool
}

type chord struct {
	bass  int   // 0 is C
	tones []int // likewise
}

var (
	pitchPattern = regexp.MustCompile(`^([a-g][#b]?)([0-8])$`)
	chordPattern = regexp.MustCompile(`^([A-G][#b]?)(m|sus4|)(?:/([A-G][#b]?))?$`)
	thirds       = map[string]int{"": 4, "m": 3, "sus4": 5}
)

func parseScore(text string) (*score, error) {
	s := &score{beats: 4, reverb: 1.5, loop: 1}
	for line := range strings.Lines(strings.ReplaceAll(text, "\n  ", " ")) {
		word, rest, _ := strings.Cut(strings.TrimSpace(line), " ")
		var err error
		switch {
		case word == "" || word[0] == '#':
		case word == "piece":
			err = parseSettings(rest, map[string]*float64{
				"tempo": &s.tempo, "beats": &s.beats, "bars": &s.bars, "reverb": &s.reverb, "loop": &s.loop,
			})
		case word == "chords":
			err = s.parseChords(rest)
		default:
			err = s.parsePart(word, rest)
		}
		if err != nil {
			return nil, fmt.Errorf("%s: %w", word, err)
		}
	}
	if s.tempo <= 0 || len(s.parts) == 0 {
		return nil, errors.New("a score needs a tempo and a part")
	}
	return s, nil
}

// parseSettings reads key=value pairs, whose values are numbers or pitches.
func parseSettings(text string, settings map[string]*float64) error {
	for field := range strings.FieldsSeq(text) {
		key, value, _ := strings.Cut(field, "=")
		number, err := strconv.ParseFloat(value, 64)
		if pitch, ok := parsePitch(value); ok {
			number, err = float64(pitch), nil
		}
		if err != nil || settings[key] == nil {
			return fmt.Errorf("bad setting %q", field)
		}
		*settings[key] = number
	}
	return nil
}

func (s *score) parseChords(text string) error {
	for bar := range strings.SplitSeq(text, "|") {
		var chords []chord
		for name := range strings.FieldsSeq(bar) {
			m := chordPattern.FindStringSubmatch(name)
			if m == nil {
				return fmt.Errorf("bad chord %q", name)
			}
			root := pitchClass(m[1])
			c := chord{root, []int{root, (root + thirds[m[2]]) % 12, (root + 7) % 12}}
			if m[3] != "" {
				c.bass = pitchClass(m[3])
			}
			chords = append(chords, c)
		}
		if chords == nil {
			return fmt.Errorf("bar %d is empty", len(s.chords)+1)
		}
		s.chords = append(s.chords, chords)
	}
	return nil
}

func (s *score) parsePart(name, text string) error {
	p := part{instrument: instruments[name]}
	if p.instrument == nil {
		return errors.New("no such instrument")
	}
	if s.chords == nil {
		return errors.New("the chords must come first")
	}
	settings, music, _ := strings.Cut(text, ">")
	floor, from, to := 48.0, 1.0, s.bars
	err := parseSettings(settings, map[string]*float64{
		"level": &p.level, "pan": &p.pan, "floor": &floor, "from": &from, "to": &to,
	})
	if err != nil {
		return err
	}
	bars := strings.Split(music, "|")
	length := 1.0
	for bar := int(from) - 1; bar < int(to); bar++ {
		chords, beat := s.chords[bar%len(s.chords)], 0.0
		for word := range strings.FieldsSeq(bars[(bar-int(from)+1)%len(bars)]) {
			word, accent := strings.CutSuffix(word, "!")
			pitches, beats, hasLength := strings.Cut(word, ":")
			if hasLength {
				if length, err = strconv.ParseFloat(beats, 64); err != nil || length <= 0 {
					return fmt.Errorf("bar %d: bad length in %q", bar+1, word)
				}
			}
			c := chords[min(len(chords)-1, int(beat/s.beats*float64(len(chords))))]
			for name := range strings.SplitSeq(pitches, "+") {
				if pitch, ok := c.resolve(name, int(floor)); ok {
					p.notes = append(p.notes, note{float64(bar)*s.beats + beat, length, pitch, accent})
				} else if name != "-" {
					return fmt.Errorf("bar %d: bad pitch in %q", bar+1, word)
				}
			}
			beat += length
		}
		if math.Abs(beat-s.beats) > 1e-6 {
			return fmt.Errorf("bar %d has %g beats, not %g", bar+1, beat, s.beats)
		}
	}
	s.parts = append(s.parts, p)
	return nil
}

// resolve returns the key that a pitch stands for while the chord sounds.
func (c chord) resolve(name string, floor int) (pitch int, ok bool) {
	bass := floor + (c.bass-floor%12+12)%12
	switch name {
	case "R":
		return bass, true
	case "F":
		return c.toneFrom(bass + 7), true
	case "O":
		return bass + 12, true
	case "T":
		return c.toneFrom(bass + 15), true
	}
	count, err := strconv.Atoi(name)
	if err != nil || count < 1 {
		return parsePitch(name)
	}
	pitch = floor - 1
	for range count {
		pitch = c.toneFrom(pitch + 1)
	}
	return pitch, true
}

// toneFrom returns the chord's lowest tone that is not below pitch.
func (c chord) toneFrom(pitch int) int {
	for !slices.Contains(c.tones, pitch%12) {
		pitch++
	}
	return pitch
}

func parsePitch(name string) (pitch int, ok bool) {
	m := pitchPattern.FindStringSubmatch(name)
	if m == nil {
		return 0, false
	}
	return 12*int(m[2][0]-'0'+1) + pitchClass(m[1]), true
}

func pitchClass(name string) int {
	class := strings.Index("c d ef g a b", strings.ToLower(name[:1]))
	return (class + strings.Count(name[1:], "#") - strings.Count(name[1:], "b") + 12) % 12
}
