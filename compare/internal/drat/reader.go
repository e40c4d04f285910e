package drat

import (
	"bufio"
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"math"

	"github.com/skewball/skewball/reduce/ksat"
)

// reader reads a proof step by step.
type reader struct {
	in     *bufio.Reader
	binary bool
	step   int // the one being read, from 1
}

// newReader tells the two forms apart by their start. Both may open with 'd',
// but only the binary one ends a step with a zero byte.
func newReader(proof io.Reader) *reader {
	const window = 1 << 18
	in := bufio.NewReaderSize(&stickyReader{Reader: proof}, window)
	start, _ := in.Peek(window) // an error comes back when reading gets that far
	if mark := []byte("\ufeff"); bytes.HasPrefix(start, mark) {
		_, _ = in.Discard(len(mark)) // they are in the buffer
	}
	isBinary := bytes.HasPrefix(start, []byte("a")) || bytes.HasPrefix(start, []byte("d")) && bytes.IndexByte(start, 0) >= 0
	return &reader{in: in, binary: isBinary}
}

// stickyReader repeats its first error, which bufio reports only once.
type stickyReader struct {
	io.Reader
	err error
}

func (s *stickyReader) Read(p []byte) (n int, err error) {
	if s.err == nil {
		n, s.err = s.Reader.Read(p)
	}
	return n, s.err
}

// next hands a step's literals to push. After the last step it returns io.EOF.
func (r *reader) next(push func(ksat.Literal)) (deletes bool, err error) {
	r.step++
	read := r.textLiteral
	if r.binary {
		read = r.binaryLiteral
	}
	if deletes, err = r.kind(); err != nil {
		return false, err
	}
	for {
		l, err := read()
		if errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) {
			return false, r.invalid("is cut off")
		}
		if err != nil || l == 0 {
			return deletes, err
		}
		push(l)
	}
}

func (r *reader) invalid(what string) error {
	return fmt.Errorf("%w: step %d %s", ErrInvalid, r.step, what)
}

// kind reads what comes before a step's first literal.
func (r *reader) kind() (deletes bool, err error) {
	if r.binary {
		b, err := r.in.ReadByte()
		if err == nil && b != 'a' && b != 'd' {
			err = r.invalid("is neither an addition nor a deletion")
		}
		return b == 'd', err
	}
	b, err := r.skipBlanks()
	if err != nil || b == 'd' {
		return b == 'd', err
	}
	return false, r.in.UnreadByte()
}

// binaryLiteral reads twice a variable, plus one if negated, seven bits a byte.
func (r *reader) binaryLiteral() (ksat.Literal, error) {
	var code uint64
	for i := range binary.MaxVarintLen32 {
		b, err := r.in.ReadByte()
		if err != nil {
			return 0, err
		}
		if code |= uint64(b&0x7f) << (7 * i); b >= 0x80 {
			continue
		}
		if code == 1 || code>>1 > math.MaxInt32 {
			break
		}
		return ksat.Literal(code>>1) * (1 - 2*ksat.Literal(code&1)), nil
	}
	return 0, r.invalid("holds a number that is no literal")
}

func isBlank(b byte) bool { return b == ' ' || b == '\n' || b == '\r' || b == '\t' }

// skipBlanks returns the first byte that is neither blank nor in a comment.
func (r *reader) skipBlanks() (byte, error) {
	for inComment := false; ; {
		b, err := r.in.ReadByte()
		inComment = b == 'c' || inComment && b != '\n'
		if err != nil || !inComment && !isBlank(b) {
			return b, err
		}
	}
}

func (r *reader) textLiteral() (ksat.Literal, error) {
	b, err := r.skipBlanks()
	if err != nil {
		return 0, err
	}
	sign, number := int64(1), int64(0)
	if b == '-' {
		sign = -1
		b, err = r.in.ReadByte()
	}
	for ; err == nil && !isBlank(b); b, err = r.in.ReadByte() {
		if b < '0' || b > '9' {
			return 0, r.invalid(fmt.Sprintf("holds %q, which is not DRAT", b))
		}
		if number = 10*number + int64(b-'0'); number > math.MaxInt32 {
			return 0, r.invalid("holds a number that is no literal")
		}
	}
	switch {
	case err != nil && !errors.Is(err, io.EOF):
		return 0, err
	case sign < 0 && number == 0:
		return 0, r.invalid("holds a minus without a variable")
	default:
		return ksat.Literal(sign * number), nil
	}
}
