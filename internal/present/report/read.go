package report

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"
)

// Result is a report read from JSON. Exactly one field is set.
type Result struct {
	Coloring *Coloring
	Solution *Solution
}

// Details returns those of the report that is set.
func (r Result) Details() Details {
	if r.Coloring != nil {
		return r.Coloring.Details
	}
	return r.Solution.Details
}

// Read reads a text that holds exactly one report.
func Read(r io.Reader) (Result, error) {
	results, err := ReadAll(r)
	if err != nil {
		return Result{}, err
	}
	if len(results) != 1 {
		return Result{}, fmt.Errorf("expected one result, found %d", len(results))
	}
	return results[0], nil
}

// ReadAll reads a series of reports. It refuses what two programs might read
// differently, such as a repeated key, and a later version of the format. It
// skips fields that it does not know, since a version may gain some.
func ReadAll(r io.Reader) ([]Result, error) {
	var results []Result
	for decoder := json.NewDecoder(r); ; {
		var text json.RawMessage
		err := decoder.Decode(&text)
		if errors.Is(err, io.EOF) {
			return results, nil
		}
		var result Result
		if err == nil {
			result, err = decode(text)
		}
		if err != nil {
			return nil, fmt.Errorf("not a valid JSON result: %w", err)
		}
		results = append(results, result)
	}
}

func decode(text []byte) (Result, error) {
	var members Object[json.RawMessage]
	if err := json.Unmarshal(text, &members); err != nil {
		return Result{}, err
	}
	has := func(name string) bool {
		return slices.ContainsFunc(members, func(m Member[json.RawMessage]) bool { return m.Name == name })
	}
	for _, m := range members {
		// Go would take "Status" for "status", which other readers would not.
		if m.Name != strings.ToLower(strings.ToUpper(m.Name)) {
			return Result{}, fmt.Errorf("the key %q is not in lower case", m.Name)
		}
		if m.Name == "version" && string(m.Value) != strconv.Itoa(Version) {
			return Result{}, fmt.Errorf("its version is %s, and this skewball reads version %d", m.Value, Version)
		}
	}
	var result Result
	var err error
	switch {
	case !has("status"):
		err = errors.New(`it has no "status"`)
	case has("vertices") || has("coloring"):
		err = json.Unmarshal(text, &result.Coloring)
	default:
		err = json.Unmarshal(text, &result.Solution)
	}
	if mismatch, ok := errors.AsType[*json.UnmarshalTypeError](err); ok && mismatch.Field != "" {
		err = fmt.Errorf("%q cannot hold a %s", mismatch.Field, mismatch.Value)
	}
	return result, err
}
