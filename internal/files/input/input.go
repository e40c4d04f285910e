// Package input reads the files that a command names, from disk or standard
// input, and identifies each by its SHA-256. Ctrl-C ends any wait for one.
package input

import (
	"context"
	"errors"
	"fmt"
	"io"
	"iter"

	"github.com/skewball/skewball/format"
	"github.com/skewball/skewball/internal/config"
	"github.com/skewball/skewball/internal/exit"
	"github.com/skewball/skewball/internal/present/console"
	"github.com/skewball/skewball/internal/present/report"
)

// Problem is a graph or formula, and the file that it came from.
type Problem struct {
	*format.Input
	File report.File
}

// Read reads the one problem at path, which is standard input if "-", by the
// reader settings of s. It tells on con what it read.
func Read(ctx context.Context, con *console.Console, path string, s *config.Settings, want format.Kind) (*Problem, error) {
	in, file, err := parseFile(ctx, con, path, func(r io.Reader, name string) (*format.Input, error) {
		return format.Read(r, name, s.ReaderOptions(want))
	})
	if err != nil {
		return nil, err
	}
	file.Format = string(in.Report.Format)
	con.Infof("read %s", in.Report)
	Warn(con, in.Report.Warnings)
	return &Problem{in, file}, nil
}

// Warn shows a reader's warnings.
func Warn(con *console.Console, warnings []*format.Error) {
	for _, warning := range warnings {
		con.Warnf("%v", warning)
	}
}

// Heed shows a reader's warnings, or under --strict fails with the first.
func Heed(con *console.Console, s *config.Settings, warnings []*format.Error, err error) error {
	if err == nil && s.Strict && len(warnings) > 0 {
		return fmt.Errorf("%w (an error under --strict)", warnings[0])
	}
	Warn(con, warnings)
	return err
}

// Graphs yields the graphs at path. If there are several, their File.Index
// counts them, and it is left to the caller to say what was read.
func Graphs(ctx context.Context, con *console.Console, path string, s *config.Settings) iter.Seq2[*Problem, error] {
	return func(yield func(*Problem, error) bool) {
		src, err := interruptible(ctx, func() (*source, error) { return open(con, path) })
		if err != nil {
			yield(nil, err)
			return
		}
		pull, stop := iter.Pull2(format.Each(src.Reader, src.name, s.ReaderOptions(format.GraphKind)))
		defer func() {
			if ctx.Err() == nil { // or else a read may still be under way
				stop()
				src.close()
			}
		}()
		next := func() (*format.Input, error) {
			return interruptible(ctx, func() (*format.Input, error) {
				in, err, _ := pull()
				return in, err
			})
		}
		var sum string
		in, err := next()
		for index := 1; in != nil; index++ {
			following, followingErr := next()
			file := report.File{Path: path, Format: string(in.Report.Format), Index: index}
			if index == 1 && following == nil && followingErr == nil {
				file.Index = 0
			}
			if sum == "" && (file.Index == 0 || !src.isPipe) {
				if sum, err = interruptible(ctx, src.digest); err != nil {
					yield(nil, err)
					return
				}
			}
			file.SHA256 = sum
			if errors.Is(followingErr, exit.ErrInterrupted) {
				yield(nil, followingErr)
				return
			}
			if file.Index == 0 {
				con.Infof("read %s", in.Report)
			}
			Warn(con, in.Report.Warnings)
			if !yield(&Problem{in, file}, nil) {
				return
			}
			in, err = following, followingErr
		}
		if err != nil {
			yield(nil, err)
		}
	}
}
