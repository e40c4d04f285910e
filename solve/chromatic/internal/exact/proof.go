package exact

import (
	"bytes"
	"fmt"
	"io"
	"math"
	"os"

	"github.com/skewball/skewball/solve/internal/drat"
)

// heldInMemory is how much of a proof is collected before it moves to a
// temporary file.
const heldInMemory = 4 << 20

// Proof stores a DRAT proof until it is known to be the one that counts.
type Proof struct {
	rainbows []rainbow // their justification comes first, and is made only if needed
	binary   bool
	file     *os.File
	tail     bytes.Buffer // what follows the file
}

// Immediate returns the proof of a formula that unit propagation refutes.
func Immediate(binary bool) *Proof {
	p, log := &Proof{}, drat.NewLog(binary)
	log.Add()
	_ = log.Flush(&p.tail) // a Buffer never fails
	return p
}

// Write appends proof steps.
func (p *Proof) Write(steps []byte) (int, error) {
	p.tail.Write(steps)
	if p.tail.Len() < heldInMemory {
		return len(steps), nil
	}
	var err error
	if p.file == nil {
		p.file, err = os.CreateTemp("", "skewball-*.drat")
		if err == nil {
			// Without a name it cannot outlive a killed process. Windows refuses, and
			// leaves that to Discard.
			_ = os.Remove(p.file.Name())
		}
	}
	if err == nil {
		_, err = p.tail.WriteTo(p.file)
	}
	if err != nil {
		return 0, fmt.Errorf("storing a proof: %w", err)
	}
	return len(steps), nil
}

// CopyTo writes the whole proof to w.
func (p *Proof) CopyTo(w io.Writer) error {
	for _, r := range p.rainbows {
		if err := r.justify(w, p.binary); err != nil {
			return err
		}
	}
	if p.file != nil {
		if _, err := io.Copy(w, io.NewSectionReader(p.file, 0, math.MaxInt64)); err != nil {
			return err
		}
	}
	_, err := w.Write(p.tail.Bytes())
	return err
}

// Discard removes the temporary file. A nil Proof has none.
func (p *Proof) Discard() {
	if p != nil && p.file != nil {
		// Nothing is lost if these fail, and nothing could be done.
		_ = p.file.Close()
		_ = os.Remove(p.file.Name())
		p.file = nil
	}
}
