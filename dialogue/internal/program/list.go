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
// would make every Value larger. Each is a header, its key and its own text. The header
// has the value's kind and bits, and the lengths of the key and the text.
const fieldHeaderSize = 1 + 8 + 4 + 4

// List makes a list.
func List(fields []Field) Value {
	var packed []byte
	for _, f := range fields {
		packed = binary.LittleEndian.AppendUint64(append(packed, byte(f.Value.kind)), f.Value.bits)
		packed = binary.LittleEndian.AppendUint32(packed, uint32(len(f.Key)))
		packed = binary.LittleEndian.AppendUint32(packed, uint32(len(f.Value.text)))
		packed = append(append(packed, f.Key...), f.Value.text...)
	}
	return Value{kind: KindList, bits: 1, text: string(packed)}
}

// Fields returns a list's items, in order.
func (v Value) Fields() []Field {
	var fields []Field
	for rest := v.text; v.kind == KindList && rest != ""; {
		header := []byte(rest[:fieldHeaderSize])
		kind, bits := Kind(header[0]), binary.LittleEndian.Uint64(header[1:])
		keyLength, textLength := binary.LittleEndian.Uint32(header[9:]), binary.LittleEndian.Uint32(header[13:])
		rest = rest[fieldHeaderSize:]
		key, text := rest[:keyLength], rest[keyLength:][:textLength]
		fields, rest = append(fields, Field{key, Value{kind, bits, text}}), rest[len(key)+len(text):]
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
