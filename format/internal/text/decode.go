package text

import (
	"bytes"
	"slices"
	"strings"
	"unicode/utf8"
	"unsafe"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"github.com/skewball/skewball/internal/lazy"
)

// The usual encoding, and the one assumed of a file that is in no other.
const (
	UTF8     = "UTF-8"
	Fallback = "Windows-1252"
)

const byteOrderMark = "\ufeff"

// Decode returns data as UTF-8 whose lines end in a line feed alone, and names
// the encoding that it found, which is the named one unless data is plainly
// Unicode. It takes data over: the caller must not use it again.
func Decode(data []byte, named Encoding) (decoded, encodingName string, err error) {
	if err := refuseContainer(data); err != nil {
		return "", "", err
	}
	if named.appliesTo(data) {
		encodingName = named.name
		data, err = named.decode(data)
	} else if data, encodingName, err = toUTF8(data); err != nil {
		err = Errorf(0, "the file is not valid %s: %v", encodingName, err)
	}
	if err != nil {
		return "", "", err
	}
	// Joined files carry a mark at each seam, and DOS left a Ctrl-Z at the end.
	data = bytes.TrimPrefix(data, []byte(byteOrderMark))
	if bytes.Contains(data, []byte(byteOrderMark)) {
		data = bytes.ReplaceAll(data, []byte(byteOrderMark), nil)
	}
	data = toLineFeeds(bytes.TrimSuffix(data, []byte("\x1a")))
	// Nothing writes to data from here on, and a copy would double the memory.
	decoded = unsafe.String(unsafe.SliceData(data), len(data))
	if at := strings.IndexByte(decoded, 0); at >= 0 {
		return "", "", Errorf(LineAt(decoded, at), "a NUL byte: the file is damaged or is not text")
	}
	return decoded, encodingName, nil
}

var otherPackers = []struct{ name, magic string }{
	{"7-Zip", "7z\xbc\xaf\x27\x1c"}, {"RAR", "Rar!\x1a\x07"}, {"LZ4", "\x04\x22\x4d\x18"}, {"lzip", "LZIP\x01"}, {"compress", "\x1f\x9d"},
}

// refuseContainer names the binary files that users mistake for text.
func refuseContainer(data []byte) error {
	const tarMagicAt = 257
	if p, packed := packerOf(data); packed {
		return Errorf(0, "the file is packed twice, the second time with %s", p.name).Try("unpack it once")
	}
	for _, other := range otherPackers {
		if bytes.HasPrefix(data, []byte(other.magic)) {
			return Errorf(0, "the file is packed with %s, which is not supported", other.name).Try("unpack it first")
		}
	}
	switch {
	case bytes.HasPrefix(data, []byte("%PDF-")), bytes.HasPrefix(data, []byte(`{\rtf`)):
		return Errorf(0, "this is a PDF or RTF document").Try("save it as plain text")
	case len(data) > tarMagicAt && data[tarMagicAt-1] == 0 && bytes.HasPrefix(data[tarMagicAt:], []byte("ustar")):
		return Errorf(0, "this is a tar archive").Try("unpack it and name the file inside")
	}
	return nil
}

var xmlEncoding = lazy.MustCompile(`^\s*<\?xml[^>]*encoding\s*=\s*["']([\w.:-]+)`)

func toUTF8(data []byte) ([]byte, string, error) {
	if wide, name := wideEncoding(data); wide != nil {
		decoded, err := wide.NewDecoder().Bytes(data)
		return decoded, name, err
	}
	// Editors save as UTF-8 without touching a declaration, so valid UTF-8 wins.
	if utf8.Valid(data) {
		return data, UTF8, nil
	}
	if match := xmlEncoding.FindSubmatch(data[:min(len(data), 200)]); match != nil {
		name := strings.ToUpper(string(match[1]))
		if declared, err := htmlindex.Get(name); err == nil && !strings.HasPrefix(name, "UTF") {
			decoded, err := declared.NewDecoder().Bytes(data)
			return decoded, name, err
		}
	}
	return fromWindows1252(data), Fallback, nil
}

func hasByteOrderMark(data []byte) bool {
	return slices.ContainsFunc([]string{byteOrderMark, "\xff\xfe", "\xfe\xff", "\x00\x00\xfe\xff"}, func(mark string) bool {
		return bytes.HasPrefix(data, []byte(mark))
	})
}

// wideEncoding knows UTF-16 and UTF-32 by their mark, and UTF-16 without one by
// the zero that goes with each ASCII character.
func wideEncoding(data []byte) (encoding.Encoding, string) {
	var zeros [2]int
	head := data[:min(len(data), 1024)]
	for i, b := range head {
		if b == 0 {
			zeros[i%2]++
		}
	}
	mostly := func(side int) bool { return len(data)%2 == 0 && zeros[side] > len(head)/8+4*zeros[1-side] }
	switch {
	case bytes.HasPrefix(data, []byte("\xff\xfe\x00\x00")), bytes.HasPrefix(data, []byte("\x00\x00\xfe\xff")):
		return utf32.UTF32(utf32.LittleEndian, utf32.UseBOM), "UTF-32"
	case bytes.HasPrefix(data, []byte("\xff\xfe")), bytes.HasPrefix(data, []byte("\xfe\xff")), mostly(1):
		return unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), "UTF-16"
	case mostly(0):
		return unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM), "UTF-16"
	}
	return nil, ""
}

// fromWindows1252 leaves alone what is valid UTF-8, which Windows-1252 text all
// but never is, so that a name is one vertex even in a file joined from both.
func fromWindows1252(data []byte) []byte {
	decoded := make([]byte, 0, len(data)+len(data)/8)
	for len(data) > 0 {
		r, size := utf8.DecodeRune(data)
		if size == 1 && r == utf8.RuneError {
			if r = charmap.Windows1252.DecodeByte(data[0]); r == utf8.RuneError {
				r = rune(data[0]) // as Windows does, which keeps different names apart
			}
		}
		decoded, data = utf8.AppendRune(decoded, r), data[size:]
	}
	return decoded
}

// ForeignLine returns the first line that is unlikely to be in a Western language,
// or 0. Other code pages, read as Windows-1252, give runs of accents and signs.
func ForeignLine(decoded string) int {
	run := 0
	for at, r := range decoded {
		if r < utf8.RuneSelf || IsBlank(r) {
			run = 0
		} else if run++; run == 4 {
			return LineAt(decoded, at)
		}
	}
	return 0
}

// ForeignWordLine is ForeignLine for a file of short names, such as those of weekdays. It
// also finds a word of two or more accents and signs, and no plain letter.
func ForeignWordLine(decoded string) int {
	isGap := func(r rune) bool { return IsBlank(r) || r < utf8.RuneSelf && !isPlainLetter(r) }
	for number, line := range Lines(decoded) {
		for word := range strings.FieldsFuncSeq(line, isGap) {
			if ForeignLine(word) > 0 || utf8.RuneCountInString(word) > 1 && !strings.ContainsFunc(word, isPlainLetter) {
				return number
			}
		}
	}
	return 0
}

func isPlainLetter(r rune) bool { return r >= 'a' && r <= 'z' || r >= 'A' && r <= 'Z' }

// Garbled is the warning for a foreign line.
func Garbled(line int) *Error {
	return Errorf(line, "the file is not UTF-8, and read as %s its names look garbled", Fallback).Try("name its encoding with --input-encoding, such as cp1251 or shift_jis")
}

// Unfence removes the ``` lines around text copied from Markdown, and keeps the
// numbers of the other lines.
func Unfence(s string) (string, bool) {
	opening, _, _ := strings.Cut(s, "\n")
	inside, closed := strings.CutSuffix(strings.TrimRight(s[len(opening):], " \t\n"), "\n```")
	if !closed || !strings.HasPrefix(opening, "```") {
		return s, false
	}
	return inside, true
}

// toLineFeeds rewrites CRLF, bare CR, and the CRCRLF of a file converted twice.
func toLineFeeds(data []byte) []byte {
	kept := bytes.IndexByte(data, '\r')
	if kept < 0 {
		return data
	}
	for i := kept; i < len(data); i++ {
		b := data[i]
		if b == '\r' {
			if next := data[i+1:]; bytes.HasPrefix(next, []byte("\n")) || bytes.HasPrefix(next, []byte("\r\n")) {
				continue
			}
			b = '\n'
		}
		data[kept] = b
		kept++
	}
	return data[:kept]
}
