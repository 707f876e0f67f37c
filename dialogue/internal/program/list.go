package program

import (
	"encoding/binary"
	"strings"
)

// Field is an item of a list. Key is empty for a plain item.
type Field struct {
	Key   string
	Value Value
}

// A list's fields are packed into its text, since lists are rare and a pointer
// would make every Value larger. Each is this header, its key and its own text.
type fieldHeader struct {
	Kind                  Kind
	Bits                  uint64
	KeyLength, TextLength uint32
}

const fieldHeaderSize = 17

// List makes a list.
func List(fields []Field) Value {
	var packed []byte
	for _, f := range fields {
		header := fieldHeader{f.Value.kind, f.Value.bits, uint32(len(f.Key)), uint32(len(f.Value.text))}
		packed, _ = binary.Append(packed, binary.LittleEndian, header) // it has a fixed size
		packed = append(append(packed, f.Key...), f.Value.text...)
	}
	return Value{kind: KindList, bits: 1, text: string(packed)}
}

// Fields returns a list's items, in order.
func (v Value) Fields() []Field {
	var fields []Field
	for rest := v.text; v.kind == KindList && rest != ""; {
		var header fieldHeader
		_, _ = binary.Decode([]byte(rest[:fieldHeaderSize]), binary.LittleEndian, &header)
		rest = rest[fieldHeaderSize:]
		key, text := rest[:header.KeyLength], rest[header.KeyLength:][:header.TextLength]
		fields, rest = append(fields, Field{key, Value{header.Kind, header.Bits, text}}), rest[len(key)+len(text):]
	}
	return fields
}

func (v Value) listText() string {
	var items []string
	for _, field := range v.Fields() {
		item := field.Value.String()
		if field.Key != "" {
			item = field.Key + ": " + item
		}
		items = append(items, item)
	}
	return "[" + strings.Join(items, ", ") + "]"
}
