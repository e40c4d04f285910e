//go:build unix

package atomicfile

import (
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func writeText(path, text string) error {
	return Write(path, func(w io.Writer) error {
		_, _ = io.WriteString(w, text) // Write must notice a failure by itself
		return nil
	})
}

// expect checks a file's text, and that nothing is left beside it.
func expect(t *testing.T, path, want string) {
	t.Helper()
	if got, err := os.ReadFile(path); err != nil || string(got) != want {
		t.Errorf("%s holds %.40q (%v), want %q", path, got, err, want)
	}
	if left, _ := filepath.Glob(filepath.Join(filepath.Dir(path), ".*")); left != nil {
		t.Errorf("left behind: %v", left)
	}
}

func TestReplacesWholeOrNotAtAll(t *testing.T) {
	path := filepath.Join(t.TempDir(), "result")
	must(t, os.WriteFile(path, []byte("old"), 0o600))
	failure := errors.New("no more")
	err := Write(path, func(w io.Writer) error {
		_, _ = io.WriteString(w, strings.Repeat("x", 3*bufferSize))
		return failure
	})
	if !errors.Is(err, failure) {
		t.Errorf("got %v", err)
	}
	must(t, Probe(path))
	expect(t, path, "old")

	must(t, writeText(path, "new"))
	expect(t, path, "new")
	if info, _ := os.Stat(path); info.Mode().Perm() != 0o600 {
		t.Errorf("the mode became %v", info.Mode())
	}
}

func TestFullDisk(t *testing.T) {
	path := filepath.Join(t.TempDir(), "result")
	must(t, writeText(path, "old"))
	var before syscall.Rlimit
	must(t, syscall.Getrlimit(syscall.RLIMIT_FSIZE, &before))
	small := before
	small.Cur = 1 << 20
	must(t, syscall.Setrlimit(syscall.RLIMIT_FSIZE, &small))
	err := writeText(path, strings.Repeat("x", 2<<20))
	must(t, syscall.Setrlimit(syscall.RLIMIT_FSIZE, &before))
	if err == nil || !strings.HasPrefix(err.Error(), "cannot write "+path+": ") {
		t.Errorf("got %v", err)
	}
	expect(t, path, "old")
}

func TestEmpty(t *testing.T) {
	path := filepath.Join(t.TempDir(), "proof")
	f, err := Create(path)
	must(t, err)
	_, err = f.Write(make([]byte, 2*bufferSize+1))
	must(t, errors.Join(err, f.Empty(), f.Commit()))
	expect(t, path, "")
}

func TestSymlinks(t *testing.T) {
	t.Chdir(t.TempDir())
	must(t, errors.Join(os.MkdirAll("real/inner", 0o777), os.Symlink("real/inner", "short"),
		os.Symlink("../target", "real/inner/link"), os.Symlink("loop", "loop")))
	for _, text := range []string{"through a dangling link", "and again"} {
		must(t, writeText("short/link", text))
		expect(t, "real/target", text)
	}
	if _, err := os.Readlink("short/link"); err != nil {
		t.Errorf("the link is gone: %v", err)
	}
	for _, bad := range []string{"loop", "real", "missing/file", "real/target/"} {
		if Probe(bad) == nil {
			t.Errorf("%s is taken for writable", bad)
		}
	}
}

func TestFIFO(t *testing.T) {
	path := filepath.Join(t.TempDir(), "fifo")
	must(t, syscall.Mkfifo(path, 0o666))
	must(t, Probe(path)) // with no reader yet
	done := make(chan error)
	go func() { done <- writeText(path, "passing through") }()
	expect(t, path, "passing through")
	must(t, <-done)
	if info, _ := os.Stat(path); info.Mode()&os.ModeNamedPipe == 0 {
		t.Error("the FIFO was replaced")
	}
}

func TestDescriptorIsAppendedTo(t *testing.T) {
	log, err := os.Create(filepath.Join(t.TempDir(), "log"))
	must(t, err)
	_, err = log.WriteString("before ")
	must(t, errors.Join(err, writeText(fmt.Sprintf("/dev/fd/%d", log.Fd()), "after"), log.Close()))
	expect(t, log.Name(), "before after")
}
