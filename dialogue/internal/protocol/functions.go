package protocol

import (
	"encoding/json"
	"errors"
	"strings"

	"github.com/palaver/palaver/dialogue"
)

// function stands in for one of the game's, which returns the given values in
// turn and then repeats the last.
func (s *Session) function(arguments string) error {
	const form = "give a name and the JSON values that the function returns; a string needs double quotes"
	name, text := cutWord(arguments)
	var results []dialogue.Value
	for decoder := json.NewDecoder(strings.NewReader(text)); int(decoder.InputOffset()) < len(text); {
		var raw json.RawMessage
		if decoder.Decode(&raw) != nil {
			return errors.New(form)
		}
		result, err := parseValue(string(raw))
		if err != nil {
			return err
		}
		results = append(results, result)
	}
	if len(results) == 0 {
		return errors.New(form)
	}
	return s.rt.SetFunc(name, func(args ...dialogue.Value) dialogue.Value {
		s.out.call(name, args)
		result := results[0]
		if len(results) > 1 {
			results = results[1:]
		}
		return result
	})
}
