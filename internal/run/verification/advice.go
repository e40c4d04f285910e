package verification

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/skewball/skewball/compare/verify"
	"github.com/skewball/skewball/internal/exit"
	"github.com/skewball/skewball/internal/files/input"
	"github.com/skewball/skewball/internal/lazy"
)

var (
	resultText = lazy.MustCompile(`\A\s*\{[^{]*"status"|(?m)^s (UN)?SATISFIABLE`)
	// jsonText matches an object, and no line for a vertex such as {1}.
	jsonText = lazy.MustCompile(`\A\s*\{\s*(["}]|\z)`)
	// printedText matches a solver's line of status, and no vertex called s with its color.
	printedText = lazy.MustCompile(`(?m)^\s*(s +)?((UN)?SAT(ISFIABLE)?|UNKNOWN|OPTIMUM FOUND)\s*$`)
	proofText   = lazy.MustCompile(`\A(d )?(-?\d+ )*0\r?\n`)
	plainWord   = lazy.MustCompile(`^[\pL\pN_,.-]+$`)
)

// advise adds to the findings what the user can do about them.
func (v *verifier) advise(outcome verify.Report) verify.Report {
	flags := v.flagAdvice()
	for i := range outcome.Findings {
		switch f := &outcome.Findings[i]; {
		case f.Outcome == verify.Rejected && flags != "":
			f.Reason, flags = f.Reason+"; "+flags, ""
		case f.Outcome == verify.Claimed && strings.HasSuffix(f.Reason, "no proof was given"):
			f.Reason += "; run the search again with --proof FILE, and give verify the same flag"
		}
	}
	return outcome
}

// flagAdvice names the flags to repeat, or is "" if they were repeated.
func (v *verifier) flagAdvice() string {
	if len(v.madeWith) == 0 || slices.Equal(v.madeWith, slices.Concat(v.Settings.ReaderFlags(), v.Settings.JobFlags())) {
		return ""
	}
	words := slices.Clone(v.madeWith)
	for i, word := range words {
		if !plainWord.MatchString(word) { // it may be pasted into a shell
			words[i] = "'" + strings.ReplaceAll(word, "'", `'\''`) + "'"
		}
	}
	return fmt.Sprintf("the result says that it was made with %s, so give verify the same", strings.Join(words, " "))
}

// diagnose looks for a slip on the command line behind err, the failure of a check.
func (v *verifier) diagnose(ctx context.Context, err error) error {
	switch {
	case ctx.Err() != nil || v.Result == "":
		return err
	case v.holds(ctx, v.Input, resultText) && !v.holds(ctx, v.Result, resultText):
		return exit.Usagef("%s is a result, and the input comes first: skewball verify %s %[1]s", v.Input, v.Result)
	case v.Proof == "" && (filepath.Ext(v.Result) == ".drat" || errors.Is(err, verify.ErrNoStatus) && v.holds(ctx, v.Result, proofText)):
		return exit.Usagef("%s looks like a proof, not a result; give it as --proof %[1]s", v.Result)
	case v.flagAdvice() != "":
		return fmt.Errorf("%w\n%s", err, v.flagAdvice())
	}
	return err
}

func canReread(path string) bool {
	info, err := os.Stat(path)
	return path != "-" && err == nil && info.Mode().IsRegular()
}

// holds reports whether path is a file that can be read again, and matches pattern.
func (v *verifier) holds(ctx context.Context, path string, pattern lazy.Regexp) bool {
	if !canReread(path) {
		return false
	}
	text, err := input.ReadText(ctx, v.con, path)
	const head = 1 << 20
	return err == nil && pattern.MatchString(text.Content[:min(len(text.Content), head)])
}
