package main

import (
	"os"
	"strings"
	"testing"

	"github.com/skewball/skewball/internal/exit"
)

func TestPaletteInALegacyCodePage(t *testing.T) {
	const warning = "warning: days.txt:1: the file is not UTF-8"
	const russian, german = "\xcf\xed\n\xc2\xf2\n", "Gr\xf6\xdfe\n\xc9t\xe9\n"
	t.Chdir(t.TempDir())
	must(t, os.WriteFile("edge.txt", []byte("a b\n"), 0o666))
	for _, c := range []struct {
		palette, flags, want string
		code                 exit.Code
	}{
		{russian, "", warning, exit.OK},
		{russian, "--strict", "--input-encoding", exit.Failed},
		{russian, "--input-encoding cp1251", `from "Пн" to "Вт"`, exit.OK},
		{german, "--strict", `from "Größe" to "Été"`, exit.OK},
		{"Пн\nВт\n", "--strict", `from "Пн" to "Вт"`, exit.OK},
	} {
		must(t, os.WriteFile("days.txt", []byte(c.palette), 0o666))
		got := call(t, strings.Fields("color edge.txt --palette days.txt "+c.flags)...)
		if got.code != c.code || !strings.Contains(got.stderr, c.want) || strings.Contains(got.stderr, warning) != (c.want == warning) {
			t.Errorf("%q %s exits %d:\n%s", c.palette, c.flags, got.code, got.stderr)
		}
	}
}
