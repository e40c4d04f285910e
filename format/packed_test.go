package format

import (
	"bytes"
	"compress/gzip"
	"encoding/binary"
	"io"
	"strings"
	"testing"

	"github.com/klauspost/compress/zstd"
	"github.com/ulikunitz/xz"
	"github.com/ulikunitz/xz/lzma"
)

const (
	smallDictionary = 1 << 12
	firstHalf       = "a b\n"
	secondHalf      = "b c\nc a\n"
)

func packGzip(file string) string {
	return packed(func(w io.Writer) *gzip.Writer {
		z := gzip.NewWriter(w)
		z.Name, z.Comment, z.Extra = "edges.txt", "note", []byte("xy\x00\x00")
		return z
	}, file)
}

func packXZ(file string) string {
	return packed(func(w io.Writer) *xz.Writer {
		return must(xz.WriterConfig{DictCap: smallDictionary, BlockSize: 4}.NewWriter(w))
	}, file)
}

func packZstd(file string) string {
	return packed(func(w io.Writer) *zstd.Encoder { return must(zstd.NewWriter(w, zstd.WithEncoderConcurrency(1))) }, file)
}

func packPzstd(file string) string {
	frame := packZstd(file)
	return string(binary.LittleEndian.AppendUint32([]byte("\x50\x2a\x4d\x18\x04\x00\x00\x00"), uint32(len(frame)))) + frame
}

func packLZMA(config lzma.WriterConfig, file string) string {
	config.DictCap = smallDictionary
	return packed(func(w io.Writer) *lzma.Writer { return must(config.NewWriter(w)) }, file)
}

// packedTriangles holds the triangle in each container, as one stream or two.
func packedTriangles() map[string][]string {
	const whole = firstHalf + secondHalf
	return map[string][]string{
		"gzip":  {packGzip(firstHalf), packGzip(secondHalf)},
		"xz":    {packXZ(firstHalf), packXZ(secondHalf)},
		"zstd":  {packZstd(firstHalf), packZstd(secondHalf)},
		"pzstd": {packPzstd(firstHalf), packPzstd(secondHalf)},
		"bzip2": {
			"\x42\x5a\x68\x39\x31\x41\x59\x26\x53\x59\x0a\xe4\xec\xc4\x00\x00\x01\x51\x00\x00\x10\x40\x00\x30\x00\x20\x00\x21\x9a\x68\x33\x4d\x17\x3c\x5d\xc9\x14\xe1\x42\x40\x2b\x93\xb3\x10",
			"\x42\x5a\x68\x39\x31\x41\x59\x26\x53\x59\xb2\xae\x05\xcb\x00\x00\x02\xd1\x00\x00\x10\x40\x00\x38\x00\x20\x00\x21\x83\x41\x9a\x0a\x20\x24\xe2\xee\x48\xa7\x0a\x12\x16\x55\xc0\xb9\x60",
		},
		"LZMA":             {packLZMA(lzma.WriterConfig{}, whole)},
		"LZMA with a size": {packLZMA(lzma.WriterConfig{Size: int64(len(whole))}, whole)},
		"LZMA with both":   {packLZMA(lzma.WriterConfig{Size: int64(len(whole)), EOSMarker: true}, whole)},
		"LZMA, lc=0 pb=0":  {packLZMA(lzma.WriterConfig{Properties: &lzma.Properties{LP: 1}}, whole)},
	}
}

func TestContainersMayBePadded(t *testing.T) {
	for name, streams := range packedTriangles() {
		t.Run(name, func(t *testing.T) {
			file := strings.Join(streams, "")
			cases := []readCase{{file: file + "c d\n", message: "damaged"}, {file: file + "\x00\x00\x00\x00c d\n", message: "damaged"}}
			for _, zeros := range []int{0, 1, 2, 3, 4, 11, 512} {
				cases = append(cases, readCase{file: file + strings.Repeat("\x00", zeros), want: "a~b a~c b~c"})
			}
			runCases(t, cases)
		})
	}
}

// Only a cut between two streams leaves a sound file, and a few bytes are too
// few to tell from text.
func TestEveryCutIsRefused(t *testing.T) {
	const longestMagic = 14
	for name, streams := range packedTriangles() {
		file := strings.Join(streams, "")
		for cut := longestMagic; cut < len(file); cut++ {
			if _, err := ReadText(strings.NewReader(file[:cut]), "f"); cut != len(streams[0]) && !matches(err, "cut short") {
				t.Errorf("%s cut at %d of %d: got %v", name, cut, len(file), err)
			}
		}
	}
}

func TestContainerLimits(t *testing.T) {
	wide := []byte(packLZMA(lzma.WriterConfig{}, firstHalf))
	binary.LittleEndian.PutUint32(wide[1:], 1<<30)
	runCases(t, []readCase{
		{file: string(wide), message: "the LZMA data asks for a dictionary over the limit of 128 MiB"},
		{file: "\x28\xb5\x2f\xfd\x00\xa0\x21\x00\x00a b\n", message: "the zstd data asks for a window over the limit of 128 MiB"},
		{file: "\x28\xb5\x2f\xfd\x00\x58\x21\x00\x00a b\n", want: "a~b"},
		{file: packLZMA(lzma.WriterConfig{}, strings.Repeat("\n", 18<<20)), message: "the LZMA data unpacks to over 16 MiB"},
		{file: packGzip(packXZ(firstHalf)), message: "packed twice, the second time with xz"},
		{file: "7z\xbc\xaf\x27\x1c\x00\x04", message: "packed with 7-Zip"},
	})
}

func FuzzPacked(f *testing.F) {
	for _, streams := range packedTriangles() {
		f.Add([]byte(strings.Join(streams, "")))
	}
	f.Add([]byte(sheetOf("a|b")))
	f.Fuzz(fuzzText)
}

func FuzzLZMA(f *testing.F) {
	for name, streams := range packedTriangles() {
		if strings.HasPrefix(name, "LZMA") {
			f.Add(streams[0][0], []byte(streams[0][5:]))
		}
	}
	f.Fuzz(func(t *testing.T, properties byte, rest []byte) {
		fuzzText(t, append(binary.LittleEndian.AppendUint32([]byte{properties}, smallDictionary), rest...))
	})
}

func fuzzText(t *testing.T, file []byte) {
	content, err := ReadText(bytes.NewReader(file), "f")
	if err != nil {
		checkError(t, err)
	} else if strings.ContainsAny(content, "\x00\r") || strings.ToValidUTF8(content, "") != content {
		t.Fatalf("%q is not clean text", content)
	}
}
