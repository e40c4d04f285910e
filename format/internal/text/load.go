package text

import (
	"bytes"
	"compress/bzip2"
	"errors"
	"io"
	"regexp"

	"github.com/klauspost/compress/gzip"
	"github.com/klauspost/compress/zstd"
	"github.com/ulikunitz/xz"
)

const (
	// maxFile bounds a file's size, packed or not.
	maxFile int64 = 4 << 30
	// Past freeUnpacked bytes, a file may unpack to maxRatio times its size. Real
	// graphs and formulas shrink 3 to 30 times; bombs shrink 1000 times or more.
	freeUnpacked = 128 << 20
	maxRatio     = 100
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

// unpack measures a large file before it keeps any more of it, so that a bomb
// costs no more memory than freeUnpacked.
func (p packer) unpack(packed []byte) ([]byte, error) {
	source := bytes.NewReader(packed)
	r, err := p.open(source)
	if err != nil {
		return nil, p.damaged(err)
	}
	defer r.Close() //nolint:errcheck // reads report every fault
	data, err := io.ReadAll(io.LimitReader(r, freeUnpacked))
	if err != nil || len(data) < freeUnpacked {
		return data, p.damaged(err)
	}
	size := int64(freeUnpacked)
	for err == nil {
		if used := source.Size() - int64(source.Len()); size > maxRatio*used {
			return nil, Errorf(0, "the %s data unpacks to over %d MiB and over %d times its size, as a compression bomb does",
				p.name, freeUnpacked>>20, maxRatio).Try("if you trust the file, unpack it first")
		}
		if size > maxFile {
			return nil, errTooLarge()
		}
		var n int64
		n, err = io.CopyN(io.Discard, r, 1<<20)
		size += n
	}
	if !errors.Is(err, io.EOF) {
		return nil, p.damaged(err)
	}
	again, err := p.open(bytes.NewReader(packed))
	if err != nil {
		return nil, p.damaged(err)
	}
	defer again.Close() //nolint:errcheck // reads report every fault
	return readAll(again, size)
}

func (p packer) damaged(err error) error {
	if err == nil {
		return nil
	}
	return Errorf(0, "the %s data is damaged or cut short: %v", p.name, err)
}
