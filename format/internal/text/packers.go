package text

import (
	"bytes"
	"compress/bzip2"
	"encoding/binary"
	"errors"
	"hash/crc32"
	"io"
	"regexp"
	"slices"

	"github.com/klauspost/compress/gzip"
	"github.com/klauspost/compress/zstd"
	"github.com/ulikunitz/xz"
	"github.com/ulikunitz/xz/lzma"
)

// packer is a compression format. Tapes and block devices pad a file with zeros,
// so those may follow the last stream of any.
type packer struct {
	name  string
	magic func([]byte) bool
	// vet, if set, refuses what the library would let pass or pay dearly for, and
	// returns the data without any padding that the library would trip on.
	vet  func([]byte) ([]byte, error)
	open func(*bytes.Reader) (io.ReadCloser, error)
}

var packers = []packer{
	{"gzip", startsWith("\x1f\x8b"), nil, openGzip},
	{"bzip2", regexp.MustCompile(`^BZh[1-9](1AY&SY|\x17rE8P)`).Match, vetBzip2, openBzip2},
	{"xz", startsWith("\xfd7zXZ\x00"), vetXZ, openXZ},
	{"zstd", isZstd, vetZstd, openZstd},
	{"LZMA", isLZMA, vetLZMA, openLZMA},
}

func packerOf(data []byte) (packer, bool) {
	at := slices.IndexFunc(packers, func(p packer) bool { return p.magic(data) })
	if at < 0 {
		return packer{}, false
	}
	return packers[at], true
}

func startsWith(magic string) func([]byte) bool {
	return func(data []byte) bool { return bytes.HasPrefix(data, []byte(magic)) }
}

func errHugeWindow(name, window string) error {
	return Errorf(0, "the %s data asks for a %s over the limit of %d MiB", name, window, maxWindow>>20).Try(unpackHint)
}

func onlyZerosLeft(r *bytes.Reader) bool {
	var b [1]byte
	for at := r.Size() - int64(r.Len()); at < r.Size(); at++ {
		if _, err := r.ReadAt(b[:], at); err != nil || b[0] != 0 {
			return false
		}
	}
	return true
}

// gzipMembers starts each member itself, since the library takes padding for a
// damaged member, and some cuts in a member's header for the end.
type gzipMembers struct {
	gzip.Reader
	packed *bytes.Reader
}

func openGzip(packed *bytes.Reader) (io.ReadCloser, error) {
	g := &gzipMembers{packed: packed}
	return g, g.nextMember()
}

func (g *gzipMembers) nextMember() error {
	err := g.Reset(g.packed)
	g.Multistream(false)
	if errors.Is(err, io.EOF) {
		return io.ErrUnexpectedEOF
	}
	return err
}

func (g *gzipMembers) Read(buffer []byte) (int, error) {
	n, err := g.Reader.Read(buffer)
	if errors.Is(err, io.EOF) && !onlyZerosLeft(g.packed) {
		err = g.nextMember()
	}
	return n, err
}

func openBzip2(packed *bytes.Reader) (io.ReadCloser, error) {
	return io.NopCloser(bzip2.NewReader(packed)), nil
}

// vetBzip2 finds the end: a mark of six bytes at any bit, and a checksum of four,
// which may itself end in zeros.
func vetBzip2(packed []byte) ([]byte, error) {
	const endMark, markBits, checksum = 0x177245385090, 48, 4
	unpadded := len(bytes.TrimRight(packed, "\x00"))
	for end := max(unpadded, 8+checksum); end <= min(len(packed), unpadded+checksum+1); end++ {
		last := binary.BigEndian.Uint64(packed[end-checksum-8:])
		for spare := range 8 {
			if last>>spare&(1<<markBits-1) == endMark {
				return packed[:end], nil
			}
		}
	}
	return nil, errNoFooter
}

var errNoFooter = errors.New("it does not end in its footer")

func openXZ(packed *bytes.Reader) (io.ReadCloser, error) {
	unpacked, err := xz.NewReader(packed)
	return io.NopCloser(unpacked), err
}

// vetXZ demands the footer, since the library takes a cut between blocks for the
// end. A footer is a checksum, the six bytes that it covers, and "YZ".
func vetXZ(packed []byte) ([]byte, error) {
	if hasHugeDictionary(packed) {
		return nil, errHugeWindow("xz", "dictionary")
	}
	packed = bytes.TrimRight(packed, "\x00")
	footer := packed[max(0, len(packed)-12):]
	if len(footer) < 12 || string(footer[10:]) != "YZ" || crc32.ChecksumIEEE(footer[4:10]) != binary.LittleEndian.Uint32(footer) {
		return nil, errNoFooter
	}
	return packed, nil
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

// isZstd also knows a skippable frame, which pzstd puts before each real one.
func isZstd(data []byte) bool {
	return bytes.HasPrefix(data, []byte("\x28\xb5\x2f\xfd")) || len(data) >= 4 && data[0]>>4 == 5 && string(data[1:4]) == "\x2a\x4d\x18"
}

func openZstd(packed *bytes.Reader) (io.ReadCloser, error) {
	unpacked, err := zstd.NewReader(packed, zstd.WithDecoderConcurrency(1), zstd.WithDecoderMaxWindow(maxWindow))
	if err != nil {
		return nil, err
	}
	return unpacked.IOReadCloser(), nil
}

// vetZstd walks the frames, since the library takes a cut in a frame's first
// bytes for the end.
func vetZstd(packed []byte) ([]byte, error) {
	end, announced := 0, false
	for unpadded := len(bytes.TrimRight(packed, "\x00")); end < unpadded || announced; {
		var frame zstd.Header
		if err := frame.Decode(packed[end:]); err != nil {
			return nil, err
		}
		if frame.WindowSize > maxWindow || frame.SingleSegment && frame.FrameContentSize > maxWindow {
			return nil, errHugeWindow("zstd", "window")
		}
		end += frame.HeaderSize
		announced = frame.Skippable && frame.SkippableID == 0 && frame.SkippableSize == 4 // pzstd's note of the next frame's size
		if frame.Skippable {
			end += int(frame.SkippableSize)
		} else {
			end += zstdBlocksLength(packed[end:])
		}
		if frame.HasCheckSum {
			end += 4
		}
		if end > len(packed) {
			return nil, io.ErrUnexpectedEOF
		}
	}
	return packed[:end], nil
}

// zstdBlocksLength measures a frame's blocks. If they are cut short, it returns
// more than there is.
func zstdBlocksLength(blocks []byte) (length int) {
	const headerSize, runOfOneByte = 3, 1
	for length+headerSize <= len(blocks) {
		header := int(blocks[length]) | int(blocks[length+1])<<8 | int(blocks[length+2])<<16
		isLast, kind, size := header&1 == 1, header>>1&3, header>>3
		if kind == runOfOneByte {
			size = 1
		}
		length += headerSize + size
		if isLast {
			return length
		}
	}
	return len(blocks) + 1
}

// isLZMA knows the format that came before xz. It has no magic number, but nearly
// every header starts alike, and any holds zeros where no text does.
func isLZMA(data []byte) bool {
	return bytes.HasPrefix(data, []byte("\x5d\x00\x00")) ||
		len(data) > lzma.HeaderLen && data[lzma.HeaderLen] == 0 && lzma.ValidHeader(data[:lzma.HeaderLen])
}

func vetLZMA(packed []byte) ([]byte, error) {
	if len(packed) >= lzma.HeaderLen && binary.LittleEndian.Uint32(packed[1:]) > maxWindow {
		return nil, errHugeWindow("LZMA", "dictionary")
	}
	return packed, nil
}

func openLZMA(packed *bytes.Reader) (io.ReadCloser, error) {
	unpacked, err := lzma.NewReader(packed)
	return io.NopCloser(unpacked), err
}
