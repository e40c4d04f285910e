package main

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/pflag"

	"github.com/skewball/skewball/internal/config"
	"github.com/skewball/skewball/internal/exit"
	"github.com/skewball/skewball/internal/present/console"
	"github.com/skewball/skewball/internal/present/suggest"
)

func completionCommand() command {
	shells := []string{"bash", "zsh", "fish"}
	scripts := []func([]place) string{bashCompletion, zshCompletion, fishCompletion}
	return command{
		name:     "completion",
		summary:  "print a completion script for bash, zsh or fish",
		operands: "SHELL",
		words:    shells,
		examples: `source <(skewball completion bash)   # in ~/.bashrc
source <(skewball completion zsh)    # in ~/.zshrc, after compinit
skewball completion fish > ~/.config/fish/completions/skewball.fish`,
		setup: func(*pflag.FlagSet) action {
			return func(_ context.Context, con *console.Console, operands []string) (exit.Code, error) {
				i := slices.Index(shells, operands[0])
				if i < 0 {
					return exit.Usage, fmt.Errorf("%q is not bash, zsh or fish%s", operands[0], suggest.Hint(operands[0], shells))
				}
				return exit.OK, show(con, scripts[i](root().places()))
			}
		},
	}
}

// A place is a command as completion sees it.
type place struct {
	name  string // in full, such as "skewball cluster run"
	words []string
	flags []*pflag.Flag
}

// places lists the commands, each after its subcommands, so that the first
// whose name starts a command line is the one meant.
func (c command) places() []place {
	var places []place
	for _, sub := range c.subcommands {
		sub.name = c.name + " " + sub.name
		places = append(places, sub.places()...)
	}
	return append(places, place{c.name, slices.Concat(c.names(), c.words), c.shownFlags()})
}

// shellCases returns the part of a bash or zsh function that sets $offers from
// $line, the words so far, $prev and $cur. It leaves $offers empty for a file.
func shellCases(places []place) string {
	var b strings.Builder
	b.WriteString("  case \"$line \" in\n")
	for _, p := range places {
		fmt.Fprintf(&b, "  '%s '*)\n    case \"$prev $cur\" in\n", p.name)
		var names []string
		for _, f := range p.flags {
			names = append(names, "--"+f.Name)
			if f.NoOptDefVal == "" {
				fmt.Fprintf(&b, "    '--%s '*) offers='%s' ;;\n", f.Name, strings.Join(config.Choices(f), " "))
			}
		}
		fmt.Fprintf(&b, "    *' -'*) offers='%s' ;;\n", strings.Join(names, " "))
		fmt.Fprintf(&b, "    *) offers='%s' ;;\n    esac ;;\n", strings.Join(p.words, " "))
	}
	b.WriteString("  esac\n")
	return b.String()
}

func bashCompletion(places []place) string {
	return `_skewball() {
  local line="skewball ${COMP_WORDS[*]:1:COMP_CWORD-1}" offers=
  local cur=${COMP_WORDS[COMP_CWORD]} prev=${COMP_WORDS[COMP_CWORD-1]}
` + shellCases(places) + `  COMPREPLY=($(compgen -W "$offers" -- "$cur"))
}
complete -o default -F _skewball skewball
`
}

func zshCompletion(places []place) string {
	return `#compdef skewball
_skewball() {
  local line="skewball ${words[2,CURRENT-1]}" offers=
  local cur=${words[CURRENT]} prev=${words[CURRENT-1]}
` + shellCases(places) + `  compadd -- ${=offers} || _files
}
if [ "$funcstack[1]" = _skewball ]; then _skewball; else compdef _skewball skewball; fi
`
}

func fishCompletion(places []place) string {
	var b strings.Builder
	b.WriteString("function __skewball_at\n  set -l words (commandline -opc)\n  set words[1] skewball\n  for place in")
	for _, p := range places {
		fmt.Fprintf(&b, " '%s'", p.name)
	}
	b.WriteString("\n    if string match -q -- \"$place *\" \"$words \"\n      test \"$place\" = \"$argv\"\n      return\n    end\n  end\nend\n")
	quote := strings.NewReplacer(`\`, `\\`, `'`, `\'`)
	for _, p := range places {
		start := fmt.Sprintf("complete -c skewball -n '__skewball_at %s'", p.name)
		if len(p.words) > 0 {
			fmt.Fprintf(&b, "%s -f -a '%s'\n", start, strings.Join(p.words, " "))
		}
		for _, f := range p.flags {
			_, usage := pflag.UnquoteUsage(f)
			fmt.Fprintf(&b, "%s -l %s -d '%s'", start, f.Name, quote.Replace(usage))
			if names := config.Choices(f); names != nil {
				fmt.Fprintf(&b, " -x -a '%s'", strings.Join(names, " "))
			} else if f.NoOptDefVal == "" {
				b.WriteString(" -r")
			}
			b.WriteString("\n")
		}
	}
	return b.String()
}
