package text

import (
	"bytes"
	"compress/bzip2"
	"encoding/binary"
	"errors"
	"hash/crc32"
	"io"
	"regexp"
	"strings"

	"github.com/klauspost/compress/gzip"
	"github.com/klauspost/compress/zstd"
	"github.com/ulikunitz/xz"
)

const (
	// maxFile bounds a file's size, packed or not.
	maxFile int64 = 4 << 30
	// Past freeUnpacked bytes, a file may unpack to maxRatio times its size. Real
	// graphs and formulas shrink 3 to 30 times; bombs shrink 1000 times or more.
	freeUnpacked = 16 << 20
	maxRatio     = 100
	// maxUnmeasured is how much is kept of a file that may yet prove too large.
	maxUnmeasured = 128 << 20
	// maxWindow bounds the history that a packed file may ask us to keep.
	maxWindow = 128 << 20
)

type packer struct {
	name  string
	magic func([]byte) bool
	open  func(io.Reader) (io.ReadCloser, error)
}

func startsWith(magic string) func([]byte) bool {
	return func(data []byte) bool { return bytes.HasPrefix(data, []byte(magic)) }
}

var packers = []packer{
	{"gzip", startsWith("\x1f\x8b"), func(r io.Reader) (io.ReadCloser, error) { return gzip.NewReader(r) }},
	{"bzip2", regexp.MustCompile(`^BZh[1-9](1AY&SY|\x17rE8P)`).Match, func(r io.Reader) (io.ReadCloser, error) {
		return io.NopCloser(bzip2.NewReader(r)), nil
	}},
	{"xz", startsWith("\xfd7zXZ\x00"), func(r io.Reader) (io.ReadCloser, error) {
		unpacked, err := xz.NewReader(r)
		return io.NopCloser(unpacked), err
	}},
	{"zstd", startsWith("\x28\xb5\x2f\xfd"), func(r io.Reader) (io.ReadCloser, error) {
		unpacked, err := zstd.NewReader(r, zstd.WithDecoderConcurrency(1), zstd.WithDecoderMaxWindow(maxWindow))
		if err != nil {
			return nil, err
		}
		return unpacked.IOReadCloser(), nil
	}},
}

// Load reads all of r, which is expected to hold size bytes (0 if unknown), and
// unpacks it. Readers work on the whole text because a dialect shows only in the
// whole: whether a first line is a header can depend on the last.
func Load(r io.Reader, size int64) (data []byte, compression string, err error) {
	if data, err = readAll(r, size); err != nil {
		return nil, "", err
	}
	for _, p := range packers {
		if p.magic(data) {
			data, err = p.unpack(data)
			return data, p.name, err
		}
	}
	return data, "", nil
}

func errTooLarge() error {
	return Errorf(0, "the file is larger than the limit of %d GiB", maxFile>>30)
}

func readAll(r io.Reader, size int64) (data []byte, err error) {
	r = io.LimitReader(r, maxFile+1)
	switch {
	case size > maxFile:
		return nil, errTooLarge()
	case size > 0:
		buffer := bytes.NewBuffer(make([]byte, 0, size+bytes.MinRead))
		_, err = buffer.ReadFrom(r)
		data = buffer.Bytes()
	default:
		data, err = io.ReadAll(r)
	}
	if int64(len(data)) > maxFile {
		return nil, errTooLarge()
	}
	return data, err
}

// unpack measures a large file to its end before it keeps the whole, so that a
// refusal costs little memory.
func (p packer) unpack(packed []byte) ([]byte, error) {
	if p.name == "xz" && hasHugeDictionary(packed) {
		return nil, Errorf(0, "the xz data asks for a dictionary over the limit of %d MiB", maxWindow>>20).Try(unpackHint)
	}
	var data []byte
	size, err := p.run(packed, func(r io.Reader) (err error) {
		if data, err = io.ReadAll(io.LimitReader(r, maxUnmeasured)); err == nil {
			_, err = io.Copy(io.Discard, r)
		}
		return err
	})
	if err != nil || size == int64(len(data)) {
		return data, err
	}
	_, err = p.run(packed, func(r io.Reader) (err error) {
		data, err = readAll(r, size)
		return err
	})
	return data, err
}

const unpackHint = "if you trust the file, unpack it first"

// run hands the unpacked stream to consume, and returns how much of it was read.
func (p packer) run(packed []byte, consume func(io.Reader) error) (int64, error) {
	m := &meter{name: p.name, packed: bytes.NewReader(packed)}
	unpacked, err := p.open(m.packed)
	if err == nil {
		m.unpacked = unpacked
		err = errors.Join(consume(m), unpacked.Close())
	}
	if fault, ok := errors.AsType[*Error](err); ok {
		return 0, fault
	} else if err != nil {
		cause, _, _ := strings.Cut(err.Error(), "\n")
		return 0, Errorf(0, "the %s data is damaged or cut short: %s", p.name, cause)
	}
	return m.size, nil
}

// meter is an unpacked stream that ends in an error once it passes a limit.
type meter struct {
	name     string
	packed   *bytes.Reader
	unpacked io.Reader
	size     int64
}

func (m *meter) Read(buffer []byte) (int, error) {
	if used := m.packed.Size() - int64(m.packed.Len()); m.size > max(freeUnpacked, maxRatio*used) {
		return 0, Errorf(0, "the %s data unpacks to over %d MiB and over %d times its size, as a compression bomb does",
			m.name, freeUnpacked>>20, maxRatio).Try(unpackHint)
	}
	if m.size > maxFile {
		return 0, errTooLarge()
	}
	n, err := m.unpacked.Read(buffer)
	m.size += int64(n)
	return n, err
}

// hasHugeDictionary looks for an xz block header that asks for more than
// maxWindow, since the xz package allocates whatever is asked. A header starts at
// a multiple of four, holds the bytes of lzma2 and a size, and ends in a checksum.
func hasHugeDictionary(packed []byte) bool {
	const (
		lzma2      = "\x21\x01"
		largest    = 30 // the code for maxWindow
		furthestIn = 24 // the filter follows two bytes and at most two sizes
	)
	for at := 0; ; at++ {
		skip := bytes.Index(packed[at:], []byte(lzma2))
		if at += skip; skip < 0 || at+2 >= len(packed) {
			return false
		}
		for start := at &^ 3; start >= max(0, at-furthestIn) && packed[at+2] > largest; start -= 4 {
			end := start + 4*int(packed[start])
			if end > at && end+4 <= len(packed) && crc32.ChecksumIEEE(packed[start:end]) == binary.LittleEndian.Uint32(packed[end:]) {
				return true
			}
		}
	}
}
