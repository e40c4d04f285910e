package input

import (
	"context"
	"io"
	"os"
	"strings"

	"github.com/skewball/skewball/format"
	"github.com/skewball/skewball/internal/config"
	"github.com/skewball/skewball/internal/present/console"
	"github.com/skewball/skewball/internal/present/report"
)

// Text is a file that was read whole: unpacked, and in UTF-8.
type Text struct {
	Name    string // for messages
	Content string
	File    report.File

	// garbled matters only for a palette. In any other file, such a name is unknown.
	garbled []*format.Error
}

// ReadText reads the file at path, which is standard input if "-".
func ReadText(ctx context.Context, con *console.Console, path string) (Text, error) {
	return readText(ctx, con, path, format.Options{})
}

func readText(ctx context.Context, con *console.Console, path string, o format.Options) (Text, error) {
	text, file, err := parseFile(ctx, con, path, func(r io.Reader, name string) (Text, error) {
		content, warnings, err := o.ReadText(r, name)
		return Text{Name: name, Content: content, garbled: warnings}, err
	})
	text.File = file
	return text, err
}

// ReadResult is ReadText for a result, which may be a workbook that color wrote.
func ReadResult(ctx context.Context, con *console.Console, path string, s *config.Settings) (Text, error) {
	return readText(ctx, con, path, format.Options{Encoding: s.InputEncoding, Sheet: report.ColoringSheet})
}

// readColors is readText for a file that may also be a workbook that color wrote.
func readColors(ctx context.Context, con *console.Console, path string, o format.Options) (Text, error) {
	text, err := readText(ctx, con, path, o)
	if info, statErr := os.Stat(path); err != nil && statErr == nil && info.Mode().IsRegular() {
		o.Sheet = report.ColoringSheet
		if written, err := readText(ctx, con, path, o); err == nil {
			return written, nil
		}
	}
	return text, err
}

// Reader returns a reader at the start of the text.
func (t Text) Reader() io.Reader { return strings.NewReader(t.Content) }

// Kept holds the files that apply to every graph of a stream. A pipe would be
// empty the second time.
type Kept map[keptFile]Text

type keptFile struct{ path, sheet string }

// Read is ReadText for the file of a flag that goes with the problem in, and reads
// each only once. Of several sheets it takes the one named like the flag, or that
// of --sheet if the problem has no use for it.
func (k Kept) Read(ctx context.Context, con *console.Console, flag, path string, s *config.Settings, in *Problem) (Text, error) {
	o := format.Options{Encoding: s.InputEncoding, Sheet: flag}
	if s.Sheet != "" && in.Report.Sheet == "" {
		o.Sheet = s.Sheet
	}
	file := keptFile{path, o.Sheet}
	if path == "-" {
		file.sheet = "" // it cannot be read again
	}
	if text, ok := k[file]; ok {
		return text, nil
	}
	read := readText
	if flag == "precolor" || flag == "near" {
		read = readColors
	}
	text, err := read(ctx, con, path, o)
	if err == nil {
		k[file] = text
	}
	return text, err
}
