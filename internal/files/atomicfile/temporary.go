package atomicfile

import (
	"os"
	"sync"
)

// temporary holds the files under construction. It belongs to the process, as
// does the signal that calls for Abandon.
var temporary = fileSet{files: map[*os.File]bool{}}

type fileSet struct {
	mu    sync.Mutex
	files map[*os.File]bool
}

func (s *fileSet) open(target string) (*os.File, error) {
	s.mu.Lock()
	defer s.mu.Unlock()
	file, err := openBeside(target)
	if err == nil {
		s.files[file] = true
	}
	return file, err
}

func (s *fileSet) forget(file *os.File) {
	s.mu.Lock()
	defer s.mu.Unlock()
	delete(s.files, file)
}

// Abandon removes every file under construction, for a process that is about to
// end. From then on, starting or ending a file waits forever.
func Abandon() {
	temporary.mu.Lock()
	for file := range temporary.files {
		_ = file.Close() // or Windows would keep it
		_ = os.Remove(file.Name())
	}
}
