package main

import (
	"context"

	"github.com/spf13/pflag"

	"github.com/skewball/skewball/internal/config"
	"github.com/skewball/skewball/internal/exit"
	"github.com/skewball/skewball/internal/present/console"
	"github.com/skewball/skewball/internal/run/comparison"
	"github.com/skewball/skewball/internal/run/job"
)

// setupJob is the setup of a command whose flags all come from package config.
func setupJob(name config.Command) func(*pflag.FlagSet) action {
	return func(flags *pflag.FlagSet) action {
		settings := config.Default(name)
		settings.AddFlags(flags, name)
		return func(ctx context.Context, con *console.Console, operands []string) (exit.Code, error) {
			return do(ctx, con, config.Run{Command: name, Inputs: operands, Settings: settings})
		}
	}
}

// do does one run, from a command line or a batch alike.
func do(ctx context.Context, con *console.Console, run config.Run) (exit.Code, error) {
	if run.Command == config.Compare {
		return comparison.Run(ctx, con, run)
	}
	return job.Run(ctx, con, run)
}
