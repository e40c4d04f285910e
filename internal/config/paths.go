package config

import (
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/skewball/skewball/internal/lazy"
	"github.com/skewball/skewball/internal/present/suggest"
)

var placeholder = lazy.MustCompile(`\$?\{[A-Za-z_][A-Za-z0-9_-]*\}`)

// fill replaces ${NAME} in a path from the environment, and {key} from fields.
func (d *document) fill(line int, path string, fields map[string]string) string {
	return placeholder.ReplaceAllStringFunc(path, func(match string) string {
		name := strings.Trim(match, "${}")
		if match[0] == '$' {
			if os.Getenv(name) == "" {
				d.failf(line, "the environment variable %s is not set", name)
			}
			return os.Getenv(name)
		}
		if fields == nil {
			return match
		}
		value, ok := fields[name]
		if !ok {
			d.failf(line, "%s stands for nothing in this run%s", match, suggest.Hint(name, slices.Sorted(maps.Keys(fields))))
		}
		return value
	})
}

// base splits a path of the document into the folder that it starts from, and
// the rest.
func (d *document) base(path string) (folder, rest string) {
	if rest, ok := strings.CutPrefix(path, "~/"); ok {
		if home, err := os.UserHomeDir(); err == nil {
			return home, rest
		}
	}
	if filepath.IsAbs(path) {
		volume := filepath.VolumeName(path)
		return volume + string(filepath.Separator), path[len(volume):]
	}
	return filepath.Dir(d.path), path
}

// locate returns the file that a path in the document means.
func (d *document) locate(line int, path string, fields map[string]string) string {
	folder, rest := d.base(d.fill(line, path, fields))
	return filepath.Join(folder, rest)
}

func isPattern(path string) bool { return strings.ContainsAny(path, "*?[") }

// glob returns the files that match pattern, in order. A pattern that matches
// none stands for itself, so that its run fails and no other.
func (d *document) glob(line int, pattern string) []string {
	if pattern == "-" || pattern == "" {
		d.failf(line, "the input of a run must be a file")
	}
	folder, rest := d.base(d.fill(line, pattern, nil))
	literal := filepath.Join(folder, rest)
	if !isPattern(rest) {
		return []string{literal}
	}
	matches := []string{folder}
	parts := strings.Split(filepath.ToSlash(filepath.Clean(rest)), "/")
	if parts[len(parts)-1] == "**" {
		parts = append(parts, "*")
	}
	for _, part := range parts {
		if _, err := filepath.Match(part, ""); err != nil {
			d.failf(line, "input: %q is not a valid pattern", pattern)
		}
		var next []string
		for _, parent := range matches {
			next = append(next, children(parent, part)...)
		}
		slices.Sort(next)
		matches = slices.Compact(next)
	}
	matches = slices.DeleteFunc(matches, func(file string) bool {
		info, err := os.Stat(file)
		return err != nil || info.IsDir()
	})
	if len(matches) == 0 {
		return []string{literal}
	}
	return matches
}

// children matches one part of a pattern. As in a shell, "**" is any chain of
// folders, and a wildcard passes over names that start with a dot.
func children(parent, part string) []string {
	literal := filepath.Join(parent, part)
	if _, err := os.Stat(literal); err == nil || !isPattern(part) {
		return []string{literal}
	}
	var matches []string
	if part == "**" {
		matches = []string{parent}
	}
	entries, _ := os.ReadDir(parent) // what is not a folder has no children
	for _, entry := range entries {
		child := filepath.Join(parent, entry.Name())
		switch matched, _ := filepath.Match(part, entry.Name()); {
		case !matched || entry.Name()[0] == '.' && part[0] != '.':
		case part != "**":
			matches = append(matches, child)
		case entry.IsDir():
			matches = append(matches, children(child, part)...)
		}
	}
	return matches
}

// commonFolder returns the deepest folder that holds all of files.
func commonFolder(files []string) string {
	if len(files) == 0 {
		return ""
	}
	folder := filepath.Dir(absolute(files[0]))
	for _, file := range files {
		for !filepath.IsLocal(relativeTo(folder, file)) && folder != filepath.Dir(folder) {
			folder = filepath.Dir(folder)
		}
	}
	return folder
}

// stem returns a file's name without its folder and its extension, which may
// be followed by a compressor's.
func stem(path string) string {
	name := filepath.Base(path)
	if ext := filepath.Ext(name); slices.Contains([]string{".gz", ".bz2", ".xz", ".zst", ".b"}, ext) {
		name = strings.TrimSuffix(name, ext)
	}
	return strings.TrimSuffix(name, filepath.Ext(name))
}

func absolute(path string) string {
	if abs, err := filepath.Abs(path); err == nil {
		return abs
	}
	return path
}

func isDevice(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.Mode()&(fs.ModeDevice|fs.ModeNamedPipe) != 0
}
