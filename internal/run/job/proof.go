package job

import (
	"io"

	"github.com/skewball/skewball/internal/files/atomicfile"
)

// withProof calls search with the --proof file, or nil if there is none. Unless
// search reports a refutation, the file is left empty.
func (j *job) withProof(search func(proof io.Writer) (refuted bool, err error)) error {
	if j.Proof == "" {
		_, err := search(nil)
		return err
	}
	file, err := atomicfile.Create(j.Proof)
	if err != nil {
		return err
	}
	defer file.Discard()
	refuted, err := search(file)
	if err == nil && !refuted {
		j.con.Infof("the answer rests on no refutation, so %s is left empty", j.Proof)
		err = file.Empty()
	}
	if err != nil {
		return err
	}
	return file.Commit()
}
