package manifest

import (
	"fmt"
	"strings"

	"github.com/palaver/palaver/dialogue/internal/program"
	"github.com/palaver/palaver/dialogue/internal/source"
)

// Function is one that the game gives its scripts.
type Function struct {
	Help string `json:"help,omitzero"`
	// Params are written "int", "count int" or, for the last, "...int". With nil, any call will do.
	Params []string `json:"params,omitzero"`
	Result string   `json:"result,omitzero"`
	// Values, if there are any, are all the results that it can give.
	Values []any `json:"values,omitzero"`
}

// FunctionOf describes a signature.
func FunctionOf(s program.Signature) Function {
	f := Function{Params: []string{}, Result: s.Result.String()}
	for _, param := range s.Params {
		f.Params = append(f.Params, param.Type.String())
	}
	if s.Variadic {
		f.Params[len(f.Params)-1] = "..." + f.Params[len(f.Params)-1]
	}
	return f
}

// Signature returns the function's signature and its Values. The error is nil for
// a function of a file that has been read.
func (f Function) Signature(name string) (s program.Signature, values []program.Value, err error) {
	s = program.Signature{Name: name, Help: f.Help}
	if f.Params == nil {
		s.Params, s.Variadic = make([]program.Param, 1), true
	}
	for _, written := range f.Params {
		if s.Variadic {
			return s, nil, fmt.Errorf("only the last parameter of %.60s can have ... before its type", name)
		}
		space := strings.LastIndexByte(written, ' ')
		param, kind := program.Param{Name: written[:max(space, 0)]}, written[space+1:]
		kind, s.Variadic = strings.CutPrefix(kind, "...")
		if param.Type, err = typeNamed(kind, program.TypeNone-1); err != nil {
			return s, nil, err
		}
		s.Params = append(s.Params, param)
	}
	if f.Result != "" {
		if s.Result, err = typeNamed(f.Result, program.TypeNone); err != nil {
			return s, nil, err
		}
	}
	for _, written := range f.Values {
		v, isScalar := valueOf(written)
		v, fits := s.Result.Convert(v)
		if !isScalar || !fits || s.Result == program.TypeNone {
			return s, nil, fmt.Errorf("%.60v cannot be among the values of %v", written, &s)
		}
		values = append(values, v)
	}
	return s, values, nil
}

func typeNamed(name string, last program.Type) (program.Type, error) {
	var names []string
	for t := range last + 1 {
		if t.String() == name {
			return t, nil
		}
		names = append(names, t.String())
	}
	return 0, fmt.Errorf("%.60q is no type; use %s", name, source.List(names, "or"))
}

func valueOf(decoded any) (v program.Value, ok bool) {
	switch decoded := decoded.(type) {
	case bool:
		return program.Bool(decoded), true
	case float64:
		return program.Float(decoded), true
	case string:
		return program.String(decoded), true
	}
	return v, decoded == nil
}
