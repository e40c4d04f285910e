// Package jsonwalk reads JSON a value at a time, and keeps no tree. A value knows
// its place and its spelling, so a fault gets its line and a file can be written
// back as it was.
package jsonwalk

import (
	"encoding/json"
	"errors"
	"io"
	"iter"
	"slices"
	"strings"

	"github.com/skewball/skewball/format/internal/text"
)

// Kind is a value's type.
type Kind uint8

// Missing is the Kind of the zero Value.
const (
	Missing Kind = iota
	Null
	Bool
	Number
	String
	Array
	Object
)

// Value is a stretch of a file that Parse has found valid.
type Value struct {
	Start, End int
	file       *file
}

type file struct {
	source       string
	offset, line int // the place last asked for, from which the next is counted
}

// extensions puts valid JSON of the same length in place of what Python writes for
// numbers that are not finite, and of the separator of RFC 7464.
var extensions = strings.NewReplacer("NaN", "[ ]", "-Infinity", "[       ]", "Infinity", "[      ]", "\x1e", " ")

// ignored lets a decoder check a value without building it.
type ignored struct{}

func (*ignored) UnmarshalJSON([]byte) error { return nil }

// Parse checks source and returns the values at its top, of which there is at
// least one. They are objects and arrays.
func Parse(source string) ([]Value, error) {
	f, standard := &file{source: source, line: 1}, extensions.Replace(source)
	decoder := json.NewDecoder(strings.NewReader(standard))
	var values []Value
	for {
		start := skipSeparators(standard, int(decoder.InputOffset()))
		err := decoder.Decode(new(ignored))
		switch {
		case errors.Is(err, io.EOF) && values != nil:
			return values, nil
		case errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF):
			return nil, text.Errorf(text.LineAt(source, len(source)-1), "the JSON is cut short")
		case err != nil:
			return nil, malformed(standard, int(decoder.InputOffset()), err)
		}
		v := Value{start, int(decoder.InputOffset()), f}
		if v.Kind() != Object && v.Kind() != Array {
			return nil, v.Errorf("%s stands outside any JSON object or array", text.Show(v.Raw()))
		}
		values = append(values, v)
	}
}

// malformed finds the place of a fault in the value at start. A decoder's own
// count leaves out the space between values.
func malformed(source string, start int, err error) error {
	if syntax, ok := errors.AsType[*json.SyntaxError](json.Unmarshal([]byte(source[start:]), new(ignored))); ok {
		start += int(syntax.Offset) - 1
	}
	return text.Errorf(text.LineAt(source, start), "the JSON is malformed: %.200s", err)
}

// Kind returns v's type. NaN and Infinity are numbers.
func (v Value) Kind() Kind {
	if v.file == nil {
		return Missing
	}
	switch v.file.source[v.Start] {
	case '{':
		return Object
	case '[':
		return Array
	case '"':
		return String
	case 'n':
		return Null
	case 't', 'f':
		return Bool
	}
	return Number
}

// Given reports whether v is neither missing nor null.
func (v Value) Given() bool { return v.Kind() > Null }

// Raw returns v as the file spells it.
func (v Value) Raw() string {
	if v.file == nil {
		return ""
	}
	return v.file.source[v.Start:v.End]
}

// Text returns what a string holds, and "" for any other value.
func (v Value) Text() string {
	if v.Kind() != String {
		return ""
	}
	raw := v.Raw()
	if strings.Contains(raw, `\`) {
		var s string
		if json.Unmarshal([]byte(raw), &s) == nil {
			return s
		}
	}
	return raw[1 : len(raw)-1]
}

// Line returns the line on which v starts, or 0 if it is missing.
func (v Value) Line() int {
	f := v.file
	if f == nil {
		return 0
	}
	if v.Start >= f.offset {
		f.line += strings.Count(f.source[f.offset:v.Start], "\n")
	} else {
		f.line -= strings.Count(f.source[v.Start:f.offset], "\n")
	}
	f.offset = v.Start
	return f.line
}

// Errorf returns a fault at v.
func (v Value) Errorf(format string, args ...any) *text.Error {
	return text.Errorf(v.Line(), format, args...)
}

// Items yields an array's items with their positions, and nothing for any other
// value.
func (v Value) Items() iter.Seq2[int, Value] {
	return func(yield func(int, Value) bool) {
		if v.Kind() != Array {
			return
		}
		for i, item := 0, v.after(v.Start+1); item.file != nil && yield(i, item); i++ {
			item = v.after(item.End)
		}
	}
}

// First returns an array's first item, if it has one.
func (v Value) First() Value {
	if v.Kind() != Array {
		return Value{}
	}
	return v.after(v.Start + 1)
}

// Members yields an object's keys and values, and nothing for any other value.
func (v Value) Members() iter.Seq2[Value, Value] {
	return func(yield func(Value, Value) bool) {
		if v.Kind() != Object {
			return
		}
		for key := v.after(v.Start + 1); key.file != nil; {
			value := v.after(key.End)
			if !yield(key, value) {
				return
			}
			key = v.after(value.End)
		}
	}
}

// Fields returns the values of an object's members with these keys. Tools differ
// on which of two equal keys counts, so that is a fault.
func (v Value) Fields(keys ...string) ([]Value, error) {
	values := make([]Value, len(keys))
	for key, value := range v.Members() {
		if i := slices.Index(keys, key.Text()); i >= 0 && values[i].file != nil {
			return nil, key.Errorf("an object has the key %q twice", keys[i])
		} else if i >= 0 {
			values[i] = value
		}
	}
	return values, nil
}

// Get returns the value of an object's first member with this key.
func (v Value) Get(key string) Value {
	for k, value := range v.Members() {
		if k.Text() == key {
			return value
		}
	}
	return Value{}
}

// after returns the next key or value within v, or the zero Value at its end.
func (v Value) after(at int) Value {
	s := v.file.source[:v.End-1]
	start := skipSeparators(s, at)
	if start >= len(s) {
		return Value{}
	}
	return Value{start, skipValue(s, start), v.file}
}

func isSeparator(b byte) bool { return b <= ' ' || b == ',' || b == ':' }

func skipSeparators(s string, at int) int {
	for at < len(s) && isSeparator(s[at]) {
		at++
	}
	return at
}

func skipValue(s string, at int) int {
	if b := s[at]; b != '"' && b != '[' && b != '{' {
		for at < len(s) && !isSeparator(s[at]) {
			at++
		}
		return at
	}
	for depth := 0; ; at++ {
		switch s[at] {
		case '[', '{':
			depth++
		case ']', '}':
			depth--
		case '"':
			for at++; s[at] != '"'; at++ {
				if s[at] == '\\' {
					at++
				}
			}
		default:
			continue
		}
		if depth == 0 {
			return at + 1
		}
	}
}
