// Package wholefile writes a file so that a failure or an interrupt leaves the earlier one as it was.
package wholefile

import (
	"errors"
	"fmt"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"syscall"
)

// draftName is a file on its way to its place, by the id of the process and a random number.
const draftName = ".aurea-%d-%d.partial"

// Write is like os.WriteFile: it follows links, and keeps the mode of a file that exists.
// A device, a pipe or an open descriptor such as /dev/stdout cannot be replaced, and is added to.
func Write(path string, content []byte, mode fs.FileMode) error {
	target, err := Resolve(path)
	if err != nil {
		return err
	}
	earlier, err := os.Stat(target)
	if err == nil {
		if !earlier.Mode().IsRegular() || isDescriptor(target) {
			return add(target, content)
		}
		// A rename would replace a read-only file.
		if err := add(target, nil); err != nil {
			return err
		}
		mode = earlier.Mode().Perm()
	}

	folder := filepath.Dir(target)
	sweep(folder)
	draft := filepath.Join(folder, fmt.Sprintf(draftName, os.Getpid(), rand.Uint32()))
	defer os.Remove(draft) //nolint:errcheck // gone, if all went well
	err = writeDraft(draft, mode, func(file *os.File) error {
		if earlier != nil {
			_ = file.Chmod(mode) // undoes the umask, where the file system has modes
		}
		_, err := file.Write(content)
		return err
	})
	if err == nil {
		err = os.Rename(draft, target)
	}
	if earlier != nil && (errors.Is(err, fs.ErrPermission) || errors.Is(err, syscall.EBUSY)) {
		return overwrite(target, content)
	}
	if err != nil {
		return &fs.PathError{Op: "write", Path: path, Err: cause(err)}
	}
	return nil
}

// Resolve returns the absolute path that writing to path would reach. Only its folder need exist.
func Resolve(path string) (string, error) {
	here, err := os.Getwd()
	if err != nil && !filepath.IsAbs(path) {
		return "", err
	}
	const mostLinks = 40
	for next, links := path, 0; links <= mostLinks; links++ {
		if !filepath.IsAbs(next) && !os.IsPathSeparator((next + " ")[0]) {
			next = here + string(filepath.Separator) + next // Join would undo link/.. before following the link
		}
		folder, name := filepath.Split(next)
		if here, err = filepath.EvalSymlinks(folder); err != nil {
			return "", err
		}
		target := filepath.Join(here, name)
		if next, err = os.Readlink(target); err != nil || isDescriptor(target) {
			return target, nil //nolint:nilerr // it is no link
		}
	}
	return "", &fs.PathError{Op: "write", Path: path, Err: syscall.ELOOP}
}

func isDescriptor(target string) bool {
	return strings.HasPrefix(target, "/dev/fd/") || strings.HasPrefix(target, "/proc/")
}

func add(target string, content []byte) error {
	file, err := os.OpenFile(target, os.O_WRONLY|os.O_APPEND, 0)
	if err != nil {
		return err
	}
	_, err = file.Write(content)
	return errors.Join(err, file.Close())
}

// overwrite is for a file that may be changed but not replaced, as in another's folder or mounted by itself.
func overwrite(target string, content []byte) error {
	earlier, unread := os.ReadFile(target)
	err := os.WriteFile(target, content, 0)
	if err != nil && unread == nil {
		_ = os.WriteFile(target, earlier, 0)
	}
	return err
}

// writeNamed makes a draft that has its name from the start.
func writeNamed(draft string, mode fs.FileMode, fill func(*os.File) error) error {
	file, err := os.OpenFile(draft, os.O_WRONLY|os.O_CREATE|os.O_EXCL, mode)
	if err != nil {
		return err
	}
	return errors.Join(fill(file), file.Close())
}

// sweep removes the drafts of processes that were killed.
func sweep(folder string) {
	entries, _ := os.ReadDir(folder)
	for _, entry := range entries {
		var pid, random int64
		if _, err := fmt.Sscanf(entry.Name(), draftName, &pid, &random); err == nil && hasEnded(int(pid)) {
			_ = os.Remove(filepath.Join(folder, entry.Name()))
		}
	}
}

func hasEnded(pid int) bool {
	process, err := os.FindProcess(pid)
	if err != nil {
		return true
	}
	defer process.Release() //nolint:errcheck // only looked at
	return errors.Is(process.Signal(syscall.Signal(0)), os.ErrProcessDone)
}

// cause leaves out the name of the draft, which means nothing to the user.
func cause(err error) error {
	if errno, ok := errors.AsType[syscall.Errno](err); ok {
		return errno
	}
	return err
}
