package wholefile

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"strconv"
	"syscall"
	"unsafe"
)

// writeDraft gives the draft its name only once it is whole, so even a killed process leaves no part of it.
func writeDraft(draft string, mode fs.FileMode, fill func(*os.File) error) error {
	const unnamed = 0x400000 | syscall.O_DIRECTORY // O_TMPFILE
	file, err := os.OpenFile(filepath.Dir(draft), os.O_WRONLY|unnamed, mode)
	if err != nil {
		return writeNamed(draft, mode, fill)
	}
	if err := fill(file); err != nil {
		return errors.Join(err, file.Close())
	}
	if err := errors.Join(link(file, draft), file.Close()); err != nil {
		_ = os.Remove(draft)
		return writeNamed(draft, mode, fill)
	}
	return nil
}

// link is os.Link for an open file.
func link(file *os.File, name string) error {
	const follow = 0x400 // AT_SYMLINK_FOLLOW
	from, to := []byte("/proc/self/fd/"+strconv.Itoa(int(file.Fd()))+"\x00"), []byte(name+"\x00")
	// Both paths are absolute, so the folders that they would be relative to are ignored.
	_, _, errno := syscall.Syscall6(syscall.SYS_LINKAT, 0, uintptr(unsafe.Pointer(&from[0])), 0, uintptr(unsafe.Pointer(&to[0])), follow, 0)
	if errno != 0 {
		return errno
	}
	return nil
}
