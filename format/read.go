package format

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"iter"
	"os"
	"runtime"
	"slices"
	"strings"

	"github.com/skewball/skewball/format/internal/text"
	"github.com/skewball/skewball/format/internal/workbook"
	"github.com/skewball/skewball/reduce/coloring"
	"github.com/skewball/skewball/reduce/ksat"
)

// Read reads the one problem in r. Messages call the file name, and its
// extension is a hint at the format. A fault in the file is an [*Error].
func Read(r io.Reader, name string, o Options) (*Input, error) {
	var first *Input
	for input, err := range Each(r, name, o) {
		if err != nil {
			return nil, err
		}
		if first != nil {
			return nil, &Error{File: name, Line: input.Report.Line, Cause: "the file holds more than one graph", Hint: "give one at a time"}
		}
		first = input
	}
	return first, nil
}

// Each yields the problems in r: one for most formats, and one per line for
// graph6, which is read as it arrives. It yields at least once, and stops after
// an error.
func Each(r io.Reader, name string, o Options) iter.Seq2[*Input, error] {
	return func(yield func(*Input, error) bool) {
		if err := o.Validate(); err != nil {
			yield(nil, err)
			return
		}
		if r == nil {
			yield(nil, inFile(name, errNoReader))
			return
		}
		s := &source{Options: o, report: Report{File: name}}
		if err := s.each(r, func(input *Input) bool { return yield(input, nil) }); err != nil {
			yield(nil, inFile(name, err))
		}
	}
}

// ReadFile is Read on the file at path.
func ReadFile(path string, o Options) (*Input, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, inFile(path, err)
	}
	defer file.Close() //nolint:errcheck // only read
	return Read(file, path, o)
}

// ReadGraph reads the graph at path, in any format. A warning that puts the
// reading in doubt, such as a first row that may be a header, is an error here.
// Dropped self-loops and a header's wrong counts are not. To settle a doubt, or
// to see every warning, use ReadFile.
func ReadGraph(path string) (*coloring.Graph, error) {
	input, err := readBeyondDoubt(path, Options{Want: GraphKind})
	if err != nil {
		return nil, err
	}
	return input.Graph, nil
}

// ReadCNF reads the DIMACS CNF formula at path. As with ReadGraph, a warning that
// puts the reading in doubt is an error: missing zeros that the header does not
// account for, say. A missing header, wrong counts and SATLIB's quirks are not.
func ReadCNF(path string) (*ksat.Formula, error) {
	input, err := readBeyondDoubt(path, Options{Format: CNF})
	if err != nil {
		return nil, err
	}
	return input.CNF, nil
}

func readBeyondDoubt(path string, o Options) (*Input, error) {
	input, err := ReadFile(path, o)
	if err == nil && input.doubt != nil {
		return nil, input.doubt
	}
	return input, err
}

// source is a file being read.
type source struct {
	Options
	text   string
	sheet  *workbook.Sheet // where text came from, if from a workbook
	metis  *metisFile      // as detection parsed it, until its reader takes it
	report Report
	doubt  *Error // the first warning that puts the reading in doubt

	onTrial         bool // the reading is only being tried, for a hint
	doubtsFirstLine bool
	pieceSize       int // in place of the usual, for tests
}

// peekSize is how much of a stream shows whether it can be read line by line.
const peekSize = 1 << 14

// hugeText is a size beside which a collection of garbage takes no time.
const hugeText = 64 << 20

func (s *source) each(r io.Reader, deliver func(*Input) bool) error {
	size := sizeOf(r)
	buffered := bufio.NewReaderSize(r, peekSize)
	head, err := buffered.Peek(peekSize)
	switch {
	case err == io.EOF: //nolint:errorlint // io.Reader returns it bare
		r = bytes.NewReader(head) // a terminal would wait for a second end of input
	case err != nil:
		return err
	case bytes.Count(head, []byte{0}) == len(head):
		return text.Errorf(1, "a NUL byte: the file is damaged or is not text")
	case s.streamsGraph6(head):
		s.report.Encoding = text.UTF8
		return s.eachGraph6(buffered, deliver)
	default:
		r = buffered
	}
	file, err := text.Load(r, size, s.threads())
	if err != nil {
		return err
	}
	s.report.Compression = file.Compression
	input, err := s.parse(file, deliver)
	if input == nil {
		return err
	}
	// The collector would wait for the heap to double, while the search could use the text's memory.
	if input.Graph != nil && len(s.text) >= hugeText {
		s.text = ""
		runtime.GC()
	}
	deliver(input)
	return err
}

// sizeOf returns the size of a file or a buffer, and otherwise 0.
func sizeOf(r io.Reader) int64 {
	switch r := r.(type) {
	case interface{ Len() int }:
		return int64(r.Len())
	case fs.File:
		if info, err := r.Stat(); err == nil && info.Mode().IsRegular() {
			return info.Size()
		}
	}
	return 0
}

// parse returns the file's one problem, or delivers its many.
func (s *source) parse(file text.File, deliver func(*Input) bool) (_ *Input, err error) {
	if preamble, matrix, ok := splitBinaryCol(file.Data); ok && (s.Format == "" || s.Format == Col) {
		return s.run(Col, func(s *source) (*Input, error) { return s.readBinaryCol(preamble, matrix) })
	}
	if err := s.decode(file, (*workbook.Book).Main); err != nil {
		return nil, err
	}
	if inside, fenced := text.Unfence(s.text); fenced {
		s.text = inside
		s.note("skipped a Markdown fence")
	}
	if text.Trim(s.text) == "" {
		return nil, text.Errorf(0, "the file is empty")
	}
	format := s.Format
	if format == "" {
		if format, err = s.detect(); err != nil {
			return nil, err
		}
	}
	if format == "" {
		return s.readLayout()
	}
	if format == Graph6 {
		return nil, s.eachGraph6(strings.NewReader(s.text), deliver)
	}
	reader, _ := readerOf(format)
	return s.run(format, reader.read)
}

// run reads one problem in a known format, and completes its report.
func (s *source) run(format Format, read func(*source) (*Input, error)) (*Input, error) {
	s.report.Format = format
	switch reader, _ := readerOf(format); {
	case s.Want == GraphKind && reader.kind != GraphKind:
		fault := text.Errorf(0, "this is a formula (%s), not a graph", reader.title)
		return nil, errors.Join(ErrWrongKind, fault.Try("use skewball solve, or name the format with --format"))
	case s.Want == FormulaKind && reader.kind != FormulaKind:
		fault := text.Errorf(0, "this is a graph (%s), not a formula", reader.title)
		return nil, errors.Join(ErrWrongKind, fault.Try("use skewball color, or name the format with --format"))
	case s.Jacobian != "" && format != MatrixMarket:
		return nil, text.Errorf(0, "--jacobian takes a Matrix Market file, and this is in the format %s", format)
	case s.KeepRepeats && !slices.Contains(multigraphFormats, format):
		return nil, text.Errorf(0, "--keep-repeats takes a file with a row or an element for each edge, and this is in the format %s", format)
	case s.Weight != "" && format != EdgeList:
		return nil, text.Errorf(0, "--weight takes a column of an edge list, and this is in the format %s", format)
	}
	s.remarkOnIdleOptions(format)
	input, err := read(s)
	if err == nil && s.sheet != nil && input.Graph != nil {
		err = s.checkSheet(input.Graph)
	}
	if err != nil {
		return nil, err
	}
	if !s.Models && (input.Model != nil || input.MaxSAT != nil) {
		return nil, text.Errorf(0, "this file (%s) is neither a CNF formula nor a CSP of tables", format).Try("set Options.Models")
	}
	if s.Strict && len(s.report.Warnings) > 0 {
		first := s.report.Warnings[0]
		return nil, text.Errorf(first.Line, "%s (an error under --strict)", first.Cause).Try(first.Hint)
	}
	input.Report, input.doubt = s.report, s.doubt
	return input, nil
}

// remarkOnIdleOptions warns of options that the format has no use for.
func (s *source) remarkOnIdleOptions(format Format) {
	isMap := format == GeoJSON || format == TopoJSON
	for _, option := range []struct {
		flag, value string
		isUsed      bool
	}{
		{"--columns", s.Columns, slices.Contains([]Format{EdgeList, Adjacency, Cliques, Groups, Ticks, RowTicks, Census}, format)},
		{"--neighbors", string(s.Neighbors), isMap},
		{"--id", s.ID, isMap},
	} {
		if option.value != "" && !option.isUsed {
			s.remark(text.Errorf(0, "%s has no effect on a file in the format %s", option.flag, format))
		}
	}
}

// warn reports that the file may mean something other than what was read.
func (s *source) warn(warning *text.Error) {
	if s.remark(warning); s.doubt == nil {
		s.doubt = inFile(s.report.File, warning)
	}
}

// remark warns of a flaw that leaves the reading beyond doubt.
func (s *source) remark(warning *text.Error) {
	s.report.Warnings = append(s.report.Warnings, inFile(s.report.File, warning))
}

func (s *source) note(format string, args ...any) {
	s.report.Notes = append(s.report.Notes, fmt.Sprintf(format, args...))
}

// checkCount warns when a header's count is not the body's.
func (s *source) checkCount(line, declared, found int, noun string) {
	if declared != found {
		s.remark(text.Errorf(line, "the header declares %s, but the file has %d", text.Count(declared, noun), found))
	}
}
