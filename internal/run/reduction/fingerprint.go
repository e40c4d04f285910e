package reduction

import (
	"context"
	"crypto/sha256"
	"encoding/binary"
	"fmt"
	"runtime/debug"

	"github.com/skewball/skewball/compare/verify"
	"github.com/skewball/skewball/csp"
	"github.com/skewball/skewball/internal/present/report"
	"github.com/skewball/skewball/reduce/ksat"
	"github.com/skewball/skewball/reduce/rules"
)

// Encoding identifies f as the work of this skewball.
func Encoding(f *csp.Formula) *report.Encoding {
	e := &report.Encoding{SHA256: Fingerprint(f)}
	if info, ok := debug.ReadBuildInfo(); ok {
		e.Release = info.Main.Version
	}
	return e
}

// SearchedEncoding identifies the formula whose refutation backs a's Searched bounds. It
// returns nil if there are none, or if that formula cannot be built.
func SearchedEncoding(ctx context.Context, q rules.Question, a rules.Answer) *report.Encoding {
	if len(a.Searched) == 0 {
		return nil
	}
	f, err := verify.AnswerCNF(ctx, q, a)
	if err != nil {
		return nil
	}
	return Encoding(ksat.Reduce(f))
}

// Fingerprint hashes a formula. Stored files hold such hashes, so it must not change.
func Fingerprint(f *csp.Formula) string {
	hash := sha256.New()
	var buffer []byte
	put := func(a, b int) {
		if buffer = binary.AppendVarint(binary.AppendVarint(buffer, int64(a)), int64(b)); len(buffer) > 1<<12 {
			hash.Write(buffer)
			buffer = buffer[:0]
		}
	}
	put(f.Vars(), f.Colors())
	put(f.Len(), len(f.Pairs()))
	for i := range f.Len() {
		for _, l := range f.Constraint(i) {
			put(int(l.Var), int(l.Color))
		}
		put(-1, -1)
	}
	for _, p := range f.Pairs() {
		put(int(p.A), int(p.B))
	}
	hash.Write(buffer)
	return fmt.Sprintf("%x", hash.Sum(nil))
}
