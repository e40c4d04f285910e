package job

import (
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"hash"
	"io"
	"io/fs"
	"iter"
	"os"

	"github.com/skewball/skewball/format"
	"github.com/skewball/skewball/internal/config"
	"github.com/skewball/skewball/internal/console"
	"github.com/skewball/skewball/internal/report"
	"github.com/skewball/skewball/reduce/coloring"
)

// Input is a problem and the file that it came from.
type Input struct {
	*format.Input
	File report.File
}

// Read reads the one problem at path, which is standard input if "-", by the
// reader settings of s. It tells on con what it read.
func Read(ctx context.Context, con *console.Console, path string, s *config.Settings, want format.Kind) (*Input, error) {
	in, file, err := readFile(ctx, con, path, func(r io.Reader, name string) (*format.Input, error) {
		return format.Read(r, name, s.ReaderOptions(want))
	})
	if err != nil {
		return nil, err
	}
	file.Format = string(in.Report.Format)
	con.Infof("read %s", in.Report)
	warn(con, in.Report.Warnings)
	return &Input{in, file}, nil
}

func warn(con *console.Console, warnings []*format.Error) {
	for _, warning := range warnings {
		con.Warnf("%v", warning)
	}
}

// Precolor reads the --precolor file of s. Without one, it returns nothing.
func Precolor(ctx context.Context, con *console.Console, s *config.Settings, g *coloring.Graph) (coloring.Lists, *report.File, error) {
	if s.Precolor == "" {
		return nil, nil, nil
	}
	lists, file, err := readFile(ctx, con, s.Precolor, func(r io.Reader, name string) (coloring.Lists, error) {
		return format.ReadLists(r, name, g)
	})
	if err != nil {
		return nil, nil, err
	}
	con.Infof("read %s: colors for %s", s.Precolor, counted(len(lists), "vertex"))
	return lists, &file, nil
}

// eachGraph yields the graphs at path. If there are several, their File.Index
// counts them, and it is left to the caller to say what was read.
func eachGraph(ctx context.Context, con *console.Console, path string, s *config.Settings) iter.Seq2[*Input, error] {
	return func(yield func(*Input, error) bool) {
		src, err := open(con, path)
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
		in, err := next()
		for index := 1; in != nil; index++ {
			following, followingErr := next()
			file := report.File{Path: path, SHA256: src.sum, Format: string(in.Report.Format), Index: index}
			if index == 1 && following == nil && followingErr == nil {
				file.Index = 0
				file.SHA256, followingErr = interruptible(ctx, src.digest)
				con.Infof("read %s", in.Report)
			}
			if errors.Is(followingErr, errInterrupted) {
				yield(nil, followingErr)
				return
			}
			warn(con, in.Report.Warnings)
			if !yield(&Input{in, file}, nil) {
				return
			}
			in, err = following, followingErr
		}
		if err != nil {
			yield(nil, err)
		}
	}
}

// readFile hands the file at path to parse, and identifies it.
func readFile[T any](ctx context.Context, con *console.Console, path string, parse func(io.Reader, string) (T, error)) (T, report.File, error) {
	var sum string
	parsed, err := interruptible(ctx, func() (parsed T, err error) {
		src, err := open(con, path)
		if err != nil {
			return parsed, err
		}
		defer src.close()
		if parsed, err = parse(src.Reader, src.name); err == nil {
			sum, err = src.digest()
		}
		return parsed, err
	})
	if err != nil {
		return parsed, report.File{}, err
	}
	return parsed, report.File{Path: path, SHA256: sum}, nil
}

// interruptible stops waiting for read when ctx ends, since a pipe or a
// terminal may keep it forever.
func interruptible[T any](ctx context.Context, read func() (T, error)) (T, error) {
	var zero, value T
	var err error
	if ctx.Err() != nil {
		return zero, errInterrupted
	}
	done := make(chan any, 1)
	go func() {
		defer func() { done <- recover() }()
		value, err = read()
	}()
	select {
	case <-ctx.Done():
		return zero, errInterrupted
	case cause := <-done:
		if cause != nil {
			panic(cause) // on this goroutine, main can report it
		}
		return value, err
	}
}

// A source is an open input with its SHA-256. That of a regular file is known
// at once, and that of a pipe only at its end.
type source struct {
	io.Reader
	name string // for messages
	file *os.File
	hash hash.Hash
	sum  string
}

func open(con *console.Console, path string) (*source, error) {
	src := &source{name: path, hash: sha256.New()}
	if path == "-" {
		src.name, src.Reader = "standard input", io.TeeReader(&untilEOF{r: con.In}, src.hash)
		return src, nil
	}
	var err error
	if src.file, err = os.Open(path); err != nil {
		return nil, cannotRead(path, err)
	}
	src.Reader = io.TeeReader(src.file, src.hash)
	info, err := src.file.Stat()
	switch {
	case err != nil:
	case info.IsDir():
		err = errors.New("it is a directory")
	case info.Mode().IsRegular():
		_, err = io.Copy(src.hash, io.NewSectionReader(src.file, 0, info.Size()))
		src.Reader, src.sum = src.file, fmt.Sprintf("%x", src.hash.Sum(nil))
	}
	if err != nil {
		src.close()
		return nil, cannotRead(path, err)
	}
	return src, nil
}

// digest returns the SHA-256, reading what the parser left if it must.
func (s *source) digest() (string, error) {
	if s.sum != "" {
		return s.sum, nil
	}
	_, err := io.Copy(io.Discard, s.Reader)
	return fmt.Sprintf("%x", s.hash.Sum(nil)), cannotRead(s.name, err)
}

func (s *source) close() {
	if s.file != nil {
		_ = s.file.Close() // it was only read
	}
}

// untilEOF makes the first end final. A terminal would wait for more.
type untilEOF struct {
	r   io.Reader
	err error
}

func (u *untilEOF) Read(p []byte) (n int, _ error) {
	if u.err == nil {
		n, u.err = u.r.Read(p)
	}
	return n, u.err
}

func cannotRead(path string, err error) error {
	if err == nil {
		return nil
	}
	if cause, ok := errors.AsType[*fs.PathError](err); ok {
		err = cause.Err
	}
	return fmt.Errorf("cannot read %s: %w", path, err)
}
