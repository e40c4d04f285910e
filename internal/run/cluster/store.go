package cluster

import (
	"bytes"
	"crypto/sha256"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"

	"github.com/skewball/skewball/internal/files/atomicfile"
)

func digest(text []byte) string { return fmt.Sprintf("%x", sha256.Sum256(text)) }

// copyChecked copies the file at path to w, and fails unless it has that hash.
func copyChecked(w io.Writer, path, sum string) error {
	file, err := os.Open(path)
	if err != nil {
		return err
	}
	return copyFile(w, file, sum)
}

// copyFile is copyChecked for an open file, which it closes.
func copyFile(w io.Writer, file *os.File, sum string) error {
	defer func() { _ = file.Close() }()
	hash := sha256.New()
	if _, err := io.Copy(io.MultiWriter(w, hash), file); err != nil {
		return err
	}
	if fmt.Sprintf("%x", hash.Sum(nil)) != sum {
		return fmt.Errorf("%s has changed since the run was split", file.Name())
	}
	return nil
}

// decode reads one of the directory's JSON files into value.
func decode[T any](text []byte, value *T) error {
	var head struct{ Version int }
	if err := json.Unmarshal(text, &head); err != nil {
		return fmt.Errorf("it is damaged: %w", err)
	}
	if head.Version < 1 || head.Version > Version {
		return fmt.Errorf("its version is %d, and this skewball reads versions 1 to %d", head.Version, Version)
	}
	if err := json.Unmarshal(text, value); err != nil {
		return fmt.Errorf("it is damaged: %w", err)
	}
	return nil
}

func encode[T any](value T) ([]byte, error) {
	text, err := json.MarshalIndent(value, "", " ")
	return append(text, '\n'), err
}

// store writes value as JSON, and returns the file's hash.
func store[T any](path string, value T) (string, error) {
	text, err := encode(value)
	if err != nil {
		return "", err
	}
	return digest(text), atomicfile.Write(path, func(w io.Writer) error {
		_, err := w.Write(text)
		return err
	})
}

// storeSealed is store for the manifest, which no other file vouches for.
func (m *manifest) storeSealed(path string) (string, error) {
	m.Seal = blankSeal
	text, err := encode(m)
	if err != nil {
		return "", err
	}
	m.Seal = digest(text)
	return store(path, m)
}

// blankSeal stands in the seal's place while the text is hashed.
const blankSeal = "?"

// checkSeal notices an edit of text, from which m was read. Other colors or
// columns would put the stored bounds to a question that they do not answer.
func (m *manifest) checkSeal(text []byte) error {
	if m.Seal != "" && m.Seal != digest(bytes.Replace(text, []byte(m.Seal), []byte(blankSeal), 1)) {
		return errors.New("it has changed since the run was split; undo that, or split into another --dir")
	}
	return nil
}
