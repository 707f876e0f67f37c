package ui

import (
	"encoding/json"
	"iter"
	"maps"
	"reflect"
	"slices"
	"strconv"
	"strings"

	"github.com/palaver/palaver/dialogue"
)

// A game may have several boxes on one runtime, or a new one for each scene. This
// file passes saved states, conversations and sound among them.

// siblings yields the runtime's other boxes.
func (b *Box) siblings() iter.Seq[*Box] {
	return func(yield func(*Box) bool) {
		for _, attached := range b.playback.rt.Parts() {
			if other, isBox := attached.(part); isBox && other.box != b && !yield(other.box) {
				return
			}
		}
	}
}

// AdoptState picks the state of a box that is no longer there, if this one has
// none of its own, or has no conversation where that one has.
func (p part) AdoptState(own json.RawMessage, unclaimed map[string]json.RawMessage) (name string) {
	if hasConversations(own) {
		return ""
	}
	for _, other := range slices.Sorted(maps.Keys(unclaimed)) {
		number, isBox := strings.CutPrefix(other, partName)
		if _, err := strconv.Atoi(number); !isBox || number != "" && err != nil {
			continue
		}
		if hasConversations(unclaimed[other]) {
			return other
		}
		if own == nil {
			name = other
		}
	}
	return name
}

func hasConversations(state json.RawMessage) bool {
	var box struct{ Conversations []struct{} }
	return json.Unmarshal(state, &box) == nil && len(box.Conversations) > 0
}

// takeFromSibling makes any other box let go of a conversation, and returns how
// far that had shown it.
func (b *Box) takeFromSibling(c *dialogue.Conversation) (shown []savedTurn) {
	for other := range b.siblings() {
		if k := other.playback.talkOf(c); k != nil {
			shown, k.dropped = other.playback.saveTurns(k), true
		}
	}
	return shown
}

// unbinder is a Sound that can let go of its runtime.
type unbinder interface{ Unbind() }

// unbindSound frees the box's sound from the runtime, unless it is next or another box uses it.
func (b *Box) unbindSound(next Sound) {
	old := b.playback.sound.Sound
	bound, canUnbind := old.(unbinder)
	if !canUnbind || !reflect.ValueOf(old).Comparable() || old == next {
		return
	}
	for other := range b.siblings() {
		if other.playback.sound.Sound == old {
			return
		}
	}
	bound.Unbind()
}
