package report

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
)

// Object is a JSON object that keeps its order and refuses a repeated name.
type Object[T any] []Member[T]

// Member is a name in an Object, with its value.
type Member[T any] struct {
	Name  string
	Value T
}

// MarshalJSON implements json.Marshaler.
func (o Object[T]) MarshalJSON() ([]byte, error) {
	if o == nil {
		return []byte("null"), nil
	}
	text := []byte{'{'}
	for i, member := range o {
		name, err := json.Marshal(member.Name)
		if err != nil {
			return nil, err
		}
		value, err := json.Marshal(member.Value)
		if err != nil {
			return nil, err
		}
		if i > 0 {
			text = append(text, ',')
		}
		text = append(append(append(text, name...), ':'), value...)
	}
	return append(text, '}'), nil
}

// UnmarshalJSON implements json.Unmarshaler.
func (o *Object[T]) UnmarshalJSON(text []byte) error {
	decoder := json.NewDecoder(bytes.NewReader(text))
	start, err := decoder.Token()
	if err != nil || start == nil {
		return err
	}
	if start != json.Delim('{') {
		return errors.New("expected an object in braces")
	}
	*o = Object[T]{}
	seen := map[string]bool{}
	for decoder.More() {
		token, err := decoder.Token()
		if err != nil {
			return err
		}
		var member Member[T]
		member.Name, _ = token.(string) // the decoder gives nothing else here
		if seen[member.Name] {
			return fmt.Errorf("%q is given twice", member.Name)
		}
		seen[member.Name] = true
		if err := decoder.Decode(&member.Value); err != nil {
			return fmt.Errorf("%q: %w", member.Name, err)
		}
		*o = append(*o, member)
	}
	return nil
}
