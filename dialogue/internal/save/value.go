package save

import "github.com/palaver/palaver/dialogue/internal/program"

// AppendValue appends a value as a save has it.
func AppendValue(out []byte, v program.Value) []byte { return appendValue(out, v) }

// ParseValue reads what AppendValue writes.
func ParseValue(data []byte) (program.Value, error) {
	var v value
	err := v.UnmarshalJSON(data)
	return v.Value, err
}
