package protocol

import (
	"cmp"
	"io"
	"math"
	"strconv"
	"unicode/utf8"

	"github.com/palaver/palaver/dialogue"
	"github.com/palaver/palaver/dialogue/internal/jsontext"
	"github.com/palaver/palaver/dialogue/markup"
)

// transcript writes the protocol's objects, one to a line.
type transcript struct {
	w   io.Writer
	buf []byte
	err error
}

func (t *transcript) flush() error {
	if len(t.buf) > 0 && t.err == nil {
		_, t.err = t.w.Write(t.buf)
	}
	t.buf = t.buf[:0]
	return t.err
}

func (t *transcript) open(kind string) []byte {
	return append(append(append(t.buf, `{"type":"`...), kind...), '"')
}

func (t *transcript) close(out []byte) {
	if t.buf = append(out, '}', '\n'); len(t.buf) > 60<<10 {
		_ = t.flush() // the error is kept for the next flush
	}
}

func (t *transcript) step(step *dialogue.Step) {
	var out []byte
	switch step.Kind {
	case dialogue.StepEnd:
		t.close(t.open("end"))
		return
	case dialogue.StepCheck:
		out = jsontext.Member(t.open("check"), "name", step.Check)
	case dialogue.StepLine:
		out = appendLine(t.open("line"), step.Line)
	case dialogue.StepMenu:
		out = append(jsontext.Key(appendLine(t.open("options"), step.Line), "options"), '[')
		for _, option := range step.Options {
			out = appendLine(append(jsontext.Comma(out), '{'), option.Line)
			if option.Disabled {
				out = append(jsontext.Key(out, "disabled"), "true"...)
			}
			if option.Cancels() {
				out = append(jsontext.Key(out, "cancels"), "true"...)
			}
			out = jsontext.Member(out, "icon", option.Icon())
			out = jsontext.Member(out, "detail", option.Detail().Plain)
			out = jsontext.Member(out, "reason", option.Reason().Plain)
			if option.Deadline > 0 {
				out = strconv.AppendFloat(jsontext.Key(out, "seconds"), float64(option.Deadline)/1e9, 'f', -1, 64)
			}
			out = append(out, '}')
		}
		out = append(out, ']')
	}
	t.close(jsontext.Int(out, "thread", step.Thread))
}

func appendLine(out []byte, line *dialogue.Line) []byte {
	out = jsontext.Member(out, "speaker", line.Speaker)
	out = jsontext.Member(out, "text", line.Text)
	out = jsontext.Member(out, "id", line.ID)
	if len(line.Tags) > 0 {
		out = append(jsontext.Key(out, "tags"), '[')
		for _, tag := range line.Tags {
			out = jsontext.String(jsontext.Comma(out), tag)
		}
		out = append(out, ']')
	}
	out = jsontext.Member(out, "plain", line.Styled.Plain)
	if len(line.Styled.Spans) > 0 {
		out = appendSpans(jsontext.Key(out, "spans"), line.Styled)
	}
	return out
}

// appendSpans counts in code points, as the protocol does.
func appendSpans(out []byte, text markup.Text) []byte {
	points := make([]int32, len(text.Plain)+1)
	for i := range len(text.Plain) {
		points[i+1] = points[i]
		if utf8.RuneStart(text.Plain[i]) {
			points[i+1]++
		}
	}
	out = append(out, '[')
	for _, span := range text.Spans {
		out = jsontext.Member(append(jsontext.Comma(out), '{'), "name", span.Name)
		out = jsontext.Member(out, "value", span.Value)
		out = jsontext.Int(out, "start", points[span.Start])
		out = append(jsontext.Int(out, "end", points[span.End]), '}')
	}
	return append(out, ']')
}

func (t *transcript) event(e dialogue.Event) {
	out := jsontext.Member(t.open("event"), "name", e.Name)
	if len(e.Args) > 0 {
		out = appendArgs(out, e.Args)
	}
	if e.Named.IsSet() {
		out = appendValue(jsontext.Key(out, "named"), e.Named)
	}
	t.close(out)
}

func (t *transcript) call(name string, args []dialogue.Value) {
	t.close(appendArgs(jsontext.Member(t.open("call"), "name", name), args))
}

func appendArgs(out []byte, args []dialogue.Value) []byte {
	out = append(jsontext.Key(out, "args"), '[')
	for _, arg := range args {
		out = appendValue(jsontext.Comma(out), arg)
	}
	return append(out, ']')
}

func (t *transcript) value(name string, v dialogue.Value) {
	t.close(appendValue(jsontext.Key(jsontext.Member(t.open("value"), "name", name), "value"), v))
}

func appendValue(out []byte, v dialogue.Value) []byte {
	switch {
	case v.Kind() == dialogue.KindString:
		return jsontext.String(out, v.String())
	case v.Kind() == dialogue.KindList:
		return appendList(out, v)
	case !v.IsSet() || math.IsNaN(v.Float()) || math.IsInf(v.Float(), 0):
		return append(out, "null"...)
	}
	return append(out, v.String()...)
}

// appendList writes an array, or an object if any item has a key. There a plain
// item goes under its index.
func appendList(out []byte, list dialogue.Value) []byte {
	brackets := "[]"
	for key := range list.Items() {
		if key != "" {
			brackets = "{}"
		}
	}
	out = append(out, brackets[0])
	index := 0
	for key, item := range list.Items() {
		out = jsontext.Comma(out)
		if brackets == "{}" {
			out = append(jsontext.String(out, cmp.Or(key, strconv.Itoa(index))), ':')
		}
		out = appendValue(out, item)
		index++
	}
	return append(out, brackets[1])
}
