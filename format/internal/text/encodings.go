package text

import (
	"bytes"
	"fmt"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/korean"
	"golang.org/x/text/encoding/simplifiedchinese"
	"golang.org/x/text/encoding/traditionalchinese"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"github.com/skewball/skewball/internal/lazy"
)

// Encoding is an encoding that the user named. The zero Encoding lets the content
// decide.
type Encoding struct {
	name  string
	codec encoding.Encoding
}

// encodings lists each encoding under its usual name, and then under others.
// Latin-1 and Latin-5 are read as the code pages that extend them, as on the web.
var encodings = []struct {
	names string
	codec encoding.Encoding
}{
	{"UTF-8 utf-8-sig cp65001 ascii", unicode.UTF8},
	{"UTF-16LE utf-16 ucs-2", unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)},
	{"UTF-16BE", unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)},
	{"UTF-32LE utf-32", utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)},
	{"UTF-32BE", utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)},
	{"Windows-874 tis-620 iso-8859-11", charmap.Windows874},
	{"Windows-1250 cp1250", charmap.Windows1250},
	{"Windows-1251 cp1251", charmap.Windows1251},
	{"Windows-1252 cp1252 latin1 iso-8859-1", charmap.Windows1252},
	{"Windows-1253 cp1253", charmap.Windows1253},
	{"Windows-1254 cp1254 latin5 iso-8859-9", charmap.Windows1254},
	{"Windows-1255 cp1255", charmap.Windows1255},
	{"Windows-1256 cp1256", charmap.Windows1256},
	{"Windows-1257 cp1257", charmap.Windows1257},
	{"Windows-1258 cp1258", charmap.Windows1258},
	{"ISO-8859-2 latin2", charmap.ISO8859_2},
	{"ISO-8859-3 latin3", charmap.ISO8859_3},
	{"ISO-8859-4 latin4", charmap.ISO8859_4},
	{"ISO-8859-5", charmap.ISO8859_5},
	{"ISO-8859-6", charmap.ISO8859_6},
	{"ISO-8859-7", charmap.ISO8859_7},
	{"ISO-8859-8", charmap.ISO8859_8},
	{"ISO-8859-10 latin6", charmap.ISO8859_10},
	{"ISO-8859-13 latin7", charmap.ISO8859_13},
	{"ISO-8859-14 latin8", charmap.ISO8859_14},
	{"ISO-8859-15 latin9", charmap.ISO8859_15},
	{"ISO-8859-16 latin10", charmap.ISO8859_16},
	{"CP437", charmap.CodePage437},
	{"CP850", charmap.CodePage850},
	{"CP852", charmap.CodePage852},
	{"CP855", charmap.CodePage855},
	{"CP858", charmap.CodePage858},
	{"CP860", charmap.CodePage860},
	{"CP862", charmap.CodePage862},
	{"CP863", charmap.CodePage863},
	{"CP865", charmap.CodePage865},
	{"CP866", charmap.CodePage866},
	{"KOI8-R", charmap.KOI8R},
	{"KOI8-U", charmap.KOI8U},
	{"MacRoman macintosh", charmap.Macintosh},
	{"MacCyrillic", charmap.MacintoshCyrillic},
	{"Shift_JIS sjis cp932", japanese.ShiftJIS},
	{"EUC-JP", japanese.EUCJP},
	{"ISO-2022-JP", japanese.ISO2022JP},
	{"GBK gb2312 cp936", simplifiedchinese.GBK},
	{"GB18030", simplifiedchinese.GB18030},
	{"Big5 cp950", traditionalchinese.Big5},
	{"EUC-KR cp949 uhc", korean.EUCKR},
}

// encodingSpelling matches what varies among the spellings of one name.
var encodingSpelling = lazy.MustCompile(`^(windows|win|cp|ibm|ms)|[-_ ]`)

// LookUpEncoding finds an encoding by any of its names, however it is punctuated.
// The empty name gives the zero Encoding.
func LookUpEncoding(name string) (Encoding, error) {
	if name == "" {
		return Encoding{}, nil
	}
	key := func(name string) string { return encodingSpelling.ReplaceAllString(strings.ToLower(name), "") }
	wanted := key(name)
	onTheWeb, _ := htmlindex.Get(name)
	for _, e := range encodings {
		for alias := range strings.FieldsSeq(e.names) {
			if key(alias) == wanted || e.codec == onTheWeb {
				usual, _, _ := strings.Cut(e.names, " ")
				return Encoding{usual, e.codec}, nil
			}
		}
	}
	if nearest, ok := Nearest(name, encodingNames); ok {
		return Encoding{}, fmt.Errorf("unknown encoding %s: did you mean %s?", Show(name), strings.ToLower(nearest))
	}
	return Encoding{}, fmt.Errorf("unknown encoding %s: name one such as cp1250, cp1251, latin2, koi8-r, shift_jis, gbk, big5 or euc-kr", Show(name))
}

func encodingNames(yield func(string) bool) {
	for _, e := range encodings {
		for name := range strings.FieldsSeq(e.names) {
			if !yield(name) {
				return
			}
		}
	}
}

// Name returns the encoding's usual name, which is empty for the zero Encoding.
func (e Encoding) Name() string { return e.name }

// appliesTo reports whether data leaves room for e. One flag serves all files of a
// run, and some, such as an earlier result, are plainly in Unicode.
func (e Encoding) appliesTo(data []byte) bool {
	wide, _ := wideEncoding(data)
	switch {
	case e.codec == nil, hasByteOrderMark(data):
		return false
	case strings.HasPrefix(e.name, "UTF-16"), strings.HasPrefix(e.name, "UTF-32"):
		return bytes.IndexByte(data, 0) >= 0 || !utf8.Valid(data)
	}
	return wide == nil && (!utf8.Valid(data) || utf8.RuneCount(data) == len(data))
}

// decode refuses bytes that mean nothing in e. They would all become one
// replacement character, which could make one name of two.
func (e Encoding) decode(data []byte) ([]byte, error) {
	decoded, err := e.codec.NewDecoder().Bytes(data)
	if err != nil {
		return nil, Errorf(0, "the file is not valid %s: %v", e.name, err)
	}
	if before, _, found := bytes.Cut(decoded, []byte(string(utf8.RuneError))); found {
		line := 1 + bytes.Count(toLineFeeds(before), []byte("\n"))
		return nil, Errorf(line, "the line is not valid %s", e.name).Try("name the file's encoding with --input-encoding")
	}
	return decoded, nil
}
