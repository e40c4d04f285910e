package cluster

import (
	"crypto/sha256"
	"encoding/json"
	"errors"
	"fmt"
	"hash"
	"io"
	"strconv"

	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/internal/files/atomicfile"
)

// A record is the outcome of one piece. Its file holds the piece's proof, if
// any, the record as a line of JSON, and a footer: the length of the proof and
// the SHA-256 of all before it. One file means one rename, so a record can never
// be paired with the proof of a twin process.
type record struct {
	Version    int            `json:"version"`
	Plan       string         `json:"plan_sha256"` // see round.owner
	Piece      int            `json:"piece"`
	Status     string         `json:"status"`
	Method     csp.Method     `json:"method"`
	Stats      csp.Stats      `json:"stats"`
	Seconds    float64        `json:"seconds"`
	Assignment csp.Assignment `json:"assignment,omitempty"`
}

const (
	lengthDigits = 16
	footerSize   = lengthDigits + 1 + 2*sha256.Size + 1
)

var errDamaged = errors.New("it is cut off or damaged")

// A recordFile is a record under construction. Writes to it are the proof.
type recordFile struct {
	*atomicfile.File
	hash   hash.Hash
	length int64
}

func createRecord(path string) (*recordFile, error) {
	file, err := atomicfile.Create(path)
	return &recordFile{File: file, hash: sha256.New()}, err
}

func (f *recordFile) Write(p []byte) (int, error) {
	f.hash.Write(p)
	f.length += int64(len(p))
	return f.File.Write(p)
}

// finish adds rec and puts the file in place.
func (f *recordFile) finish(rec record) error {
	proofLength := f.length
	if err := json.NewEncoder(f).Encode(rec); err != nil {
		return err
	}
	// A failed write fails Commit too.
	_, _ = fmt.Fprintf(f, "%0*x ", lengthDigits, proofLength)
	_, _ = fmt.Fprintf(f.File, "%x\n", f.hash.Sum(nil))
	return f.Commit()
}

// readRecord returns the record of that name, and copies its proof to proof.
func readRecord(files listing, name string, proof io.Writer) (rec record, _ error) {
	file, err := files.open(name)
	if err != nil {
		return rec, err
	}
	defer func() { _ = file.Close() }()
	info, err := file.Stat()
	if err != nil {
		return rec, err
	}
	footer, body := make([]byte, footerSize), info.Size()-footerSize
	if _, err := file.ReadAt(footer, body); err != nil {
		return rec, errDamaged
	}
	proofLength, err := strconv.ParseInt(string(footer[:lengthDigits]), 16, 64)
	if err != nil || proofLength < 0 || proofLength > body {
		return rec, errDamaged
	}
	hash := sha256.New()
	if _, err := io.CopyN(io.MultiWriter(hash, proof), file, proofLength); err != nil {
		return rec, err
	}
	text, err := io.ReadAll(io.TeeReader(io.LimitReader(file, body-proofLength), hash))
	if err != nil {
		return rec, err
	}
	hash.Write(footer[:lengthDigits+1])
	if string(footer[lengthDigits+1:]) != fmt.Sprintf("%x\n", hash.Sum(nil)) {
		return rec, errDamaged
	}
	err = decode(text, &rec)
	return rec, err
}

// owner returns the hash by which a piece's record names what it belongs to: the plan,
// or for the whole search the run and the formula.
func (d *round) owner(piece int) string {
	if piece == whole {
		return digest([]byte(d.run.id + d.fingerprint()))
	}
	return d.id
}

// refutation returns the record among files that a piece has no solution, and copies its
// proof to proof. It fails unless that record is sound, and this very piece's.
func (d *round) refutation(files listing, piece int, proof io.Writer) (record, error) {
	rec, err := readRecord(files, pieceFile(piece), proof)
	switch {
	case err != nil:
		return rec, err
	case rec.Plan != d.owner(piece):
		return rec, errors.New("it belongs to another run")
	case rec.Piece != piece || rec.Status != csp.Unsat.String():
		return rec, errors.New("it is the record of something else")
	}
	return rec, nil
}

func (d *round) recorded(files listing, piece int) bool {
	_, err := d.refutation(files, piece, io.Discard)
	return err == nil
}

// solution returns the round's solution, once a search has found one. A solution
// vouches for itself, so it needs no plan.
func (d *round) solution(files listing) (record, error) {
	rec, err := readRecord(files, solutionFile, io.Discard)
	if err == nil && (rec.Status != csp.Sat.String() || !d.solvedBy(rec.Assignment)) {
		err = errors.New("it does not solve this input")
	}
	return rec, err
}

func (d *round) solved(files listing) bool {
	_, err := d.solution(files)
	return err == nil
}

// settled reports whether the round has an answer that needs none of its pieces.
func (d *round) settled(files listing) bool { return d.solved(files) || d.recorded(files, whole) }
