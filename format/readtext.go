package format

import (
	"errors"
	"io"

	"github.com/skewball/skewball/format/internal/text"
	"github.com/skewball/skewball/format/internal/workbook"
)

// MaxFileSize is the most bytes that a file may have, packed or unpacked, unless it is a
// plain graph6 stream. A larger [io/fs.File] is refused by its size.
const MaxFileSize = text.MaxFile

// ReadText returns the text in r as every reader sees it: unpacked, in UTF-8, and
// with a line feed alone at the end of each line. A workbook's one sheet comes as
// CSV, with a line for each row.
func ReadText(r io.Reader, name string) (string, error) {
	content, _, err := Options{}.ReadText(r, name)
	return content, err
}

// ReadText is the function [ReadText] for a file that goes with a problem read
// by o, such as a precoloring. Of the options, only Encoding applies, and Sheet
// if the file is a workbook with several sheets. It warns if the encoding had to
// be guessed and some word looks garbled, which matters where the file brings in names.
func (o Options) ReadText(r io.Reader, name string) (_ string, warnings []*Error, _ error) {
	s, err := o.load(r)
	if err != nil {
		return "", nil, inFile(name, err)
	}
	if s.report.Encoding == text.Fallback && o.Encoding == "" {
		if line := text.ForeignWordLine(s.text); line > 0 {
			warnings = append(warnings, inFile(name, text.Garbled(line)))
		}
	}
	return s.text, warnings, nil
}

func load(r io.Reader) (string, error) {
	s, err := Options{}.load(r)
	if err != nil {
		return "", err
	}
	return s.text, nil
}

var errNoReader = errors.New("there is nothing to read")

func (o Options) load(r io.Reader) (*source, error) {
	if r == nil {
		return nil, errNoReader
	}
	file, err := text.Load(r, sizeOf(r), 1)
	if err != nil {
		return nil, err
	}
	s := &source{Options: o}
	if err := s.decode(file, (*workbook.Book).Aside); err != nil {
		return nil, err
	}
	// Which columns matter is not known here, and there is no report to warn in.
	if s.sheet != nil && s.sheet.Faults != nil {
		return nil, s.sheet.Faults[0].Err
	}
	return s, nil
}

// decode is the one step from a file's bytes to s.text.
func (s *source) decode(file text.File, choose sheetChoice) error {
	if workbook.Is(file.Data) {
		return s.decodeWorkbook(file, choose)
	}
	named, err := text.LookUpEncoding(s.Encoding)
	if err != nil {
		return err
	}
	s.text, s.report.Encoding, err = text.Decode(file.Data, named)
	if s.Encoding != "" && s.report.Encoding != named.Name() {
		s.note("passed over --input-encoding, since the file is in %s", s.report.Encoding)
	}
	return err
}
