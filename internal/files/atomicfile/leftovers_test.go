//go:build unix

package atomicfile

import (
	"os"
	"path/filepath"
	"strconv"
	"sync"
	"testing"
	"time"
)

func exists(path string) bool {
	_, err := os.Lstat(path)
	return err == nil
}

func age(t *testing.T, path string, by time.Duration) {
	must(t, os.Chtimes(path, time.Time{}, time.Now().Add(-by)))
}

func TestWhichLeftoversGo(t *testing.T) {
	for _, c := range []struct {
		name, file string
		idle       time.Duration
		goes       bool
	}{
		{"of this host", prefixFor("out") + thisHost() + "A.tmp", 0, true},
		{"of another host", prefixFor("out") + tag("node7") + "A.tmp", longIdle / 2, false},
		{"of another host, long idle", prefixFor("out") + tag("node7") + "A.tmp", 2 * longIdle, true},
		{"for another file", prefixFor("other") + thisHost() + "A.tmp", 2 * longIdle, false},
		{"of a release that takes no lock", ".skewball-ABCDEFGHIJKL.tmp", 2 * longIdle, false},
		{"no temporary", prefixFor("out") + thisHost() + "A.txt", 2 * longIdle, false},
	} {
		t.Run(c.name, func(t *testing.T) {
			t.Chdir(t.TempDir())
			must(t, os.WriteFile(c.file, []byte("half"), 0o666))
			age(t, c.file, c.idle)
			must(t, writeText("out", "whole"))
			if exists(c.file) == c.goes {
				t.Errorf("it exists: %t", c.goes)
			}
		})
	}
}

func TestOwnedFileStays(t *testing.T) {
	path := filepath.Join(t.TempDir(), "out")
	slow, err := Create(path)
	must(t, err)
	_, err = slow.Write([]byte("slow"))
	must(t, err)
	age(t, slow.file.Name(), 2*longIdle)
	must(t, writeText(path, "quick"))

	touchAll()
	if info, err := os.Stat(slow.file.Name()); err != nil || time.Since(info.ModTime()) > longIdle {
		t.Errorf("it is gone, or shows no sign of life: %v", err)
	}
	must(t, slow.Commit())
	expect(t, path, "slow")
}

func TestClosedFileIsStillHeld(t *testing.T) {
	path := filepath.Join(t.TempDir(), "out")
	f, err := Create(path)
	must(t, err)
	defer f.Discard()
	must(t, f.close()) // as just before the rename
	if removeLeftovers(path); !exists(f.file.Name()) {
		t.Error("it was removed")
	}
}

func TestRunsAtOnceKeepTheirFiles(t *testing.T) {
	path := filepath.Join(t.TempDir(), "out")
	var runs sync.WaitGroup
	for range 4 {
		runs.Go(func() {
			for range 25 {
				if err := writeText(path, "whole"); err != nil {
					t.Error(err)
				}
			}
		})
	}
	runs.Wait()
	expect(t, path, "whole")
}

func TestLeftoverInLargeFolder(t *testing.T) {
	folder := t.TempDir()
	for i := range 1001 {
		must(t, os.Symlink("x", filepath.Join(folder, strconv.Itoa(i))))
	}
	must(t, os.WriteFile(filepath.Join(folder, prefixFor("second")+thisHost()+"A.tmp"), nil, 0o666))
	must(t, writeText(filepath.Join(folder, "first"), "1"))
	must(t, writeText(filepath.Join(folder, "second"), "2"))
	expect(t, filepath.Join(folder, "second"), "2")
}
