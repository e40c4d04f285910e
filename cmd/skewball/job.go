package main

import (
	"context"

	"github.com/spf13/pflag"

	"github.com/skewball/skewball/configs"
	"github.com/skewball/skewball/internal/console"
	"github.com/skewball/skewball/internal/exit"
	"github.com/skewball/skewball/internal/job"
)

// setupJob is the setup of a command whose flags all come from configs.
func setupJob(name configs.Command) func(*pflag.FlagSet) action {
	return func(flags *pflag.FlagSet) action {
		settings := configs.Default(name)
		settings.AddFlags(flags, name)
		return func(ctx context.Context, con *console.Console, operands []string) (exit.Code, error) {
			return job.Run(ctx, con, configs.Run{Command: name, Inputs: operands, Settings: settings})
		}
	}
}
