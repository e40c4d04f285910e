package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/pflag"

	"github.com/skewball/skewball/internal/config"
	"github.com/skewball/skewball/internal/exit"
	"github.com/skewball/skewball/internal/present/console"
	"github.com/skewball/skewball/internal/present/suggest"
)

// A command has either a setup or subcommands.
type command struct {
	name     string
	summary  string // a line for the list of commands, in lower case
	examples string // command lines, which lead the help
	about    string // paragraphs under the usage line; help fills all but indented ones
	everyday string // the settings that help lists first, with the command's own flags

	// operands is what the usage line shows, and how many are accepted: a word
	// in brackets is optional, and one with "..." may repeat.
	operands string
	// words are offered for completing an operand, in place of file names.
	words []string

	// setup declares the flags and returns what to do once they are parsed.
	setup       func(flags *pflag.FlagSet) action
	subcommands []command
}

// An action does a command's work. ctx ends at Ctrl-C. An error is shown, and
// decides the code by exit.Of if that is exit.OK.
type action func(ctx context.Context, con *console.Console, operands []string) (exit.Code, error)

// dispatch runs the command that args name, and reports its error.
func dispatch(ctx context.Context, con *console.Console, args []string) exit.Code {
	cmd, args := root().find(expandShortcuts(args))
	code, err := cmd.execute(ctx, con, args)
	if err == nil {
		return code
	}
	con.Error(err)
	if code == exit.OK {
		code = exit.Of(err)
	}
	if code == exit.Usage {
		con.Infof("Try \"%s --help\".", cmd.name)
	}
	return code
}

// expandShortcuts reads "help X" as "X --help", and a command line that names
// a formula but no command as solve's, which is how SAT tools call a solver.
func expandShortcuts(args []string) []string {
	isCommand := func(arg string) bool { return slices.Contains(root().names(), arg) }
	switch {
	case len(args) == 0 || isCommand(args[0]) || isBatch(args[0]):
		return args
	case args[0] == "help":
		return append(slices.Clone(args[1:]), "--help")
	case args[0] == "version":
		return []string{"--version"}
	case looksLikeFile(args[0]),
		strings.HasPrefix(args[0], "-") && slices.ContainsFunc(args, looksLikeFile) && !slices.ContainsFunc(args, isCommand):
		return append([]string{"solve"}, args...)
	}
	return args
}

func isBatch(arg string) bool {
	return slices.Contains([]string{".yaml", ".yml"}, strings.ToLower(filepath.Ext(arg)))
}

func looksLikeFile(arg string) bool {
	if strings.HasPrefix(arg, "-") {
		return arg == "-"
	}
	info, err := os.Stat(arg)
	return err == nil && !info.IsDir() || strings.ContainsAny(arg, "./")
}

// find descends to the command that args name. Its name becomes the full one,
// such as "skewball cluster run".
func (c command) find(args []string) (command, []string) {
	if len(args) > 0 {
		if i := slices.Index(c.names(), args[0]); i >= 0 {
			sub := c.subcommands[i]
			sub.name = c.name + " " + sub.name
			return sub.find(args[1:])
		}
	}
	return c, args
}

func (c command) names() []string {
	names := make([]string, len(c.subcommands))
	for i, sub := range c.subcommands {
		names[i] = sub.name
	}
	return names
}

func (c command) flags() (*pflag.FlagSet, action) {
	flags := pflag.NewFlagSet(c.name, pflag.ContinueOnError)
	flags.SortFlags = false
	flags.SetOutput(io.Discard)
	var act action
	if c.setup != nil {
		act = c.setup(flags)
	}
	config.ShareNumberSyntax(flags)
	flags.BoolP("help", "h", false, "show this help")
	return flags, act
}

func (c command) execute(ctx context.Context, con *console.Console, args []string) (exit.Code, error) {
	flags, act := c.flags()
	words := args
	if end := slices.Index(args, "--"); end >= 0 {
		words = args[:end]
	}
	switch {
	case slices.Contains(words, "--help") || slices.Contains(words, "-h"):
		return exit.OK, show(con, c.help())
	case slices.Contains(words, "--version"):
		return exit.OK, show(con, versionLine())
	case act == nil:
		return exit.Usage, c.missingSubcommand(args)
	}
	if err := parse(flags, args, words); err != nil {
		return exit.Usage, err
	}
	if err := c.countOperands(flags.Args(), con.Piped()); err != nil {
		return exit.Usage, err
	}
	return act(ctx, con, flags.Args())
}

func show(con *console.Console, text string) error {
	_, err := io.WriteString(con.Out, text)
	return err
}

func (c command) missingSubcommand(args []string) error {
	names := c.names()
	switch {
	case len(args) == 0:
		return fmt.Errorf("name a command: %s", strings.Join(names, ", "))
	case strings.HasPrefix(args[0], "-"):
		return fmt.Errorf("a command must come before %s: %s", args[0], strings.Join(names, ", "))
	case slices.Contains(names, "run") && looksLikeFile(args[0]):
		return fmt.Errorf("%s needs a command; did you mean \"%s run %[1]s\"?", args[0], c.name)
	case args[0] == "check" && slices.Contains(names, "verify"):
		return errors.New(`unknown command "check"; color and solve take --check, and verify checks a stored result`)
	}
	return fmt.Errorf("unknown command %q%s", args[0], suggest.Hint(args[0], names))
}

// parse fills flags from args, of which words are those before any "--".
func parse(flags *pflag.FlagSet, args, words []string) error {
	// pflag would take "-output" for "-o utput".
	for _, word := range words {
		name, _, _ := strings.Cut(strings.TrimPrefix(word, "-"), "=")
		if strings.HasPrefix(word, "-") && len(name) > 1 && flags.Lookup(name) != nil {
			return fmt.Errorf("unknown flag -%s; did you mean --%s?", name, name)
		}
	}
	err := flags.Parse(args)
	if unknown, ok := errors.AsType[*pflag.NotExistError](err); ok && unknown.GetSpecifiedShortnames() == "" {
		if config.IsJobFlag(unknown.GetSpecifiedName()) {
			return fmt.Errorf("--%s is a flag of color, and does not go with this command", unknown.GetSpecifiedName())
		}
		var names []string
		flags.VisitAll(func(f *pflag.Flag) { names = append(names, f.Name) })
		hint := strings.Replace(suggest.Hint(unknown.GetSpecifiedName(), names), "mean ", "mean --", 1)
		return fmt.Errorf("unknown flag --%s%s", unknown.GetSpecifiedName(), hint)
	}
	if invalid, ok := errors.AsType[*pflag.InvalidValueError](err); ok {
		return fmt.Errorf("--%s: %w", invalid.GetFlag().Name, invalid.Unwrap())
	}
	return err
}

func (c command) countOperands(operands []string, piped bool) error {
	words := strings.Fields(c.operands)
	for i, word := range words {
		if i >= len(operands) && !strings.HasPrefix(word, "[") {
			if piped && (word == "GRAPH" || word == "FILE") {
				return fmt.Errorf("missing %s; to read standard input, write - in its place", word)
			}
			return fmt.Errorf("missing %s", strings.TrimSuffix(word, "..."))
		}
	}
	if len(operands) > len(words) && !strings.Contains(c.operands, "...") {
		return fmt.Errorf("unexpected operand %q", operands[len(words)])
	}
	return nil
}
