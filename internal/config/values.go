package config

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/spf13/pflag"

	"github.com/skewball/skewball/internal/present/suggest"
)

// A value is a field of Settings with its syntax. Flags and YAML both reach it
// as text through Set, so the two cannot come to differ, and neither library
// gets to bend a number. Type is the placeholder that help shows.
type value interface {
	pflag.Value
	schema() schema
}

type toggle struct{ field *bool }

func (v toggle) Type() string   { return "bool" }
func (v toggle) String() string { return strconv.FormatBool(*v.field) }
func (v toggle) schema() schema { return schema{Type: []string{"boolean"}} }

func (v toggle) Set(word string) error {
	switch strings.ToLower(word) {
	case "true", "yes", "on":
		*v.field = true
	case "false", "no", "off":
		*v.field = false
	default:
		return fmt.Errorf("%q is neither true nor false", word)
	}
	return nil
}

// An integer's field may start below least, which stands for "not given".
type integer struct {
	field       *int
	placeholder string
	least, most int
}

func (v integer) Type() string { return v.placeholder }

func (v integer) String() string {
	if *v.field < v.least {
		return ""
	}
	return strconv.Itoa(*v.field)
}

func (v integer) schema() schema {
	return schema{Type: []string{"integer"}, Minimum: &v.least, Maximum: &v.most}
}

func (v integer) Set(word string) (err error) {
	*v.field, err = parseWhole(word, v.least, v.most)
	return err
}

type seed struct{ field *uint64 }

func (v seed) Type() string   { return "N" }
func (v seed) String() string { return strconv.FormatUint(*v.field, 10) }
func (v seed) schema() schema { return schema{Type: []string{"integer"}, Minimum: new(0)} }

func (v seed) Set(word string) (err error) {
	*v.field, err = parseSeed(word)
	return err
}

type duration struct{ field *time.Duration }

func (v duration) Type() string { return "TIME" }

func (v duration) String() string {
	if *v.field%time.Second == 0 {
		return fmt.Sprintf("%ds", *v.field/time.Second)
	}
	return v.field.String()
}

func (v duration) schema() schema {
	return schema{Type: []string{"string", "number"}, Pattern: durationPattern, Minimum: new(0)}
}

func (v duration) Set(word string) (err error) {
	*v.field, err = parseTime(word)
	return err
}

type choice struct {
	field *string
	names []string
}

func (v choice) Type() string   { return "NAME" }
func (v choice) String() string { return *v.field }
func (v choice) schema() schema { return schema{Enum: v.names} }

// Choices lists the names for help and completion.
func (v choice) Choices() []string { return v.names }

func (v choice) Set(word string) error {
	name := strings.ToLower(word)
	if (name == "csv" || name == "tsv") && slices.Contains(v.names, "edgelist") && slices.Contains(v.names, "cliques") {
		return fmt.Errorf("%q is no input format: CSV and TSV files of edges are edgelist, and --output-format says how to write the result", word)
	}
	if !slices.Contains(v.names, name) {
		return fmt.Errorf("%q is not one of %s%s", word, strings.Join(v.names, ", "), suggest.Hint(word, v.names))
	}
	*v.field = name
	return nil
}

// refuseFlag catches "--output --json", where pflag takes a flag for a value.
func refuseFlag(word string) error {
	if strings.HasPrefix(word, "--") {
		return fmt.Errorf("needs a value, but the flag %s follows", word)
	}
	return nil
}

// A phrase is a name that only the input can tell right from wrong.
type phrase struct {
	field       *string
	placeholder string
}

func (v phrase) Type() string   { return v.placeholder }
func (v phrase) String() string { return *v.field }
func (v phrase) schema() schema { return schema{Type: []string{"string", "integer"}} }

func (v phrase) Set(word string) error {
	if word == "" {
		return errors.New("needs a name")
	}
	*v.field = word
	return refuseFlag(word)
}

// A path names a file. In a YAML file it is relative to that file.
type path struct {
	field  *string
	access access
}

type access uint8

const (
	reads access = iota
	writes
	looksIn // the path is a folder's
)

func (v path) Type() string {
	if v.access == looksIn {
		return "FOLDER"
	}
	return "FILE"
}

func (v path) String() string { return *v.field }
func (v path) schema() schema { return schema{Type: []string{"string"}} }

func (v path) Set(word string) error {
	if word == "" { // as from an unset variable, which must not drop the file unnoticed
		return errors.New("needs the name of a " + strings.ToLower(v.Type()))
	}
	*v.field = word
	return refuseFlag(word)
}

// A nameOrPath is one of some names, or else a file to read.
type nameOrPath struct {
	field *string
	names []string
}

func (v nameOrPath) Type() string   { return "G" }
func (v nameOrPath) String() string { return *v.field }
func (v nameOrPath) schema() schema { return schema{Type: []string{"string"}, Examples: v.names} }

func (v nameOrPath) Set(word string) error {
	*v.field = word
	return refuseFlag(word)
}

// A list takes items joined by commas, a repeated flag, or a YAML sequence.
// The first Set drops the default.
type list struct {
	field       *[]string
	placeholder string
	verbatim    bool // commas are part of an item
	orFile      bool // a lone item is a file to read
	started     bool
}

func (v *list) Type() string   { return v.placeholder }
func (v *list) String() string { return strings.Join(*v.field, ",") }

func (v *list) schema() schema {
	item := schema{Type: []string{"string", "integer"}}
	return schema{Type: []string{"string", "array"}, Items: &item}
}

func (v *list) Set(word string) error {
	items := []string{word}
	if !v.verbatim {
		items = strings.Split(word, ",")
	}
	if !v.started {
		*v.field, v.started = nil, true
	}
	for _, item := range items {
		if item = strings.TrimSpace(item); item == "" {
			return errors.New("has an empty item")
		}
		*v.field = append(*v.field, item)
	}
	return refuseFlag(word)
}
