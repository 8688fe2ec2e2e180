package wholefile

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
	"testing"
)

func check(t *testing.T, errs ...error) {
	t.Helper()
	if err := errors.Join(errs...); err != nil {
		t.Fatal(err)
	}
}

func holds(t *testing.T, path, want string) {
	t.Helper()
	if got, err := os.ReadFile(path); string(got) != want {
		t.Errorf("%s holds %.20q, want %q (%v)", path, got, want, err)
	}
}

func lists(t *testing.T, want ...string) {
	t.Helper()
	if got, _ := filepath.Glob("*"); !slices.Equal(got, want) {
		t.Errorf("the folder has %q, want %q", got, want)
	}
}

func TestAFailedWriteKeepsTheEarlierFile(t *testing.T) {
	t.Chdir(t.TempDir())
	var limit syscall.Rlimit
	check(t, Write("a", []byte("earlier"), 0o666), syscall.Getrlimit(syscall.RLIMIT_FSIZE, &limit))
	const room = 1 << 20 // the limit holds for the test's own log too
	long := make([]byte, 2*room)
	check(t, syscall.Setrlimit(syscall.RLIMIT_FSIZE, &syscall.Rlimit{Cur: room, Max: limit.Max}))
	errs := []error{Write("a", long, 0o666), Write("new", long, 0o666), overwrite("a", long)}
	check(t, syscall.Setrlimit(syscall.RLIMIT_FSIZE, &limit))
	for _, err := range errs {
		if !errors.Is(err, syscall.EFBIG) || strings.Contains(err.Error(), "partial") {
			t.Errorf("got %v", err)
		}
	}
	holds(t, "a", "earlier")
	lists(t, "a")
}

func TestADraftHasNoNameUntilItIsWhole(t *testing.T) {
	dir := t.TempDir()
	t.Chdir(dir)
	fills := 0
	check(t, writeDraft(filepath.Join(dir, "draft"), 0o666, func(file *os.File) error {
		if fills++; file.Name() != dir && fills == 1 {
			t.Skip("this file system has no unnamed files")
		}
		lists(t)
		_, err := file.WriteString("whole")
		return err
	}))
	holds(t, "draft", "whole")
}

func TestOnlyTheDraftsOfEndedProcessesAreSwept(t *testing.T) {
	t.Chdir(t.TempDir())
	ended := exec.CommandContext(t.Context(), "true")
	check(t, ended.Run())
	live := fmt.Sprintf(draftName, os.Getpid(), 1)
	for _, name := range []string{fmt.Sprintf(draftName, ended.Process.Pid, 1), live, "notes.partial"} {
		check(t, os.WriteFile(name, nil, 0o600))
	}
	check(t, Write("a", nil, 0o666))
	lists(t, live, "a", "notes.partial")
}

func TestLinksAndModesAreKept(t *testing.T) {
	t.Chdir(t.TempDir())
	defer syscall.Umask(syscall.Umask(0o027))
	check(t, os.MkdirAll("deep/er", 0o700), os.WriteFile("deep/old", nil, 0), os.Chmod("deep/old", 0o606),
		os.Symlink("deep/er", "in"), os.Symlink("../old", "in/link"), os.Symlink("in/../new", "dangling"), os.Symlink("loop", "loop"))
	for path, want := range map[string]struct {
		target string
		mode   fs.FileMode
	}{"in/link": {"deep/old", 0o606}, "dangling": {"deep/new", 0o640}} {
		check(t, Write(path, []byte(path), 0o666))
		holds(t, want.target, path)
		if info, err := os.Stat(want.target); err != nil || info.Mode() != want.mode {
			t.Errorf("%s is %v, want the mode %v (%v)", want.target, info, want.mode, err)
		}
	}
	if err := Write("loop", nil, 0o666); !errors.Is(err, syscall.ELOOP) {
		t.Errorf("a loop of links gives %v", err)
	}
}

func TestPermissionsAreHeeded(t *testing.T) {
	if os.Getuid() == 0 {
		t.Skip("root may write anywhere")
	}
	t.Chdir(t.TempDir())
	check(t, os.WriteFile("locked", []byte("earlier"), 0o400), os.WriteFile("open", nil, 0o600))
	if err := Write("locked", nil, 0o666); !errors.Is(err, fs.ErrPermission) {
		t.Errorf("a read-only file gives %v", err)
	}
	check(t, os.Chmod(".", 0o500), Write("open", []byte("later"), 0o666), os.Chmod(".", 0o700))
	holds(t, "locked", "earlier")
	holds(t, "open", "later")
}

func TestPipesAndDescriptorsAreAddedTo(t *testing.T) {
	t.Chdir(t.TempDir())
	check(t, syscall.Mkfifo("pipe", 0o600), os.WriteFile("log", []byte("one,"), 0o600))
	pipe, pipeErr := os.OpenFile("pipe", os.O_RDONLY|syscall.O_NONBLOCK, 0)
	log, logErr := os.Open("log")
	check(t, pipeErr, logErr)
	check(t, Write("pipe", []byte("one,two"), 0o666), Write(fmt.Sprint("/dev/fd/", log.Fd()), []byte("two"), 0o666))
	for _, file := range []*os.File{pipe, log} {
		got, err := io.ReadAll(file)
		check(t, err, file.Close())
		if string(got) != "one,two" {
			t.Errorf("%s gives %q", file.Name(), got)
		}
	}
}
