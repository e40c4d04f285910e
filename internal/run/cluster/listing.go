package cluster

import (
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
)

// A listing is the names in a folder, and the only way to the files that other machines
// write. An NFS client remembers for up to a minute that a file was missing, whereas
// opening a folder makes it ask the server. So no name is opened that is not listed.
type listing struct {
	run   *Run
	dir   string
	names []string // sorted
	fault error    // why there are none, if not that the folder is missing
}

// list returns the listing of a folder that is known to exist.
func (r *Run) list(dir string) listing {
	l := listing{run: r, dir: dir}
	folder, err := r.open(dir)
	if err == nil {
		l.names, err = folder.Readdirnames(0)
		err = errors.Join(err, folder.Close())
	}
	slices.Sort(l.names)
	l.fault = err
	return l
}

func (l listing) has(name string) bool {
	_, found := slices.BinarySearch(l.names, name)
	return found
}

func (l listing) path(name string) string { return filepath.Join(l.dir, name) }

// within returns the listing of a subfolder, which is empty if there is none.
func (l listing) within(name string) listing {
	if !l.has(name) {
		return listing{run: l.run, dir: l.path(name), fault: l.fault}
	}
	return l.run.list(l.path(name))
}

func (l listing) open(name string) (*os.File, error) {
	switch {
	case l.fault != nil:
		return nil, l.fault
	case !l.has(name):
		return nil, &fs.PathError{Op: "open", Path: l.path(name), Err: fs.ErrNotExist}
	}
	return l.run.open(l.path(name))
}

func (l listing) read(name string) ([]byte, error) {
	file, err := l.open(name)
	if err != nil {
		return nil, err
	}
	defer func() { _ = file.Close() }()
	return io.ReadAll(file)
}

// copy copies a file to w, and fails unless it has that hash.
func (l listing) copy(w io.Writer, name, sum string) error {
	file, err := l.open(name)
	if err != nil {
		return err
	}
	return copyFile(w, file, sum)
}
