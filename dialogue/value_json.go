package dialogue

import (
	"bytes"
	"encoding/json"
	"strconv"

	"github.com/palaver/palaver/dialogue/internal/program"
	"github.com/palaver/palaver/dialogue/internal/save"
)

type listJSON struct {
	List []itemJSON `json:"list"`
}

type itemJSON struct {
	Key   string `json:"key,omitempty"`
	Value Value  `json:"value"`
}

// MarshalJSON writes null, true, 3, 3.0 or "text". What those cannot carry exactly
// is an object, such as {"float":"NaN"} or {"int":"9007199254740993"}.
func (v Value) MarshalJSON() ([]byte, error) {
	const largestExact = 1 << 53
	if n := v.Int64(); v.Kind() == KindInt && -largestExact <= n && n <= largestExact {
		return strconv.AppendInt(nil, n, 10), nil
	}
	if v.Kind() == KindList {
		list := listJSON{[]itemJSON{}}
		for key, item := range v.Items() {
			list.List = append(list.List, itemJSON{key, item})
		}
		return json.Marshal(list)
	}
	data := save.AppendValue(nil, v.v)
	if v.Kind() == KindFloat && !bytes.ContainsAny(data, ".e{") {
		data = append(data, ".0"...)
	}
	return data, nil
}

// UnmarshalJSON reads what [Value.MarshalJSON] writes. A number with no point or
// exponent is an integer.
func (v *Value) UnmarshalJSON(data []byte) error {
	if n, err := strconv.ParseInt(string(data), 10, 64); err == nil {
		*v = Int(n)
		return nil
	}
	var list listJSON
	if bytes.HasPrefix(data, []byte("{")) && json.Unmarshal(data, &list) == nil && list.List != nil {
		fields := make([]program.Field, len(list.List))
		for i, item := range list.List {
			fields[i] = program.Field{Key: item.Key, Value: item.Value.v}
		}
		v.v = program.List(fields)
		return nil
	}
	parsed, err := save.ParseValue(data)
	if err == nil {
		v.v = parsed
	}
	return err
}
