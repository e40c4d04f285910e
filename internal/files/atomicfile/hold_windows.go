package atomicfile

import (
	"os"

	"golang.org/x/sys/windows"
)

// hold opens a new file a second time, in a way that lets it be renamed. Until then its
// first handle has kept others from removing it.
func hold(file *os.File) (release func(), ok bool) {
	const shared = windows.FILE_SHARE_READ | windows.FILE_SHARE_WRITE | windows.FILE_SHARE_DELETE
	release, err := open(file.Name(), windows.GENERIC_READ, shared, windows.FILE_ATTRIBUTE_NORMAL)
	if err != nil {
		return func() {}, true
	}
	return release, true
}

// removeUnlessHeld asks for the file at path alone, which fails while anyone has it open.
func removeUnlessHeld(path string, _ bool) {
	if release, err := open(path, windows.DELETE, 0, windows.FILE_FLAG_DELETE_ON_CLOSE); err == nil {
		release()
	}
}

func open(path string, access, share, flags uint32) (release func(), _ error) {
	name, err := windows.UTF16PtrFromString(path)
	if err != nil {
		return nil, err
	}
	handle, err := windows.CreateFile(name, access, share, nil, windows.OPEN_EXISTING, flags, 0)
	return func() { _ = windows.CloseHandle(handle) }, err
}
