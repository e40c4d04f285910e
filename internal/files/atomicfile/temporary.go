package atomicfile

import (
	"crypto/rand"
	"errors"
	"os"
	"path/filepath"
	"sync"
	"time"
)

// A temporary is a file under construction. Its process holds it until it is renamed or
// removed, which outlasts the writing: see leftovers.go.
type temporary struct {
	*os.File
	release func()
}

// underWay holds the temporaries. It belongs to the process, as does the signal that calls
// for Abandon.
var underWay = struct {
	sync.Mutex
	files map[*temporary]bool
}{files: map[*temporary]bool{}}

var startTouching = sync.OnceFunc(func() {
	go func() {
		for range time.Tick(touchInterval) {
			touchAll()
		}
	}()
})

// touchAll shows other hosts that this process lives.
func touchAll() {
	underWay.Lock()
	defer underWay.Unlock()
	for t := range underWay.files {
		_ = os.Chtimes(t.Name(), time.Time{}, time.Now()) // it may just have been renamed
	}
}

// createBeside starts a temporary for target, with target's permissions if it exists.
func createBeside(target string) (*temporary, error) {
	old, statErr := os.Stat(target)
	if statErr == nil {
		// A rename would get round the protection of a read-only file.
		probe, err := os.OpenFile(target, os.O_WRONLY, 0)
		if err != nil {
			return nil, err
		}
		_ = probe.Close()
	}
	removeLeftovers(target)
	startTouching()
	underWay.Lock()
	defer underWay.Unlock()
	t, err := createHeld(target)
	if err != nil {
		return nil, err
	}
	if statErr == nil {
		_ = t.Chmod(old.Mode().Perm()) // not every file system has modes
	}
	underWay.files[t] = true
	return t, nil
}

// createHeld tries again if another run takes the new file for a leftover before it is held.
func createHeld(target string) (*temporary, error) {
	const attempts = 100
	for range attempts {
		name := filepath.Join(filepath.Dir(target), prefixFor(target)+thisHost()+rand.Text()[:12]+suffix)
		file, err := os.OpenFile(name, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
		if err != nil {
			return nil, err
		}
		if release, ok := hold(file); ok {
			return &temporary{file, release}, nil
		}
		_ = file.Close()
		_ = os.Remove(name)
	}
	return nil, errors.New("something else keeps locking or removing its temporary file")
}

// forget lets go of a temporary that was renamed or removed.
func (t *temporary) forget() {
	underWay.Lock()
	defer underWay.Unlock()
	t.release()
	delete(underWay.files, t)
}

// Abandon removes every file under construction, for a process that is about to
// end. From then on, starting or ending a file waits forever.
func Abandon() {
	underWay.Lock()
	for t := range underWay.files {
		_ = t.Close() // or Windows would keep it
		_ = os.Remove(t.Name())
	}
}
