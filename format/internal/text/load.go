package text

import (
	"bytes"
	"errors"
	"io"
	"strings"

	"github.com/skewball/skewball/internal/large"
)

const (
	// MaxFile bounds a file's size, packed or not.
	MaxFile int64 = 4 << 30
	// Past freeUnpacked bytes, a file may unpack to maxRatio times its size. Real
	// graphs and formulas shrink 3 to 30 times; bombs shrink 1000 times or more.
	freeUnpacked = 16 << 20
	maxRatio     = 100
	// maxUnmeasured is how much is kept of a file that may yet prove too large.
	maxUnmeasured = 128 << 20
	// maxWindow bounds the history that a packed file may ask us to keep.
	maxWindow = 128 << 20
)

// File is a file's content, unpacked.
type File struct {
	Data        []byte
	Compression string // such as "gzip"; empty if none
	// Room is how many bytes the file may come to, if Data must be unpacked further.
	Room int64
}

// Load reads all of r, which is expected to hold size bytes (0 if unknown), and
// unpacks it. Readers work on the whole text because a dialect shows only in the
// whole: whether a first line is a header can depend on the last.
func Load(r io.Reader, size int64, threads int) (File, error) {
	data, err := readAll(r, size, threads)
	if err != nil {
		return File{}, err
	}
	file := File{Data: data, Room: roomFor(int64(len(data)))}
	if p, packed := packerOf(data); packed {
		file.Compression = p.name
		file.Data, err = p.unpack(data)
	}
	return file, err
}

func roomFor(packed int64) int64 { return min(max(freeUnpacked, maxRatio*packed), MaxFile) }

// OutOfRoom is the fault of passing a File's Room.
func OutOfRoom(what string, room int64) *Error {
	if room >= MaxFile {
		return errTooLarge()
	}
	return Errorf(0, "%s unpacks to over %d MiB and over %d times its size, as a compression bomb does", what, freeUnpacked>>20, maxRatio).Try(unpackHint)
}

func errTooLarge() *Error {
	return Errorf(0, "the file is larger than the limit of %d GiB", MaxFile>>30)
}

func readAll(r io.Reader, size int64, threads int) (data []byte, err error) {
	r = io.LimitReader(r, MaxFile+1)
	switch {
	case size > MaxFile:
		return nil, errTooLarge()
	case size > 0:
		buffer := bytes.NewBuffer(large.Room[byte](int(size)+bytes.MinRead, threads))
		_, err = buffer.ReadFrom(r)
		data = buffer.Bytes()
	default:
		data, err = io.ReadAll(r)
	}
	if int64(len(data)) > MaxFile {
		return nil, errTooLarge()
	}
	return data, err
}

// unpack measures a large file to its end before it keeps the whole, so that a
// refusal costs little memory.
func (p packer) unpack(packed []byte) ([]byte, error) {
	if p.vet != nil {
		var err error
		if packed, err = p.vet(packed); err != nil {
			return nil, p.blame(err)
		}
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
		data, err = readAll(r, size, 1)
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
	if err == nil && !onlyZerosLeft(m.packed) {
		err = errors.New("other data follows its end")
	}
	if err != nil {
		return 0, p.blame(err)
	}
	return m.size, nil
}

// blame makes a fault of the file out of a library's error.
func (p packer) blame(err error) error {
	if fault, ok := errors.AsType[*Error](err); ok {
		return fault
	}
	cause, _, _ := strings.Cut(err.Error(), "\n")
	return Errorf(0, "the %s data is damaged or cut short: %s", p.name, cause)
}

// meter is an unpacked stream that ends in an error once it passes a limit.
type meter struct {
	name     string
	packed   *bytes.Reader
	unpacked io.Reader
	size     int64
}

func (m *meter) Read(buffer []byte) (int, error) {
	if room := roomFor(m.packed.Size() - int64(m.packed.Len())); m.size > room {
		return 0, OutOfRoom("the "+m.name+" data", room)
	}
	n, err := m.unpacked.Read(buffer)
	m.size += int64(n)
	return n, err
}
