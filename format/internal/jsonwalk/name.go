package jsonwalk

import (
	"strings"

	"github.com/skewball/skewball/format/internal/text"
)

// Name returns a value of any type as a vertex's name: a string's text, a number
// with 7.0 as 7, or else the value's JSON without spaces.
func (v Value) Name() string {
	raw := v.Raw()
	switch v.Kind() {
	case String:
		return text.Trim(v.Text())
	case Number:
		if whole, fraction, _ := strings.Cut(raw, "."); strings.Trim(fraction, "0") == "" {
			return whole
		}
	case Array, Object:
		return compact(raw)
	}
	return raw
}

func compact(raw string) string {
	var out strings.Builder
	for at := 0; at < len(raw); {
		end := at + 1
		if raw[at] == '"' {
			end = skipValue(raw, at)
		}
		if raw[at] > ' ' {
			out.WriteString(raw[at:end])
		}
		at = end
	}
	return out.String()
}
