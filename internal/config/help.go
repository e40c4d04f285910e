package config

import (
	"slices"

	"github.com/spf13/pflag"

	"github.com/skewball/skewball/format"
)

// The annotations by which a flag tells help and completion more about itself.
const (
	headingKey = "heading"
	choicesKey = "choices"
)

// Under declares flags that help lists under a heading of their own.
func Under(flags *pflag.FlagSet, heading string, declare func(*pflag.FlagSet)) {
	group := pflag.NewFlagSet("", pflag.ContinueOnError)
	group.SortFlags = false
	declare(group)
	group.VisitAll(func(f *pflag.Flag) { annotate(f, headingKey, heading) })
	flags.AddFlagSet(group)
}

// Heading returns what help lists f under, or "" for a flag of the command's own.
func Heading(f *pflag.Flag) string {
	if heading := f.Annotations[headingKey]; heading != nil {
		return heading[0]
	}
	return ""
}

// Offer narrows the Choices of f to those that its command has a use for. The others still
// parse, so that the command can say why they are of no use.
func Offer(f *pflag.Flag, names ...string) { annotate(f, choicesKey, names...) }

// Choices returns the names to offer for f, if it takes one of a closed set.
func Choices(f *pflag.Flag) []string {
	if names := f.Annotations[choicesKey]; names != nil {
		return names
	}
	if v, ok := f.Value.(interface{ Choices() []string }); ok {
		return v.Choices()
	}
	return nil
}

func annotate(f *pflag.Flag, key string, values ...string) {
	if f.Annotations == nil {
		f.Annotations = map[string][]string{}
	}
	f.Annotations[key] = values
}

// formatNames returns the formats that command can take a problem from.
func formatNames(command Command) []string {
	formulas := []format.Format{format.CNF, format.CSPText, format.XCSP3, format.FlatZinc, format.WCNF}
	return asText(slices.DeleteFunc(format.Formats(), func(f format.Format) bool {
		isFormula := slices.Contains(formulas, f)
		return command == Color && isFormula || command == Solve && !isFormula
	})...)
}
