package input

import (
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"hash"
	"io"
	"io/fs"
	"os"

	"github.com/skewball/skewball/internal/exit"
	"github.com/skewball/skewball/internal/present/console"
	"github.com/skewball/skewball/internal/present/report"
)

// parseFile hands the file at path to parse, and identifies it.
func parseFile[T any](ctx context.Context, con *console.Console, path string, parse func(io.Reader, string) (T, error)) (T, report.File, error) {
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
		return zero, exit.ErrInterrupted
	}
	done := make(chan any, 1)
	go func() {
		defer func() { done <- recover() }()
		value, err = read()
	}()
	select {
	case <-ctx.Done():
		return zero, exit.ErrInterrupted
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
		return nil, CannotRead(path, err)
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
		return nil, CannotRead(path, err)
	}
	return src, nil
}

// digest returns the SHA-256, reading what the parser left if it must.
func (s *source) digest() (string, error) {
	if s.sum != "" {
		return s.sum, nil
	}
	_, err := io.Copy(io.Discard, s.Reader)
	return fmt.Sprintf("%x", s.hash.Sum(nil)), CannotRead(s.name, err)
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

// CannotRead names path as the cause of err, unless that is nil.
func CannotRead(path string, err error) error {
	if err == nil {
		return nil
	}
	if cause, ok := errors.AsType[*fs.PathError](err); ok {
		err = cause.Err
	}
	return fmt.Errorf("cannot read %s: %w", path, err)
}
