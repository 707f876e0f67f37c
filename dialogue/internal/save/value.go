package save

import (
	"encoding/base64"
	"encoding/json"
	"errors"
	"math"
	"strconv"
	"unicode/utf8"

	"github.com/palaver/palaver/dialogue/internal/jsontext"
	"github.com/palaver/palaver/dialogue/internal/program"
)

// value is a program.Value in JSON. What a JSON number or string cannot carry
// through every reader goes in an object: {"int":"7"}, {"float":"NaN"},
// {"bytes":"/w=="}.
type value struct{ program.Value }

// AppendValue appends a value as a save has it.
func AppendValue(out []byte, v program.Value) []byte {
	tag, text := "", v.String()
	f := v.Number()
	switch v.Kind() {
	case program.KindUnset:
		return append(out, "null"...)
	case program.KindInt:
		tag = "int"
	case program.KindFloat:
		if f != f || math.IsInf(f, 0) || f == 0 && math.Signbit(f) {
			tag, text = "float", strconv.FormatFloat(f, 'g', -1, 64)
		}
	case program.KindString, program.KindList:
		if utf8.ValidString(text) {
			return jsontext.String(out, text)
		}
		tag, text = "bytes", base64.StdEncoding.EncodeToString([]byte(text))
	}
	if tag == "" {
		return append(out, text...)
	}
	return append(jsontext.Member(append(out, '{'), tag, text), '}')
}

func (v value) MarshalJSON() ([]byte, error) { return AppendValue(nil, v.Value), nil }

func (v *value) UnmarshalJSON(data []byte) error {
	var decoded any
	if err := json.Unmarshal(data, &decoded); err != nil {
		return err
	}
	switch d := decoded.(type) {
	case nil:
		v.Value = program.Value{}
	case bool:
		v.Value = program.Bool(d)
	case float64:
		v.Value = program.Float(d)
	case string:
		v.Value = program.String(d)
	case map[string]any:
		return v.readTagged(d)
	default:
		return errors.New("a variable's value is a list")
	}
	return nil
}

func (v *value) readTagged(object map[string]any) error {
	if text, ok := object["int"].(string); ok {
		n, err := strconv.ParseInt(text, 10, 64)
		v.Value = program.Int(n)
		return err
	}
	if text, ok := object["float"].(string); ok {
		f, err := strconv.ParseFloat(text, 64)
		v.Value = program.Float(f)
		return err
	}
	if text, ok := object["bytes"].(string); ok {
		bytes, err := base64.StdEncoding.DecodeString(text)
		v.Value = program.String(string(bytes))
		return err
	}
	return errors.New("a variable's value is an unknown object")
}

// ParseValue reads what AppendValue writes.
func ParseValue(data []byte) (program.Value, error) {
	var v value
	err := v.UnmarshalJSON(data)
	return v.Value, err
}
