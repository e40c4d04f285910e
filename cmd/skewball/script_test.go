package main

import (
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"
)

// TestMain lets scripts run the test binary under these names.
func TestMain(m *testing.M) {
	testscript.Main(m, map[string]func(){
		"skewball":       main,
		"skewball-lying": lyingMain,
	})
}

// TestScript runs testdata/script/*.txtar. $ROOT is the module's folder, and
// $SKEWBALL_DATA is set if the condition [data] holds. Besides testscript's own
// commands, there are:
//
//	exits N PROGRAM ARGS...  runs a program and expects exit code N, or one of N|M
//	utf16 FILE               changes the encoding of an ASCII file
//	copydir FOLDER           copies a folder's content to the working one
//	xlsx FILE SHEET...       writes a workbook, with each sheet from SHEET.csv
func TestScript(t *testing.T) {
	data := os.Getenv("SKEWBALL_DATA")
	testscript.Run(t, testscript.Params{
		Dir:  filepath.Join("testdata", "script"),
		Cmds: map[string]func(*testscript.TestScript, bool, []string){"exits": exits, "utf16": toUTF16, "copydir": copyDir, "xlsx": writeWorkbook},
		Setup: func(env *testscript.Env) error {
			env.Setenv("ROOT", moduleFolder)
			env.Setenv("SKEWBALL_DATA", data)
			env.Setenv("GORACE", "atexit_sleep_ms=0") // or each process lingers for a second
			return nil
		},
		Condition: func(condition string) (bool, error) {
			if condition != "data" {
				return false, errors.New("unknown condition " + condition)
			}
			return data != "", nil
		},
	})
}

func exits(ts *testscript.TestScript, negated bool, args []string) {
	if negated || len(args) < 2 {
		ts.Fatalf("usage: exits CODE PROGRAM ARGS...")
	}
	code := 0
	err := ts.Exec(args[1], args[2:]...)
	if ended, ok := errors.AsType[*exec.ExitError](err); ok {
		code = ended.ExitCode()
	} else {
		ts.Check(err)
	}
	if !slices.Contains(strings.Split(args[0], "|"), strconv.Itoa(code)) {
		ts.Fatalf("exit code %d, want %s", code, args[0])
	}
}

func toUTF16(ts *testscript.TestScript, _ bool, args []string) {
	wide := []byte{0xff, 0xfe}
	for _, ascii := range []byte(ts.ReadFile(args[0])) {
		wide = append(wide, ascii, 0)
	}
	ts.Check(os.WriteFile(ts.MkAbs(args[0]), wide, 0o666))
}

func copyDir(ts *testscript.TestScript, _ bool, args []string) {
	ts.Check(os.CopyFS(ts.MkAbs("."), os.DirFS(args[0])))
}
