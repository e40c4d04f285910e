package input

import (
	"context"
	"io"
	"strings"

	"github.com/skewball/skewball/format"
	"github.com/skewball/skewball/internal/config"
	"github.com/skewball/skewball/internal/present/console"
	"github.com/skewball/skewball/internal/present/report"
	"github.com/skewball/skewball/reduce/coloring"
)

// Text is a file that was read whole: unpacked, and in UTF-8.
type Text struct {
	Name    string // for messages
	Content string
	File    report.File
}

// ReadText reads the file at path, which is standard input if "-".
func ReadText(ctx context.Context, con *console.Console, path string) (Text, error) {
	return readText(ctx, con, path, format.Options{})
}

func readText(ctx context.Context, con *console.Console, path string, o format.Options) (Text, error) {
	text, file, err := parseFile(ctx, con, path, func(r io.Reader, name string) (Text, error) {
		content, err := o.ReadText(r, name)
		return Text{Name: name, Content: content}, err
	})
	text.File = file
	return text, err
}

// Reader returns a reader at the start of the text.
func (t Text) Reader() io.Reader { return strings.NewReader(t.Content) }

// Kept holds, by path, the files that apply to every graph of a stream. A pipe
// would be empty the second time.
type Kept map[string]Text

// Read is ReadText in the input encoding of s, but reads each path only once.
func (k Kept) Read(ctx context.Context, con *console.Console, path string, s *config.Settings) (Text, error) {
	if text, ok := k[path]; ok {
		return text, nil
	}
	text, err := readText(ctx, con, path, format.Options{Encoding: s.InputEncoding})
	if err == nil {
		k[path] = text
	}
	return text, err
}

// Precolor returns the lists that the --precolor file of s gives g's vertices.
// Without such a file, it returns nothing.
func (k Kept) Precolor(ctx context.Context, con *console.Console, s *config.Settings, g *coloring.Graph) (coloring.Lists, *report.File, error) {
	if s.Precolor == "" {
		return nil, nil, nil
	}
	text, err := k.Read(ctx, con, s.Precolor, s)
	if err != nil {
		return nil, nil, err
	}
	lists, err := format.ReadLists(text.Reader(), text.Name, g)
	if err != nil {
		return nil, nil, err
	}
	con.Infof("read %s: colors for %s", text.Name, console.Counted(len(lists), "vertex"))
	return lists, &text.File, nil
}

// Precolor is Kept.Precolor for a single graph.
func Precolor(ctx context.Context, con *console.Console, s *config.Settings, g *coloring.Graph) (coloring.Lists, *report.File, error) {
	return Kept{}.Precolor(ctx, con, s, g)
}
