package format

import (
	"strings"
	"testing"
)

func TestNamedEncodings(t *testing.T) {
	const omsk = "\xce\xec\xf1\xea a\n"
	in := func(encoding string) Options { return Options{Encoding: encoding} }
	var cases []readCase
	for _, name := range []string{"cp1251", "CP-1251", "windows-1251", "Windows_1251", "win1251", "1251", "x-cp1251"} {
		cases = append(cases, readCase{file: omsk, options: in(name), want: "a~Омск"})
	}
	runCases(t, append(cases, []readCase{
		{file: omsk, want: "a~Îìñê", message: "--input-encoding"},
		{file: omsk, options: in("latin1"), want: "a~Îìñê"},
		{file: "\xa3\xf3d\xbc a\n", options: in("latin2"), want: "a~Łódź"},
		{file: "K\x94ln a\n", options: in("IBM850"), want: "Köln~a"},
		{file: "K\x9aln a\r", options: in("mac_roman"), want: "Köln~a"},
		// The second byte of the first character is that of a pipe.
		{file: "\x83\x7c\x93\x8c,a\r\n", options: in("shift_jis"), want: "a~ポ東"},
		{file: "\x1b$BEl\x1b(B a\n", options: in("iso-2022-jp"), want: "a~東"},
		{file: packGzip("\xb1\xb1\xbe\xa9 a\n"), options: in("gbk"), want: "a~北京"},
		{file: "a\x00\x00\x00 \x00\x00\x00b\x00\x00\x00", options: in("utf-32"), want: "a~b"},
		{file: "<?xml version='1.0' encoding='latin1'?><graphml><graph><node id='\xce'/></graph></graphml>", options: in("cp1251"), want: "О"},

		// What is plainly Unicode stays so.
		{file: "Омск a\n", options: in("cp1251"), want: "a~Омск"},
		{file: "Омск a\n", options: in("utf-16"), want: "a~Омск"},
		{file: "\xff\xfe\x1e\x04 \x00a\x00", options: in("cp1251"), want: "a~О"},

		{file: "a b\r\x83\x7c \x83\r", options: in("sjis"), message: "f:2: the line is not valid Shift_JIS"},
		{file: "a b\n" + omsk, options: in("utf8"), message: "f:2: the line is not valid UTF-8"},
		{file: omsk, options: in("shift-jiss"), message: `unknown encoding "shift-jiss": did you mean shift_jis?`},
		{file: omsk, options: in("klingon"), message: "name one such as cp1250"},
		{file: omsk, options: in("iso-2022-kr"), message: "unknown encoding"},
	}...))
}

func TestEncodingIsReported(t *testing.T) {
	for file, want := range map[string]string{
		"\xce a\n": "f: edge list (Windows-1251), 2 vertices",
		"О a\n":    "passed over --input-encoding, since the file is in UTF-8",
	} {
		if got := must(readCase{file: file, options: Options{Encoding: "cp1251"}}.read()).Report.String(); !strings.Contains(got, want) {
			t.Errorf("%q: got %s", file, got)
		}
	}
}

func TestReadTextTakesAnEncoding(t *testing.T) {
	if got, _, err := (Options{Encoding: "koi8-r"}).ReadText(strings.NewReader("\xef 1\r\n"), "f"); got != "О 1\n" || err != nil {
		t.Errorf("got %q, %v", got, err)
	}
}
