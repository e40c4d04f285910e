package config

import (
	"fmt"
	"math"
	"strconv"
	"strings"
	"time"

	"github.com/spf13/pflag"

	"github.com/skewball/skewball/internal/lazy"
)

// Every flag and key reads its number or time through this file. Numbers are written as in
// Go, with 0x, 0o, 0b and underscores. But a bare leading zero does not mean octal, so that
// the zeros of "seq -w" or of a task's index change nothing.

var zeroPadded = lazy.MustCompile(`^([+-]?)(?:0_?)+(\d[\d_]*)$`)

func unpadded(word string) string {
	if match := zeroPadded.FindStringSubmatch(word); match != nil {
		return match[1] + match[2]
	}
	return word
}

func parseWhole(word string, least, most int) (int, error) {
	n, err := parseSigned(word)
	if err != nil || n < int64(least) || n > int64(most) {
		return 0, fmt.Errorf("%q is not a whole number from %d to %d", word, least, most)
	}
	return int(n), nil
}

func parseSeed(word string) (uint64, error) {
	n, err := strconv.ParseUint(strings.TrimPrefix(unpadded(word), "+"), 0, 64)
	if err != nil {
		return 0, fmt.Errorf("%q is not a whole number from 0 to %d", word, uint64(math.MaxUint64))
	}
	return n, nil
}

func parseFraction(word string) (float64, error) {
	if n, err := parseSigned(word); err == nil {
		return float64(n), nil
	}
	x, err := strconv.ParseFloat(word, 64)
	if err != nil || math.IsNaN(x) || math.IsInf(x, 0) {
		return 0, fmt.Errorf("%q is not a number such as 0.5 or 1e-3", word)
	}
	return x, nil
}

const (
	decimalPattern = `([0-9]+\.?[0-9]*|\.[0-9]+)`
	// durationPattern is what parseTime takes without a sign, for the schema.
	durationPattern = `^(` + decimalPattern + `|(` + decimalPattern + `(ns|us|µs|ms|s|m|h))+)$`
)

func parseTime(word string) (time.Duration, error) {
	withUnit := word
	if strings.Trim(word, "+0123456789.") == "" {
		withUnit += "s"
	}
	d, err := time.ParseDuration(withUnit)
	if err != nil || d < 0 {
		return 0, fmt.Errorf("%q is not a time such as 90s, 5m, 1h30m or bare seconds", word)
	}
	return d, nil
}

// ShareNumberSyntax makes the flags that were declared with pflag's own types, which take
// 010 for 8 and refuse bare seconds, read numbers and times as the settings do.
func ShareNumberSyntax(flags *pflag.FlagSet) {
	flags.VisitAll(func(f *pflag.Flag) {
		switch kind := f.Value.Type(); {
		case strings.HasPrefix(kind, "int"):
			f.Value = parsedBy[int64]{f.Value, parseSigned}
		case strings.HasPrefix(kind, "uint"):
			f.Value = parsedBy[uint64]{f.Value, parseSeed}
		case strings.HasPrefix(kind, "float"):
			f.Value = parsedBy[float64]{f.Value, parseFraction}
		case kind == "duration":
			f.Value = parsedBy[time.Duration]{f.Value, parseTime}
		}
	})
}

// parseSigned leaves the range to the command.
func parseSigned(word string) (int64, error) {
	n, err := strconv.ParseInt(unpadded(word), 0, 64)
	if err != nil {
		return 0, fmt.Errorf("%q is not a whole number of up to 18 digits", word)
	}
	return n, nil
}

// parsedBy hands a value of pflag's a spelling that it cannot misread.
type parsedBy[Number int64 | uint64 | float64 | time.Duration] struct {
	pflag.Value
	parse func(string) (Number, error)
}

func (v parsedBy[Number]) Set(word string) error {
	n, err := v.parse(word)
	if err != nil {
		return err
	}
	return v.Value.Set(fmt.Sprint(n))
}
