//go:build unix

package atomicfile

import (
	"errors"
	"os"

	"golang.org/x/sys/unix"
)

// hold locks a new file until release, even if it is closed before. It reports false if the
// file was taken for a leftover meanwhile. Where there are no locks, it goes without.
func hold(file *os.File) (release func(), ok bool) {
	twin, err := unix.FcntlInt(file.Fd(), unix.F_DUPFD_CLOEXEC, 0)
	if err != nil {
		return nil, false
	}
	release = func() { _ = unix.Close(twin) }
	isTaken := errors.Is(unix.Flock(twin, unix.LOCK_EX|unix.LOCK_NB), unix.EWOULDBLOCK)
	if _, err := os.Lstat(file.Name()); isTaken || err != nil {
		release()
		return nil, false
	}
	return release, true
}

// removeUnlessHeld removes the file at path if it gets the lock, or if there are no locks
// and the file is idle.
func removeUnlessHeld(path string, idle bool) {
	file, err := os.OpenFile(path, os.O_WRONLY|unix.O_NOFOLLOW|unix.O_NONBLOCK, 0) // NFS locks only what is open for writing
	if err != nil {
		return
	}
	defer func() { _ = file.Close() }()
	if err := unix.Flock(int(file.Fd()), unix.LOCK_EX|unix.LOCK_NB); err == nil || idle && !errors.Is(err, unix.EWOULDBLOCK) {
		_ = os.Remove(path)
	}
}
