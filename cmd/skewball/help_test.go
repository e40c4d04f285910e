package main

import (
	"errors"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"
	"unicode/utf8"

	"github.com/spf13/pflag"

	"github.com/skewball/skewball/format"
	"github.com/skewball/skewball/internal/config"
	"github.com/skewball/skewball/internal/exit"
)

// eachCommand runs test for every command and subcommand, with the words that name it.
func eachCommand(t *testing.T, test func(t *testing.T, cmd command, words []string)) {
	for _, p := range root().places() {
		words := slices.Clip(strings.Fields(p.name)[1:])
		cmd, _ := root().find(words)
		t.Run(p.name, func(t *testing.T) { test(t, cmd, words) })
	}
}

func TestHelpLayout(t *testing.T) {
	const mostEveryday = 20
	eachCommand(t, func(t *testing.T, cmd command, words []string) {
		got := call(t, append(words, "--help")...)
		if _, rest, _ := strings.Cut(got.stdout, "\n\n"); got.code != exit.OK || !strings.HasPrefix(rest, "Examples:\n") {
			t.Errorf("it exits %d, or does not lead with examples:\n%s", got.code, got.stdout)
		}
		for line := range strings.SplitSeq(got.stdout, "\n") {
			if utf8.RuneCountInString(line) > 80 || strings.HasSuffix(line, " ") {
				t.Errorf("too wide, or padded: %q", line)
			}
		}
		if first := cmd.flagGroups()[0]; len(first.flags) > mostEveryday {
			t.Errorf("%d flags come first; put some under a heading", len(first.flags))
		}
		flags, _ := cmd.flags()
		for name := range strings.FieldsSeq(cmd.everyday) {
			if flags.Lookup(name) == nil {
				t.Errorf("the everyday flag %s does not exist", name)
			}
		}
	})
}

func TestHelpListsWhatTheCommandAccepts(t *testing.T) {
	listed := regexp.MustCompile(`(?m)^  (?:-\w,|   ) --([\w-]+)`)
	// In "merge --proof" and "--sbatch=--qos", the second flag is another program's.
	mentioned := regexp.MustCompile(`(\w*)[ (]--([\w-]+)`)
	isCommand := func(word string) bool {
		return slices.ContainsFunc(root().places(), func(p place) bool { return strings.HasSuffix(p.name, " "+word) })
	}
	eachCommand(t, func(t *testing.T, cmd command, _ []string) {
		flags, _ := cmd.flags()
		var names []string
		for _, match := range listed.FindAllStringSubmatch(cmd.help(), -1) {
			names = append(names, match[1])
		}
		for _, f := range cmd.shownFlags() {
			if at := slices.Index(names, f.Name); at >= 0 {
				names = slices.Delete(names, at, at+1)
			} else if cmd.setup != nil {
				t.Errorf("--%s is not listed", f.Name)
			}
			for _, match := range mentioned.FindAllStringSubmatch(f.Usage, -1) {
				if flags.Lookup(match[2]) == nil && !isCommand(match[1]) {
					t.Errorf("--%s speaks of --%s, which the command lacks", f.Name, match[2])
				}
			}
			for _, name := range config.Choices(f) {
				must(t, f.Value.Set(name))
			}
		}
		if len(names) > 0 {
			t.Errorf("listed twice, or not accepted: %v", names)
		}
	})
}

func TestExamplesParse(t *testing.T) {
	ours := regexp.MustCompile(`skewball ((?:[^|#>)"\n]|"[^"]*")*)`)
	word := regexp.MustCompile(`"[^"]*"|\S+`)
	eachCommand(t, func(t *testing.T, cmd command, _ []string) {
		for line := range strings.Lines(cmd.examples) {
			match := ours.FindStringSubmatch(line)
			if match == nil || strings.HasPrefix(line, "minizinc") {
				continue
			}
			meant, args := root().find(word.FindAllString(match[1], -1))
			flags, _ := meant.flags()
			if err := errors.Join(parse(flags, args, args), meant.countOperands(flags.Args(), false)); err != nil {
				t.Errorf("%s: %v", line, err)
			}
		}
	})
}

func TestHelpOffersTheFormatsOfItsKind(t *testing.T) {
	for name, kind := range map[string]format.Kind{"color": format.GraphKind, "solve": format.FormulaKind} {
		cmd, _ := root().find([]string{name})
		flags, _ := cmd.flags()
		for _, f := range format.Formats() {
			_, err := format.Read(strings.NewReader("Bw"), "file", format.Options{Format: f, Want: kind})
			if offered := slices.Contains(config.Choices(flags.Lookup("format")), string(f)); offered == errors.Is(err, format.ErrWrongKind) {
				t.Errorf("%s --format %s: offered is %t, and reading gives %v", name, f, offered, err)
			}
			must(t, flags.Set("format", string(f))) // the command then says what is wrong
		}
	}
}

// A flag counts as a number or a time by what it refuses, so that no new one can be missed.
func TestAllFlagsReadNumbersAndTimesAlike(t *testing.T) {
	numbers, times := 0, 0
	eachCommand(t, func(t *testing.T, cmd command, _ []string) {
		for _, f := range cmd.shownFlags() {
			takes := func(word string) bool { return f.Value.Set(word) == nil }
			if f.NoOptDefVal != "" || takes("seven") || !takes("7") && !takes("7s") {
				continue
			}
			if takes("7s") {
				times++
				expectReading(t, f, "90", "90s", (90 * time.Second).String())
				expectReading(t, f, "0.5", "500ms")
				expectReading(t, f, "+5s", "5s")
			} else {
				numbers++
				for _, word := range []string{"08", "+8", "+08", "0_8", "0x8", "0X0_8", "0o10", "0b1000"} {
					expectReading(t, f, word, "8")
				}
				if f.Name != "pack" { // it ends at 8
					expectReading(t, f, "010", "10")
					expectReading(t, f, "1_0", "10")
				}
			}
			for _, word := range []string{"0x", "00x7", "0b2", "_7", "7_", "++7", "NaN", "inf", "", "-7s"} {
				if takes(word) {
					t.Errorf("--%s takes %q", f.Name, word)
				}
			}
		}
	})
	if numbers < 40 || times < 8 {
		t.Errorf("found only %d flags for numbers and %d for times", numbers, times)
	}
}

func expectReading(t *testing.T, f *pflag.Flag, word string, spellings ...string) {
	t.Helper()
	err := f.Value.Set(word)
	// The overrides of run keep the word for later, and show nothing.
	if got := f.Value.String(); err != nil || got != "" && !slices.Contains(spellings, got) {
		t.Errorf("--%s %s gives %s (%v)", f.Name, word, got, err)
	}
}
