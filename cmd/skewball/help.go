package main

import (
	"fmt"
	"runtime"
	"runtime/debug"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/spf13/pflag"

	"github.com/skewball/skewball/internal/config"
)

// version is set by release builds, with -ldflags "-X main.version=v1.2.3".
var version string

func buildVersion() string {
	if info, ok := debug.ReadBuildInfo(); ok && version == "" {
		return info.Main.Version
	}
	return version
}

func versionLine() string {
	return fmt.Sprintf("skewball %s (%s, %s/%s)\n", buildVersion(), runtime.Version(), runtime.GOOS, runtime.GOARCH)
}

const (
	helpWidth  = 80
	helpIndent = 26 // where the text about a flag starts
	fewFlags   = 10 // so many need no headings
)

func (c command) help() string {
	var b strings.Builder
	b.WriteString(fill(c.name+":", c.summary, "  ", ""))
	if c.examples != "" {
		b.WriteString("\nExamples:\n")
		for line := range strings.Lines(strings.TrimSpace(c.examples)) {
			b.WriteString(exampleHelp(strings.TrimSpace(line)))
		}
	}
	operands := c.operands
	if c.setup == nil {
		operands = "COMMAND"
	}
	fmt.Fprintf(&b, "\nUsage:\n  %s [flags]\n", strings.TrimSpace(c.name+" "+operands))
	for paragraph := range strings.SplitSeq(c.about, "\n\n") {
		if strings.HasPrefix(paragraph, " ") {
			b.WriteString("\n" + paragraph + "\n")
		} else if paragraph != "" {
			b.WriteString("\n" + fill("", paragraph, "", ""))
		}
	}
	if c.setup == nil {
		const nameWidth = 14
		b.WriteString("\nCommands:\n")
		for _, sub := range c.subcommands {
			b.WriteString(twoColumns("  "+sub.name, nameWidth, sub.summary))
		}
		return b.String()
	}
	for _, group := range c.flagGroups() {
		fmt.Fprintf(&b, "\n%s:\n", group.heading)
		for _, f := range group.flags {
			b.WriteString(flagHelp(f))
		}
	}
	return b.String()
}

type flagGroup struct {
	heading string
	flags   []*pflag.Flag
}

// flagGroups returns the everyday flags, and then the others by their headings.
func (c command) flagGroups() []flagGroup {
	all := c.shownFlags()
	groups := []flagGroup{{heading: "Flags"}}
	for _, f := range all {
		heading := config.Heading(f)
		if heading == "" || len(all) <= fewFlags || slices.Contains(strings.Fields(c.everyday), f.Name) {
			heading = groups[0].heading
		}
		at := slices.IndexFunc(groups, func(g flagGroup) bool { return g.heading == heading })
		if at < 0 {
			at, groups = len(groups), append(groups, flagGroup{heading: heading})
		}
		groups[at].flags = append(groups[at].flags, f)
	}
	return groups
}

func (c command) shownFlags() (shown []*pflag.Flag) {
	flags, _ := c.flags()
	flags.VisitAll(func(f *pflag.Flag) {
		if !f.Hidden {
			shown = append(shown, f)
		}
	})
	return shown
}

func flagHelp(f *pflag.Flag) string {
	placeholder, usage := pflag.UnquoteUsage(f)
	left := "      --" + f.Name
	if f.Shorthand != "" {
		left = "  -" + f.Shorthand + ", --" + f.Name
	}
	if f.NoOptDefVal == "" {
		left += " " + placeholder
	}
	if names := config.Choices(f); names != nil {
		usage += ": " + strings.Join(names, ", ")
	}
	if !slices.Contains([]string{"", "0", "0s", "false", "[]"}, f.DefValue) {
		usage += " (default " + f.DefValue + ")"
	}
	return twoColumns(left, helpIndent, usage)
}

// exampleHelp breaks a long command line so that a shell still takes it.
func exampleHelp(example string) string {
	if len(example)+2 <= helpWidth {
		return "  " + example + "\n"
	}
	line, comment, commented := strings.Cut(example, " # ")
	if commented {
		comment = fill("  #", comment, "  # ", "")
	}
	return comment + fill(" ", line, "    ", ` \`)
}

// twoColumns starts right in the given column, below left if that leaves no gap.
func twoColumns(left string, column int, right string) string {
	indent := strings.Repeat(" ", column)
	if len(left)+2 > column {
		return left + "\n" + fill(indent[1:], right, indent, "")
	}
	return fill(left+indent[len(left)+1:], right, indent, "")
}

// fill adds the words of text to line. Further lines start with indent, and each line
// that is continued ends with mark.
func fill(line, text, indent, mark string) string {
	var b strings.Builder
	for word := range strings.FieldsSeq(text) {
		switch {
		case line == "":
			line = word
		case utf8.RuneCountInString(line+word+mark) < helpWidth:
			line += " " + word
		default:
			b.WriteString(line + mark + "\n")
			line = indent + word
		}
	}
	return b.String() + line + "\n"
}
