// Package console is the command's three streams: results go to Out, and
// messages and a live status line to standard error.
package console

import (
	"fmt"
	"io"
	"os"
	"strings"
	"sync"
	"time"

	"golang.org/x/term"
)

// Console may be used from many goroutines.
type Console struct {
	In  io.Reader
	Out io.Writer

	quiet   bool
	outcome *string // see Noting
	screen  *screen
}

// screen is standard error, shared by a Console and its quiet copy.
type screen struct {
	mu      sync.Mutex
	w       io.Writer
	columns int // 0 unless w is a terminal
	color   bool
	shown   int // the length of the status line on display
}

// Select Graphic Rendition codes.
const (
	red    = "1;31"
	yellow = "1;33"
)

// New returns a console on the given streams. Only a terminal gets the status
// line, and colors unless NO_COLOR is set.
func New(in io.Reader, out, messages io.Writer) *Console {
	s := &screen{w: messages}
	if file, ok := messages.(*os.File); ok && term.IsTerminal(int(file.Fd())) && os.Getenv("TERM") != "dumb" {
		s.columns = 80
		if columns, _, err := term.GetSize(int(file.Fd())); err == nil && columns > 1 {
			s.columns = columns
		}
		// Windows consoles without TERM may not know escape codes.
		s.color = os.Getenv("NO_COLOR") == "" && os.Getenv("TERM") != ""
	}
	return &Console{In: in, Out: out, screen: s}
}

// Quiet returns c, or if quiet a copy that shows only warnings and errors.
func (c *Console) Quiet(quiet bool) *Console {
	copied := *c
	copied.quiet = c.quiet || quiet
	return &copied
}

// Redirect returns a copy of c whose results go to out.
func (c *Console) Redirect(out io.Writer) *Console {
	copied := *c
	copied.Out = out
	return &copied
}

// Noting returns a copy of c whose Conclude sets outcome.
func (c *Console) Noting(outcome *string) *Console {
	copied := *c
	copied.outcome = outcome
	return &copied
}

// Conclude gives a run's answer in a few words, for the summary of its batch.
func (c *Console) Conclude(outcome string) {
	if c.outcome != nil {
		*c.outcome = outcome
	}
}

// Piped reports whether In is a pipe or a file, and so likely to hold an input.
func (c *Console) Piped() bool {
	file, ok := c.In.(*os.File)
	if !ok {
		return false
	}
	info, err := file.Stat()
	return err == nil && (info.Mode().IsRegular() || info.Mode()&os.ModeNamedPipe != 0)
}

// Infof tells the user what is going on, in one line.
func (c *Console) Infof(format string, args ...any) {
	if !c.quiet {
		c.screen.print("", "", Harmless(fmt.Sprintf(format, args...)))
	}
}

// Warnf tells of something that may make the result other than expected.
func (c *Console) Warnf(format string, args ...any) {
	c.screen.print("warning: ", yellow, Harmless(fmt.Sprintf(format, args...)))
}

// Error shows err, a line for each of its lines.
func (c *Console) Error(err error) {
	for line := range strings.Lines(err.Error()) {
		c.screen.print("skewball: ", red, Harmless(strings.TrimSuffix(line, "\n")))
	}
}

// Live reports whether Status shows anything.
func (c *Console) Live() bool { return !c.quiet && c.screen.columns > 0 }

// Status replaces the live line at the foot of a terminal; "" removes it.
func (c *Console) Status(line string) {
	if !c.Live() {
		return
	}
	s := c.screen
	s.mu.Lock()
	defer s.mu.Unlock()
	runes := []rune(Harmless(line))
	runes = runes[:min(len(runes), s.columns-1)]
	_, _ = io.WriteString(s.w, s.erase()+string(runes))
	s.shown = len(runes)
}

// Tick keeps the time so far and activity on the live line, until stop is called.
func (c *Console) Tick(activity func() string) (stop func()) {
	if !c.Live() {
		return func() {}
	}
	start, done := time.Now(), make(chan struct{})
	var ticking sync.WaitGroup
	ticking.Go(func() {
		for ticks := time.Tick(200 * time.Millisecond); ; {
			select {
			case <-done:
				return
			case <-ticks:
				c.Status(fmt.Sprintf("%.1fs %s", time.Since(start).Seconds(), activity()))
			}
		}
	})
	return func() {
		close(done)
		ticking.Wait()
		c.Status("")
	}
}

// erase returns the text that removes the status line.
func (s *screen) erase() string {
	if s.shown == 0 {
		return ""
	}
	blanks := strings.Repeat(" ", s.shown)
	s.shown = 0
	return "\r" + blanks + "\r"
}

func (s *screen) print(label, color, line string) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.color && label != "" {
		label = "\x1b[" + color + "m" + label + "\x1b[0m"
	}
	_, _ = io.WriteString(s.w, s.erase()+label+line+"\n") // nowhere is left to report a failure
}
