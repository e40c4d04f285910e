package format

import (
	"io"

	"github.com/skewball/skewball/format/internal/text"
)

// ReadText returns the text in r as every reader sees it: unpacked, in UTF-8, and
// with a line feed alone at the end of each line.
func ReadText(r io.Reader, name string) (string, error) {
	return Options{}.ReadText(r, name)
}

// ReadText is the function [ReadText] for a file that goes with a problem read
// by o, such as a precoloring. Of the options, only Encoding applies.
func (o Options) ReadText(r io.Reader, name string) (string, error) {
	content, err := o.load(r)
	if err != nil {
		return "", inFile(name, err)
	}
	return content, nil
}

func load(r io.Reader) (string, error) { return Options{}.load(r) }

func (o Options) load(r io.Reader) (string, error) {
	file, err := text.Load(r, sizeOf(r))
	if err != nil {
		return "", err
	}
	s := &source{Options: o}
	err = s.decode(file)
	return s.text, err
}

// decode is the one step from a file's bytes to s.text.
func (s *source) decode(file text.File) error {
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
