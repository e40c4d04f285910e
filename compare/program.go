package compare

import (
	"bufio"
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/skewball/skewball/compare/verify"
	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/format"
	"github.com/skewball/skewball/reduce/cnf"
	"github.com/skewball/skewball/reduce/coloring"
	"github.com/skewball/skewball/reduce/ksat"
)

// Program is an outside solver. It is started without a shell, and when the
// context ends it is killed with its children.
type Program struct {
	// Args is the program and its arguments. The input file's path replaces
	// each "{}", or else comes last.
	Args     []string
	Encoding cnf.Encoding // of a formula with other than two colors
}

// Solve implements csp.Solver for a program that reads DIMACS CNF and answers as
// verify.ReadAnswer expects, or with exit code 20 alone. It must print its model.
func (p Program) Solve(ctx context.Context, f *csp.Formula) (csp.Result, error) {
	staged, err := p.stage(ctx, f)
	if err != nil {
		return csp.Result{}, err
	}
	defer staged.remove()
	return staged.Solve(ctx, f)
}

// stagedProgram is a Program with its input file written.
type stagedProgram struct {
	Program
	path    string
	encoder *cnf.Encoder
}

func (s stagedProgram) remove() { _ = os.Remove(s.path) } // a stray temporary file spoils no answer

func (p Program) stageFile(extension string, write func(io.Writer) error) (stagedProgram, error) {
	if len(p.Args) == 0 {
		return stagedProgram{}, errors.New("no program is named")
	}
	file, err := os.CreateTemp("", "skewball-*"+extension)
	if err != nil {
		return stagedProgram{}, err
	}
	staged := stagedProgram{Program: p, path: file.Name()}
	if err = errors.Join(write(file), file.Close()); err != nil {
		staged.remove()
	}
	return staged, err
}

// stage writes f's encoding. If ctx ends first, the program will not start.
func (p Program) stage(ctx context.Context, f *csp.Formula) (stagedProgram, error) {
	encoder, err := cnf.NewEncoder(f, p.Encoding)
	if err != nil {
		return stagedProgram{}, err
	}
	staged, err := p.stageFile(".cnf", func(file io.Writer) error {
		const chunk = 1 << 16
		text := fmt.Appendf(nil, "p cnf %d %d\n", encoder.Vars(), encoder.Len())
		for clause := range encoder.Clauses() {
			for _, l := range clause {
				text = append(strconv.AppendInt(text, int64(l), 10), ' ')
			}
			if text = append(text, "0\n"...); len(text) >= chunk {
				if _, err := file.Write(text); err != nil || ctx.Err() != nil {
					return err
				}
				text = text[:0]
			}
		}
		_, err := file.Write(text)
		return err
	})
	staged.encoder = encoder
	return staged, err
}

// Solve runs the program on the formula that was staged.
func (s stagedProgram) Solve(ctx context.Context, _ *csp.Formula) (csp.Result, error) {
	const exitSat, exitUnsat = 10, 20
	method := csp.Method(filepath.Base(s.Args[0]))
	var answer ksat.Result
	var unreadable error
	end, err := s.run(ctx, func(output io.Reader) { answer, unreadable = verify.ReadAnswer(output, s.encoder.Vars()) })
	switch silent := errors.Is(unreadable, verify.ErrNoStatus); {
	case err != nil || end.killed:
		return csp.Result{}, err
	case silent && end.code == exitUnsat:
		return csp.Result{Status: csp.Unsat, Method: method}, nil
	case silent && end.code == exitSat, answer.Status == csp.Sat && answer.Model == nil && s.encoder.Vars() > 0:
		return csp.Result{}, fmt.Errorf("%s printed no model to check; it may need an option for that", s.Args[0])
	case unreadable != nil:
		return csp.Result{}, end.explain(unreadable)
	case answer.Status == csp.Sat && end.code == exitUnsat, answer.Status == csp.Unsat && end.code == exitSat:
		return csp.Result{}, end.explain(wrong(fmt.Errorf("it printed %s", answer.Status)))
	case answer.Status == csp.Sat:
		return csp.Result{Status: csp.Sat, Assignment: s.encoder.Lift(answer.Model), Method: method}, nil
	default:
		return csp.Result{Status: answer.Status, Method: method}, nil
	}
}

// unchecked is the method of a chromatic number that came without a coloring.
const unchecked csp.Method = "unchecked"

// Color is a ColorFunc for a program that reads a DIMACS graph and, once it has
// proved the chromatic number K, prints "o K" and "s OPTIMUM FOUND". As there
// is no coloring to check, the result is only for Race, which holds K against
// the other answers.
func (p Program) Color(ctx context.Context, problem coloring.Problem) (coloring.Result, error) {
	if problem.Colors > 0 || len(problem.Lists) > 0 {
		return coloring.Result{}, errors.New("an outside coloring program can only be asked for the chromatic number")
	}
	staged, err := p.stageFile(".col", func(file io.Writer) error { return format.WriteCol(file, problem.Graph) })
	if err != nil {
		return coloring.Result{}, err
	}
	defer staged.remove()
	colors, proved := -1, false
	end, err := staged.run(ctx, func(output io.Reader) {
		for lines := bufio.NewScanner(output); lines.Scan(); {
			line := strings.Join(strings.Fields(lines.Text()), " ")
			if k, err := strconv.Atoi(strings.TrimPrefix(line, "o ")); err == nil && strings.HasPrefix(line, "o ") {
				colors = k
			}
			proved = proved || line == "s OPTIMUM FOUND"
		}
	})
	switch {
	case err != nil || end.killed || !proved && end.code == 0:
		return coloring.Result{}, err
	case !proved || colors < 0:
		return coloring.Result{}, end.explain(errors.New(`it did not print "o K" and "s OPTIMUM FOUND"`))
	default:
		return coloring.Result{Status: coloring.Optimal, LowerBound: colors, FoundBy: unchecked}, nil
	}
}

// ending is how a program ended.
type ending struct {
	program  string
	killed   bool // because the context ended
	code     int
	state    string
	messages []byte // the start of its standard error
}

func (e *ending) Write(p []byte) (int, error) {
	const kept = 300
	e.messages = append(e.messages, p[:min(len(p), kept-len(e.messages))]...)
	return len(p), nil
}

func (e *ending) explain(err error) error {
	if message := bytes.Join(bytes.Fields(e.messages), []byte(" ")); len(message) > 0 {
		return fmt.Errorf("%s ended with %s and said %q: %w", e.program, e.state, message, err)
	}
	return fmt.Errorf("%s ended with %s: %w", e.program, e.state, err)
}

// run starts the program, hands its output to read, and waits for both.
func (s stagedProgram) run(ctx context.Context, read func(io.Reader)) (*ending, error) {
	args := slices.Clone(s.Args[1:])
	for i := range args {
		args[i] = strings.ReplaceAll(args[i], "{}", s.path)
	}
	if slices.Equal(args, s.Args[1:]) {
		args = append(args, s.path)
	}
	end := &ending{program: s.Args[0]}
	output, sink := io.Pipe()
	command := exec.CommandContext(ctx, s.Args[0], args...)
	command.Stdout, command.Stderr = sink, end
	command.WaitDelay = time.Second // for a child that outlives the program and holds its output open
	sweep := killWithChildren(command)

	var err error
	go func() {
		err = command.Run()
		sweep()
		_ = sink.Close() // a pipe's Close cannot fail
	}()
	read(output)
	_, _ = io.Copy(io.Discard, output) // ends once err is set

	state := command.ProcessState
	if end.killed = err != nil && ctx.Err() != nil; end.killed {
		return end, nil
	} else if state == nil {
		return nil, err
	}
	end.code, end.state = state.ExitCode(), state.String()
	return end, nil
}
