package action

import (
	"math"
	"time"
)

// Call is an action with its words read. Its methods take a [Param]'s name.
type Call struct {
	Action *Action
	// OK says that the action can be carried out. A mistake in a Flag does not
	// prevent that, and for the Mixer's actions only a missing word does.
	OK bool
	// Mistakes are in the order found. The words that they are about are left out.
	Mistakes []Mistake

	values []value
}

type value struct {
	name, text string
	number     float64
}

// Mistake is something wrong with an action's words.
type Mistake struct {
	// Word is what the writer wrote, or "" if the mistake is that a word is missing.
	Word    string
	Message string
}

func (m Mistake) Error() string { return m.Message }

func (c *Call) find(name string) (value, bool) {
	for _, v := range c.values {
		if v.name == name {
			return v, true
		}
	}
	return value{}, false
}

// Has reports whether a parameter was given.
func (c *Call) Has(name string) bool {
	_, given := c.find(name)
	return given
}

// Text returns a parameter as written, or "". A Keyword is in lower case.
func (c *Call) Text(name string) string {
	v, _ := c.find(name)
	return v.text
}

// Texts returns every word of a Repeated parameter.
func (c *Call) Texts(name string) (words []string) {
	for _, v := range c.values {
		if v.name == name {
			words = append(words, v.text)
		}
	}
	return words
}

// Number returns a parameter as a number, as [Type.Parse] reads it. It returns usual if
// the parameter was left out, or is the place auto.
func (c *Call) Number(name string, usual float64) float64 {
	if v, given := c.find(name); given && !math.IsNaN(v.number) {
		return v.number
	}
	return usual
}

// Duration returns a Time, or usual if it was left out.
func (c *Call) Duration(name string, usual time.Duration) time.Duration {
	if v, given := c.find(name); given {
		return time.Duration(math.Round(v.number * float64(time.Second)))
	}
	return usual
}

// Flag returns a Flag, or usual if it was left out.
func (c *Call) Flag(name string, usual bool) bool {
	if v, given := c.find(name); given {
		return v.number != 0
	}
	return usual
}
