package bundle

import (
	"bytes"
	"cmp"
	"compress/gzip"
	"encoding/binary"
	"flag"
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/aurea-vi/aurea/internal/deflate"
)

var weigh = flag.Bool("weigh", false, "print what each package adds to the wasm")

const moduleRoot = "../.."

// linked returns the Go files of each package in the wasm.
func linked(t *testing.T) map[string][]string {
	list := must(SIMD.run(t.Context(), moduleRoot, "list", "-deps", "-f", "{{.ImportPath}}{{range .GoFiles}}\t{{$.Dir}}/{{.}}{{end}}", mainPackage))
	packages := map[string][]string{}
	for line := range strings.SplitSeq(list, "\n") {
		fields := strings.Split(line, "\t")
		packages[fields[0]] = fields[1:]
	}
	return packages
}

func TestTheWasmLinksNothingTooHeavy(t *testing.T) {
	packages := linked(t)
	if packages["syscall/js"] == nil {
		t.Fatalf("these are not the wasm's packages: %v", slices.Sorted(maps.Keys(packages)))
	}
	for path := range packages {
		for _, heavy := range []string{"encoding/json", "net/http", "html/template", "archive/zip", "gonum.org/v1/plot", "github.com/expr-lang/expr", "testing"} {
			if path == heavy || strings.HasPrefix(path, heavy+"/") {
				t.Errorf("the wasm links %s", path)
			}
		}
	}
}

// Shrinking drops the tables by which recover tells an inlined helper from the deferred function around it.
func TestEveryRecoverStandsDirectlyInADeferredFunction(t *testing.T) {
	positions := token.NewFileSet()
	for path, names := range linked(t) {
		var files []*ast.File
		for _, name := range names {
			// The installed Go may not parse all of a newer standard library, which is the linker's own concern.
			if strings.Contains(strings.Split(path, "/")[0], ".") {
				files = append(files, must(parser.ParseFile(positions, name, nil, 0)))
			}
		}
		for _, at := range strayRecovers(files) {
			t.Errorf("%s: write it as defer func() { … recover() … }()", positions.Position(at))
		}
	}
	const sample = "package p\nfunc a() { defer func() { recover() }() }\nfunc b() { defer func() { helper() }() }\nfunc helper() { recover() }\n" +
		"func c() { defer named() }\nfunc named() { recover() }\nfunc d() { defer func() { func() { recover() }() }() }"
	if found := strayRecovers([]*ast.File{must(parser.ParseFile(positions, "", sample, 0))}); len(found) != 2 {
		t.Errorf("the check finds %d of the sample's 2", len(found))
	}
}

// strayRecovers finds the calls of recover in a function that is ever used other than by being deferred.
func strayRecovers(files []*ast.File) (stray []token.Pos) {
	deferred, otherUses := map[ast.Node]bool{}, map[string]int{}
	inFunction := map[token.Pos]ast.Node{}
	for _, file := range files {
		ast.PreorderStack(file, nil, func(n ast.Node, stack []ast.Node) bool {
			switch n := n.(type) {
			case *ast.DeferStmt:
				deferred[n.Call.Fun] = true
				if method, ok := n.Call.Fun.(*ast.SelectorExpr); ok {
					deferred[method.Sel] = true
				}
			case *ast.FuncDecl:
				otherUses[n.Name.Name]--
			case *ast.Ident:
				if !deferred[n] {
					otherUses[n.Name]++
				}
				for _, outer := range stack {
					if _, isLiteral := outer.(*ast.FuncLit); n.Name == "recover" && (isLiteral || outer == stack[1]) {
						inFunction[n.Pos()] = outer
					}
				}
			}
			return true
		})
	}
	for at, function := range inFunction {
		if named, ok := function.(*ast.FuncDecl); !deferred[function] && (!ok || named.Name.IsExported() || otherUses[named.Name.Name] > 0) {
			stray = append(stray, at)
		}
	}
	return stray
}

// wasmReader takes a module's numbers and sized parts from its front.
type wasmReader []byte

func (r *wasmReader) number() int {
	v, size := binary.Uvarint(*r)
	*r = (*r)[size:]
	return int(v)
}

func (r *wasmReader) sized() wasmReader {
	size := r.number()
	part := (*r)[:size]
	*r = (*r)[size:]
	return part
}

func gzipped(content []byte) int {
	var b bytes.Buffer
	w := must(gzip.NewWriterLevel(&b, gzip.BestCompression))
	must(w.Write(content))
	_ = w.Close() // a buffer takes everything
	return b.Len()
}

func TestWhatEachPackageAdds(t *testing.T) {
	if !*weigh {
		t.Skip("make size prints this")
	}
	const names, code, data = 0, 10, 11
	out := filepath.Join(t.TempDir(), "named.wasm")
	must(SIMD.run(t.Context(), moduleRoot, slices.Concat([]string{"build"}, SIMD.buildFlags(), []string{"-ldflags=-w", "-o", out, mainPackage})...))
	sections := map[int]wasmReader{}
	for r := wasmReader(must(os.ReadFile(out))[8:]); len(r) > 0; {
		id := r.number()
		sections[id] = r.sized() // of the custom sections, that with the names comes last
	}
	// The linker writes an underscore for each character of a path that is no letter, digit or dot.
	mangled, owners := regexp.MustCompile(`[^\w.]`), map[string]string{"main": "app"}
	for path := range linked(t) {
		owners[mangled.ReplaceAllString(path, "_")] = strings.TrimPrefix(path, "github.com/aurea-vi/aurea/")
	}
	named, bodies := sections[names], sections[code]
	named.sized()
	named.number()
	if named = named.sized(); named.number() != bodies.number() {
		t.Fatal("not every function has a name")
	}
	parts := map[string][]byte{"(data and tables of all)": sections[data]}
	for len(bodies) > 0 {
		named.number()
		name, owner := string(named.sized()), "(generated, or assembly)"
		for i := range name {
			if name[i] == '.' {
				owner = cmp.Or(owners[name[:i]], owner)
			}
		}
		parts[owner] = append(parts[owner], bodies.sized()...)
	}
	sizes := map[string]int{}
	for owner, content := range parts {
		sizes[owner] = gzipped(content)
	}
	fmt.Println("Bytes of each package's code, gzipped apart and before shrinking:")
	for _, owner := range slices.SortedFunc(maps.Keys(sizes), func(a, b string) int { return sizes[b] - sizes[a] }) {
		fmt.Printf("%9d %s\n", sizes[owner], owner)
	}
	whole := must(SIMD.Compile(t.Context(), moduleRoot, mainPackage))
	fmt.Printf("%9d the whole module, shrunk and gzipped\n%9d the same, packed as the site has it\n", gzipped(whole), len(deflate.Compress(whole)))
	if sizes["solver"] == 0 || sizes["(generated, or assembly)"] > sizes["runtime"] {
		t.Error("the functions were not traced to their packages")
	}
}
