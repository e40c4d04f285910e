package console

import (
	"errors"
	"strings"
	"testing"
)

func TestHarmless(t *testing.T) {
	for text, want := range map[string]string{
		`Zürich "it's" \`: `Zürich "it's" \`,
		"\x1b[2J\r\n":     `\x1b[2J\r\n`,
		"\u009b\u202e":    `\u009b\u202e`,
		"\x9b":            "\ufffd",
	} {
		if got := Harmless(text); got != want {
			t.Errorf("Harmless(%q) = %q, want %q", text, got, want)
		}
	}
}

func TestPlainStreamGetsNoStatusOrColor(t *testing.T) {
	var got strings.Builder
	con := New(nil, nil, &got)
	con.Status("busy")
	con.Quiet(true).Infof("hidden")
	con.Quiet(true).Warnf("a %s", "\a")
	con.Error(errors.Join(errors.New("b"), errors.New("c")))
	if want := "warning: a \\a\nskewball: b\nskewball: c\n"; got.String() != want {
		t.Errorf("got %q, want %q", got.String(), want)
	}
}

func TestStatusIsCutAndErased(t *testing.T) {
	var got strings.Builder
	con := &Console{screen: &screen{w: &got, columns: 5}}
	con.Status("searching")
	con.Infof("done")
	con.Status("")
	if want := "sear\r    \rdone\n"; got.String() != want {
		t.Errorf("got %q, want %q", got.String(), want)
	}
}
