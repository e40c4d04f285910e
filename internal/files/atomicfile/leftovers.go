package atomicfile

import (
	"crypto/sha256"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"time"
)

// A killed process leaves its temporaries behind, and the system drops its hold on them.
// On its own host that proves them abandoned. Many network file systems keep locks to each
// host, though, so a living owner also touches its files, and those of another host must
// have been idle for long as well. A temporary's name tells its target and its host.
const (
	prefix = ".skewball-"
	suffix = ".tmp"

	touchInterval = time.Minute
	longIdle      = time.Hour // far beyond cached attributes, and clocks that differ
)

func tag(name string) string {
	sum := sha256.Sum256([]byte(name))
	return fmt.Sprintf("%x-", sum[:6])
}

func prefixFor(target string) string { return prefix + tag(filepath.Base(target)) }

var thisHost = sync.OnceValue(func() string {
	name, _ := os.Hostname() // without one, all that lack one count as one host
	return tag(name)
})

// removeLeftovers removes the temporaries for target that no process owns. It is only
// thrift, so whatever fails is passed over.
func removeLeftovers(target string) {
	folder, ours := filepath.Dir(target), prefixFor(target)
	for _, name := range temporariesIn(folder) {
		rest, isOurs := strings.CutPrefix(name, ours)
		if !isOurs {
			continue
		}
		path := filepath.Join(folder, name)
		info, err := os.Lstat(path)
		if err != nil || !info.Mode().IsRegular() {
			continue
		}
		if idle := time.Since(info.ModTime()) > longIdle; idle || strings.HasPrefix(rest, thisHost()) {
			removeUnlessHeld(path, idle)
		}
	}
}

// listings keeps the temporaries of large folders, since listing one for each of its files
// would take a batch quadratic time.
var listings sync.Map

func temporariesIn(folder string) []string {
	const large = 1000
	if names, listed := listings.Load(folder); listed {
		return names.([]string)
	}
	dir, err := os.Open(folder)
	if err != nil {
		return nil
	}
	defer func() { _ = dir.Close() }()
	all, _ := dir.Readdirnames(0)
	names := slices.Clone(slices.DeleteFunc(all, func(name string) bool {
		return !strings.HasPrefix(name, prefix) || !strings.HasSuffix(name, suffix)
	}))
	if len(all) > large {
		listings.Store(folder, names)
	}
	return names
}
