package hosts

import (
	"encoding/json"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"github.com/aurea-vi/aurea/internal/pagetest"
	"github.com/aurea-vi/aurea/solver/experiment"
)

func TestSolveWaitsForTheWasmAndAgreesWithGo(t *testing.T) {
	const text = "problem=sun&m=30&methods=grads,egraal&sweep=grads.mu:0.4,0.7&maxiter=40"
	site := pagetest.Site(t)
	gate := newGate(site)
	page := pagetest.New(t)
	page.Goto(pagetest.Serve(t, forWasm(site, gate.ServeHTTP)))
	if !page.True(`document.querySelector(".aurea[data-state=loading]").innerText.includes("Aurea")`) {
		t.Error("the page shows nothing until the wasm comes")
	}
	page.Eval(`void (pending = aurea.solve(`+pagetest.Quote(text)+`))`, nil)
	gate.open()
	var got, want any
	page.Eval("pending", &got)

	report, err := experiment.Run(t.Context(), text, experiment.Options{})
	if err != nil {
		t.Fatal(err)
	}
	if err := json.Unmarshal([]byte(report.JSON()), &want); err != nil {
		t.Fatal(err)
	}
	untimed := cmpopts.IgnoreMapEntries(func(key string, _ any) bool { return key == "seconds" })
	if diff := cmp.Diff(want, got, untimed, cmpopts.EquateApprox(1e-7, 1e-12)); diff != "" {
		t.Errorf("the page differs from Go (-Go +page):\n%s", diff)
	}

	_, refusal := experiment.Run(t.Context(), "grads.mu=0.9", experiment.Options{})
	if got := page.String(`aurea.solve("grads.mu=0.9").then(() => "resolved", e => e.message)`); refusal == nil || got != refusal.Error() {
		t.Errorf("the page refuses with %q, and Go with %q", got, refusal)
	}
}

func TestSolveTakesDataInEveryForm(t *testing.T) {
	page := openCourse(t, embedScript+`<iframe id="other"></iframe>`)
	page.Eval(`text = `+pagetest.Quote(marks)+`; bytes = new TextEncoder().encode(text);
		fit = data => aurea.solve("problem=logistic&data=marks.csv&methods=agraal", {data}).then(r => r.runs[0].status + " " + r.runs[0].x, e => e.message)`, nil)
	want := page.String(`fit(text)`)
	if !strings.HasPrefix(want, "converged ") || strings.Count(want, ",") != 1 {
		t.Fatalf("from a string: %s", want)
	}
	for _, data := range []string{
		`bytes`, `bytes.buffer`, `new DataView(bytes.buffer)`, `new Blob([text])`, `new File([text], "marks.csv")`,
		`new TextEncoder().encode("junk" + text + "junk").subarray(4, -4)`,
		`new other.contentWindow.Blob([text])`,
		`await new Response(new Blob([text]).stream().pipeThrough(new CompressionStream("gzip"))).blob()`,
	} {
		if got := page.String(`(async () => fit(` + data + `))()`); got != want {
			t.Errorf("%s: %s, want %s", data, got, want)
		}
	}
	for call, want := range map[string]string{
		`fit([[1, 2], [3, 4]])`: "a string, bytes or a Blob",
		`fit(new Blob(Array(210).fill(new Blob([new Uint8Array(2 ** 20)]))))`: "200 MB",
		`aurea.solve({problem: "sun"}).catch(e => e.message)`:                 "experiment string",
	} {
		if got := page.String(call); !strings.Contains(got, want) {
			t.Errorf("%s: %q, want %q in it", call, got, want)
		}
	}
}

func TestSolvesAtOnceKeepTheirOwnAnswers(t *testing.T) {
	page := openCourse(t, embedScript)
	const sizes = `Promise.all([40, 5, 0, 12].map(m => aurea.solve("problem=sun&m=" + m).then(r => r.runs[0].x.length, () => "refused"))).then(String)`
	if got := page.String(sizes); got != "40,5,refused,12" {
		t.Errorf("got %s", got)
	}
}
