package main

import (
	"archive/zip"
	"bytes"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

const week3 = "testdata/week3/week3.md"

func folderOf(t *testing.T, files map[string]string) string {
	t.Helper()
	folder := t.TempDir()
	for name, content := range files {
		path := filepath.Join(folder, name)
		if err := os.MkdirAll(filepath.Dir(path), 0o755); err != nil {
			t.Fatal(err)
		}
		if err := os.WriteFile(path, []byte(content), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	return folder
}

func zipOf(t *testing.T, namesAndContents ...string) string {
	t.Helper()
	var archive bytes.Buffer
	w := zip.NewWriter(&archive)
	for i := 0; i < len(namesAndContents); i += 2 {
		entry, err := w.Create(namesAndContents[i])
		if err == nil {
			_, err = entry.Write([]byte(namesAndContents[i+1]))
		}
		if err != nil {
			t.Fatal(err)
		}
	}
	if err := w.Close(); err != nil {
		t.Fatal(err)
	}
	return archive.String()
}

func TestMarksACourseSystemsDownload(t *testing.T) {
	folder := folderOf(t, map[string]string{
		"week3.md": read(t, week3), ".DS_Store": "\x00\x01",
		"download.zip": zipOf(t,
			"Student 7_11_assignsubmission_file/week3.txt", read(t, "testdata/week3/hand-ins/07.txt"),
			"__MACOSX/._week3.txt", "\x00\x05",
			"Zoe_12_assignsubmission_onlinetext/onlinetext.html", "<html><body><p>aurea-handin 1<br>name: Zoe<br>guess: Extragradient</p></body></html>",
			"Max_13_assignsubmission_file/essay.docx", zipOf(t, "[Content_Types].xml", "<Types/>"),
		),
	})
	out, errOut, exitCode := solveWith(t, "", "-mark", filepath.Join(folder, "week3.md"), folder, filepath.Join(folder, "absent.txt"))
	if want := "name,guess,tune,best,total\nStudent 7,1,2,1,4\nZoe,1,0,0,1\n"; out != want || exitCode != 1 {
		t.Errorf("exit %d with\n%s", exitCode, out)
	}
	if strings.Count(errOut, "\n") != 2 || !strings.Contains(errOut, "essay.docx: this is not a text file") || !strings.Contains(errOut, "absent.txt") {
		t.Errorf("it should name just the two files that it cannot read:\n%s", errOut)
	}
	if _, errOut, exitCode = solveWith(t, "", "-mark", week3, t.TempDir()); exitCode != 1 || !strings.Contains(errOut, "holds no hand-in") {
		t.Errorf("an empty folder gives exit %d and %q", exitCode, errOut)
	}
}

func TestALessonReadsOnlyItsOwnFolder(t *testing.T) {
	const table = "a,b,y\n1,2,0\n2,1,1\n3,5,0\n4,1,1\n"
	figure := func(name string) string { return "```aurea\nproblem=logistic&maxiter=5&data=" + name + "\n```\n" }
	folder := folderOf(t, map[string]string{
		"outside.csv": table, "course/data/inside.csv": table,
		"course/inside.md": figure("data/inside.csv"), "course/outside.md": figure("../outside.csv"),
	})
	if _, errOut, exitCode := solveWith(t, "", "-mark", filepath.Join(folder, "course/inside.md")); exitCode != 0 {
		t.Errorf("exit %d: %s", exitCode, errOut)
	}
	if _, errOut, exitCode := solveWith(t, "", "-mark", filepath.Join(folder, "course/outside.md")); exitCode != 1 || !strings.Contains(errOut, "outside.md:1: the figure cannot start: data: cannot read") {
		t.Errorf("exit %d: %s", exitCode, errOut)
	}
}
