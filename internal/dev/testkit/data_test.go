package testkit

import (
	"bytes"
	"compress/bzip2"
	"crypto/sha256"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/klauspost/compress/gzip"
	"github.com/ulikunitz/xz"
	"github.com/ulikunitz/xz/lzma"
)

func TestManifest(t *testing.T) {
	tables, _ := filepath.Glob(filepath.Join(manifestFolder, "*.tsv"))
	if len(tables) == 0 {
		t.Fatalf("%s has no table", manifestFolder)
	}
	for _, table := range tables {
		set := strings.TrimSuffix(filepath.Base(table), ".tsv")
		t.Run(set, func(t *testing.T) {
			rows := readManifest(t, set)
			for _, row := range rows {
				if !strings.HasPrefix(row["source"], "https://") || row["published_by"] == "" || len(row["sha256"]) != 2*sha256.Size {
					t.Errorf("%s lacks its source, credit or checksum", row["file"])
				}
			}
			if testing.Short() {
				rows = rows[:1]
			}
			for _, row := range rows {
				expectContent(t, Data(t, set, row["file"]), row["sha256"], row["source"])
				if model, ok := row["model"]; ok {
					expectContent(t, Data(t, set, model), row["model_sha256"], row["source"])
				}
			}
		})
	}
}

func expectContent(t *testing.T, path, want, source string) {
	t.Helper()
	digest := sha256.New()
	content, err := openUnpacked(path)
	if err == nil {
		_, err = io.Copy(digest, content)
	}
	if got := fmt.Sprintf("%x", digest.Sum(nil)); err != nil {
		t.Errorf("%s: %v; see %s", path, err, source)
	} else if got != want {
		t.Errorf("%s has the SHA-256 %s, want %s; see %s", path, got, want, source)
	}
}

// openUnpacked knows the ways in which the sources pack their files.
func openUnpacked(path string) (io.Reader, error) {
	data, err := os.ReadFile(path)
	r := bytes.NewReader(data)
	switch {
	case bytes.HasPrefix(data, []byte("\xfd7zXZ")):
		return xz.NewReader(r)
	case bytes.HasPrefix(data, []byte("\x5d\x00\x00")):
		return lzma.NewReader(r)
	case bytes.HasPrefix(data, []byte("\x1f\x8b")):
		return gzip.NewReader(r)
	case bytes.HasPrefix(data, []byte("BZh")):
		return bzip2.NewReader(r), nil
	}
	return r, err
}
