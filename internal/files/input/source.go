package input

import (
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"sync"

	"github.com/skewball/skewball/format"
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

// A source is an open input. A regular file goes to its reader as it is, which can then
// refuse it by its size, and has its SHA-256 at any time. A pipe has that only at its end.
type source struct {
	io.Reader
	name   string // for messages
	file   *os.File
	isPipe bool
	digest func() (string, error) // of a pipe, it reads what the parser left
}

func open(con *console.Console, path string) (*source, error) {
	if path == "-" {
		return newSource("standard input", con.In), nil
	}
	file, err := os.Open(path)
	if err != nil {
		return nil, CannotRead(path, err)
	}
	src := newSource(path, file)
	src.file = file
	if info, err := file.Stat(); err == nil && info.IsDir() {
		src.close()
		return nil, CannotRead(path, errors.New("it is a directory"))
	}
	return src, nil
}

func newSource(name string, r io.Reader) *source {
	src, hash := &source{Reader: r, name: name}, sha256.New()
	var unhashed io.Reader
	if file, size := wholeFile(r); file != nil {
		unhashed = io.TeeReader(io.NewSectionReader(file, 0, size), hash)
	} else {
		unhashed = io.TeeReader(&untilEOF{r: r}, hash)
		src.Reader, src.isPipe = unhashed, true
	}
	src.digest = sync.OnceValues(func() (string, error) {
		_, err := io.Copy(io.Discard, unhashed)
		return fmt.Sprintf("%x", hash.Sum(nil)), CannotRead(name, err)
	})
	return src
}

// wholeFile returns r if that is a regular file of which nothing has been read.
func wholeFile(r io.Reader) (_ *os.File, size int64) {
	file, isFile := r.(*os.File)
	if !isFile {
		return nil, 0
	}
	info, err := file.Stat()
	if err != nil || !info.Mode().IsRegular() {
		return nil, 0
	}
	if at, err := file.Seek(0, io.SeekCurrent); err != nil || at != 0 {
		return nil, 0
	}
	return file, info.Size()
}

// CheckSize refuses a file that is too large to be read whole, for one who would copy it first.
func CheckSize(path string) error {
	if info, err := os.Stat(path); err == nil && info.Size() > format.MaxFileSize {
		return fmt.Errorf("%s: the file is larger than the limit of %d GiB", path, format.MaxFileSize>>30)
	}
	return nil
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
