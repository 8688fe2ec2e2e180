package tighten_test

import (
	"bytes"
	"errors"
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/aurea-vi/aurea/internal/bundle"
	"github.com/aurea-vi/aurea/internal/bundle/shrink"
	"github.com/aurea-vi/aurea/internal/bundle/tighten"
)

// An author writes random functions for testdata/harness.go to call. In each, a, b and c are numbers, p and q are
// pointers into the heap or a stack, v is a struct on the stack, and s is a slice.
type author struct {
	*rand.Rand
	function, depth int
}

var (
	numbers = []string{"a", "b", "c", "7", "(#+#)", "(#-#)", "(#*#)", "(# ^ #)", "int(float64(#%999+a%9) * 1.5)", "p.n", "q.n", "v.n", "v.list[#&3]", "s[#&3]", "len(s)"}
	tests   = []string{"a < #", "b >= #", "uint(c) > uint(a+#)", "(a+#)&1 == 0", "int8(b+#) <= int8(c)", "!(float64(a)/float64(b&1) < math.NaN())", "(? && ?)", "(? || ?)", "p.next != nil"}
	simple  = []string{
		"a = #", "b += #", "c, a = a, #", "a, b, c = b, c, #", "v.n, p.n = p.n, v.n", "v.list[#&3] = #", "v.list[0], v.list[1] = v.list[1], #",
		"v = *q", "*p = v", "p, q = q, p", "p = &v", "q = &cell{n: #, next: &cell{n: #}}", "if q.next != nil { q = q.next }", "s = append(s, #)", "s[#&3], s[0] = s[0], #",
		"disturb(#)", "disturb(#)", "@", "@", "@", "a += shaped(#).area()", "func() { b += # }()",
		"if (a+#)%19 == 0 { c = s[(b+#)&7] }", "if (a+#)%19 == 0 { c = p.next.n }", "if (a+#)%19 == 0 { c /= (b+#)&1 }", "if (a+#)%29 == 0 { panic(c) }",
		"if (a+#)%7 == 0 { return #, s }",
		"defer func() { disturb(r); if e := recover(); e != nil { r += note(e) + q.n } }()",
	}
	compound = []string{"if ? {\n$}", "if ? {\n$} else {\n$}", "for range (a+#)&3 {\n$if ? { break }\n$}", "for i := range 3 {\nif ? { continue }\nc += i\n$}", "switch (a+#)&3 {\ncase 0:\n$fallthrough\ncase 1:\n$case 2:\n$}"}
)

// write picks one of the forms, and fills in its numbers (#), tests (?), statements ($) and calls (@).
func (w *author) write(forms []string) string {
	if w.depth++; w.depth > 5 {
		forms = forms[:4]
	}
	var text strings.Builder
	for _, r := range forms[w.IntN(len(forms))] {
		switch r {
		case '#':
			text.WriteString(w.write(numbers))
		case '?':
			text.WriteString(w.write(tests))
		case '$':
			text.WriteString(w.statements(2))
		case '@':
			fmt.Fprintf(&text, "if fuel--; fuel > 0 { c, s = f%d(%s, b, q, v, s) }", w.IntN(w.function+1), w.write(numbers))
		default:
			text.WriteRune(r)
		}
	}
	w.depth--
	return text.String()
}

func (w *author) statements(count int) (text string) {
	for range count {
		if w.depth < 3 && w.IntN(4) == 0 {
			text += w.write(compound) + "\n"
		} else {
			text += w.write(simple) + "\n"
		}
	}
	return text
}

func randomFunctions(seed uint64, count int) string {
	w, text, names := author{Rand: rand.New(rand.NewPCG(seed, 0))}, "package main\n\nimport \"math\"\n\nvar _ = math.NaN\n", ""
	for w.function = range count {
		text += fmt.Sprintf("func f%d(a, b int, p *cell, v cell, s []int) (r int, _ []int) {\nc, q := a, &cell{n: b}\n%sreturn a + 3*b + 5*c + p.sum() + q.sum() + v.sum(), s\n}\n",
			w.function, w.statements(1+w.IntN(14)))
		names += fmt.Sprintf("f%d, ", w.function)
	}
	return text + "func main() { try(" + names + ") }\n"
}

func run(t *testing.T, dir string, env []string, args ...string) []byte {
	t.Helper()
	cmd := exec.CommandContext(t.Context(), args[0], args[1:]...)
	cmd.Dir, cmd.Env, cmd.Stderr = dir, append(cmd.Environ(), env...), t.Output()
	out, err := cmd.Output()
	if err != nil {
		t.Fatalf("%s: %v", args[0], err)
	}
	return out
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// The test of package shrink runs its own program through both stages, and so do make test-wasm and the browser tests.
func TestRandomProgramsDoWhatTheyDidAsLinked(t *testing.T) {
	dir, script := t.TempDir(), must(filepath.Abs("../../../scripts/wasm-exec"))
	write := func(name string, content []byte) {
		if err := os.WriteFile(filepath.Join(dir, name), content, 0o644); err != nil {
			t.Fatal(err)
		}
	}
	write("go.mod", []byte("module random\n\ngo 1.26.0\n"))
	write("harness.go", must(os.ReadFile("testdata/harness.go")))
	write("functions.go", []byte(randomFunctions(1, 150)))
	write("tight.wasm", must(bundle.SIMD.Compile(t.Context(), dir, ".")))
	// Go leaves the order of some reads and calls to the compiler, so the same one must build both.
	env := []string{"GOTOOLCHAIN=" + shrink.Release, "GOOS=js", "GOARCH=wasm", "GOEXPERIMENT=simd,nosizespecializedmalloc,nogreenteagc"}
	run(t, dir, env, "go", "build", "-trimpath", "-gcflags=all=-d=variablemakethreshold=0", "-o", "linked.wasm")

	want := strings.Split(string(run(t, dir, env, script, "linked.wasm")), "\n")
	got := strings.Split(string(run(t, dir, env, script, "tight.wasm")), "\n")
	for i, line := range want {
		if i >= len(got) || got[i] != line {
			t.Fatalf("as linked it prints %q, and tightened %q", line, got[min(i, len(got)-1)])
		}
	}
	for _, event := range []string{"index out of range", "nil pointer", "divide by zero", "recovered within"} {
		if !strings.Contains(strings.Join(want, "\n"), event) {
			t.Errorf("the program never meets %q", event)
		}
	}

	linked := must(os.ReadFile(filepath.Join(dir, "linked.wasm")))
	tight := must(tighten.Wasm(linked))
	if spelling := []byte("[]main.square"); !bytes.Contains(linked, spelling) || bytes.Contains(tight, spelling) {
		t.Error("the spelling of an unnamed type was not cleared")
	}
	if !bytes.Equal(tight, must(tighten.Wasm(linked))) {
		t.Error("the same module was tightened in two ways")
	}
	if _, err := tighten.Wasm(tight); err == nil {
		t.Error("a module that was not as linked was accepted")
	}
	if _, err := tighten.Wasm(bytes.ReplaceAll(linked, []byte(shrink.Release), []byte("go1.99.9"))); !errors.Is(err, shrink.ErrOtherRelease) {
		t.Errorf("with another release's module: %v", err)
	}
}
