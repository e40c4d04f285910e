// Package atomicfile writes files that appear complete or not at all.
//
// The text goes to a temporary file beside the target, which a rename then
// replaces. A symbolic link stays, and its target is replaced. What cannot be
// replaced is written in place: a device, a FIFO, or a descriptor such as
// /dev/stdout. The temporary file of a killed process goes when its target is next written.
package atomicfile

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
)

const (
	bufferSize = 1 << 16
	maxLinks   = 40
)

// File is a buffered file under construction. End it with Commit, and defer
// Discard for every other way out.
type File struct {
	path     string // as the user wrote it
	target   string // what Commit replaces; "" when writing in place
	file     *os.File
	held     *temporary // file, unless that is written in place
	buffer   *bufio.Writer
	finished bool
}

// Write replaces the file at path with what write produces. Errors of the
// writer are kept and returned, so write need not check them.
func Write(path string, write func(io.Writer) error) error {
	f, err := Create(path)
	if err != nil {
		return err
	}
	defer f.Discard()
	if err := write(f); err != nil {
		return err
	}
	return f.Commit()
}

// Probe reports whether path could be written, and changes nothing. It lets a
// long search fail before it starts.
func Probe(path string) error {
	target, err := replaceable(path)
	if err != nil || target == "" {
		return describe(path, err) // opening a FIFO would wait for its reader
	}
	f, err := Create(path)
	if err != nil {
		return err
	}
	f.Discard()
	return nil
}

// Create starts a file that will replace the one at path.
func Create(path string) (*File, error) {
	f := &File{path: path}
	var err error
	if f.target, err = replaceable(path); err != nil {
		return nil, describe(path, err)
	}
	if f.target == "" {
		f.file, err = openInPlace(path)
	} else if f.held, err = createBeside(f.target); err == nil {
		f.file = f.held.File
	}
	if err != nil {
		return nil, describe(path, err)
	}
	f.buffer = bufio.NewWriterSize(f.file, bufferSize)
	return f, nil
}

// Write adds to the file. After a failure, every Write and Commit fails.
func (f *File) Write(p []byte) (int, error) {
	n, err := f.buffer.Write(p)
	return n, describe(f.path, err)
}

// Empty takes back what was written, unless that went out in place.
func (f *File) Empty() error {
	if f.target == "" {
		return nil
	}
	f.buffer.Reset(f.file)
	_, err := f.file.Seek(0, io.SeekStart)
	return describe(f.path, errors.Join(err, f.file.Truncate(0)))
}

// Commit puts the file in place.
func (f *File) Commit() error {
	defer f.Discard()
	if err := f.buffer.Flush(); err != nil {
		return describe(f.path, err)
	}
	if f.target == "" {
		f.finished = true
		return describe(f.path, f.close())
	}
	// Some file systems report a full disk only at Sync or Close.
	for _, step := range []func() error{f.file.Sync, f.close, func() error { return os.Rename(f.file.Name(), f.target) }} {
		if err := step(); err != nil {
			return describe(f.path, err)
		}
	}
	f.finished = true
	f.held.forget()
	return nil
}

// Discard drops the file and leaves the old one. After Commit it does nothing.
func (f *File) Discard() {
	if f.finished {
		return
	}
	f.finished = true
	_ = f.close()
	if f.target != "" {
		_ = os.Remove(f.file.Name())
		f.held.forget()
	}
}

func (f *File) close() error {
	if f.file == os.Stdout || f.file == os.Stderr {
		return nil
	}
	return f.file.Close()
}

// replaceable follows links from path to the regular file, present or not,
// that a rename may replace. It returns "" if there is none.
func replaceable(path string) (string, error) {
	for range maxLinks {
		parent, name := filepath.Split(path)
		folder, err := filepath.EvalSymlinks(parent + ".")
		if err != nil {
			return "", err
		}
		if folder == "/dev/fd" || strings.HasPrefix(folder, "/proc/") {
			return "", nil
		}
		path = filepath.Join(folder, name)
		info, err := os.Lstat(path)
		switch {
		case errors.Is(err, fs.ErrNotExist):
			return path, nil
		case err != nil:
			return "", err
		case info.IsDir():
			return "", errors.New("it is a directory")
		case info.Mode().IsRegular():
			return path, nil
		case info.Mode()&fs.ModeSymlink == 0:
			return "", nil
		}
		if path, err = os.Readlink(path); err != nil {
			return "", err
		}
		if !filepath.IsAbs(path) {
			path = folder + string(filepath.Separator) + path
		}
	}
	return "", errors.New("too many symbolic links")
}

func openInPlace(path string) (*os.File, error) {
	// Opened anew, a redirected standard stream would get a second offset.
	if info, err := os.Stat(path); err == nil {
		for _, stream := range []*os.File{os.Stdout, os.Stderr} {
			if open, err := stream.Stat(); err == nil && os.SameFile(info, open) {
				return stream, nil
			}
		}
	}
	return os.OpenFile(path, os.O_WRONLY|os.O_APPEND, 0)
}

// describe names the user's path in err, and not the temporary one.
func describe(path string, err error) error {
	if err == nil {
		return nil
	}
	if cause, ok := errors.AsType[*fs.PathError](err); ok {
		err = cause.Err
	} else if cause, ok := errors.AsType[*os.LinkError](err); ok {
		err = cause.Err
	}
	return fmt.Errorf("cannot write %s: %w", path, err)
}
