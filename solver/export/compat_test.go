package export_test

import (
	"cmp"
	"encoding/json"
	"flag"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/aurea-vi/aurea/solver"
	"github.com/aurea-vi/aurea/solver/dataset"
	"github.com/aurea-vi/aurea/solver/experiment"
	"github.com/aurea-vi/aurea/solver/export"
	"github.com/aurea-vi/aurea/solver/param"
	"github.com/aurea-vi/aurea/solver/problems"
)

// What these files hold has been promised to users, so -add only ever appends.
var add = flag.Bool("add", false, "record the results of new links, and the defaults of new keys")

const compat = "../../testdata/compat"

func readCompat(name string) ([]byte, error) { return os.ReadFile(filepath.Join(compat, name)) }

func compatLines(t *testing.T, name string) []string {
	t.Helper()
	content, err := readCompat(name)
	if err != nil {
		t.Fatal(err)
	}
	return strings.FieldsFunc(string(content), func(r rune) bool { return r == '\n' || r == '\r' })
}

func writeCompat(t *testing.T, name string, lines []string) {
	t.Helper()
	if err := os.WriteFile(filepath.Join(compat, name), []byte(strings.Join(lines, "\n")+"\n"), 0o644); err != nil {
		t.Fatal(err)
	}
}

// resultOf solves a link, or a saved experiment of that name.
func resultOf(t *testing.T, link string) (result map[string]any) {
	t.Helper()
	options := experiment.Options{Open: readCompat}
	if strings.HasSuffix(link, export.Extension) {
		content, err := readCompat(link)
		if err != nil {
			t.Fatal(err)
		}
		text, data, err := export.OpenWithData(content)
		if err != nil {
			t.Fatal(err)
		}
		link, options.Content = text.String(), data
	}
	report, err := experiment.Run(t.Context(), link, options)
	if err != nil {
		t.Fatalf("%s: %v", link, err)
	}
	if err := json.Unmarshal([]byte(report.JSON()), &result); err != nil {
		t.Fatal(err)
	}
	return result
}

// promised keeps of a result what no better kernel, wording or auto may change. A run that was cut off after
// a few steps pins its problem and its method; of any other, only the ending counts.
func promised(result map[string]any) map[string]any {
	const entries = 4
	var runs []any
	for _, item := range result["runs"].([]any) {
		run := item.(map[string]any)
		fields := []string{"method", "varied", "status"}
		switch run["status"] {
		case "iteration-limit":
			fields = append(fields, "iterations", "evals", "proxes", "residual", "objective", "step", "x", "measures")
		case "converged":
			fields = append(fields, "objective", "x")
		}
		kept := map[string]any{}
		for _, field := range fields {
			if value, ok := run[field]; ok {
				kept[field] = value
			}
		}
		if x, ok := kept["x"].([]any); ok {
			kept["unknowns"], kept["x"] = float64(len(x)), x[:min(len(x), entries)]
		}
		runs = append(runs, kept)
	}
	return map[string]any{"experiment": result["experiment"], "runs": runs}
}

// departure says where got departs from want, or returns "". Objects may have gained fields.
func departure(want, got any) string {
	same := false
	switch want := want.(type) {
	case map[string]any:
		got, _ := got.(map[string]any)
		for field, value := range want {
			if _, ok := got[field]; !ok {
				return "." + field + " is gone"
			} else if where := departure(value, got[field]); where != "" {
				return "." + field + where
			}
		}
		return ""
	case []any:
		got, _ := got.([]any)
		for i := range min(len(want), len(got)) {
			if where := departure(want[i], got[i]); where != "" {
				return fmt.Sprintf("[%d]%s", i, where)
			}
		}
		same = len(want) == len(got)
	case float64:
		got, ok := got.(float64)
		same = ok && math.Abs(got-want) <= 1e-6*(0.1+math.Abs(want))
	default:
		same = want == got
	}
	if same {
		return ""
	}
	return fmt.Sprintf(" is %v, and was %v", got, want)
}

func TestStoredLinksGiveTheirResults(t *testing.T) {
	lines := addMissingLinks(compatLines(t, "links.jsonl"))
	for i, line := range lines {
		var stored struct {
			Link   string         `json:"link"`
			Result map[string]any `json:"result"`
		}
		if err := json.Unmarshal([]byte(line), &stored); err != nil {
			t.Fatalf("line %d: %v", i+1, err)
		}
		got := promised(resultOf(t, stored.Link))
		if stored.Result == nil && *add {
			stored.Result = got
			encoded, _ := json.Marshal(stored)
			lines[i] = strings.ReplaceAll(string(encoded), `\u0026`, "&")
			writeCompat(t, "links.jsonl", lines)
		} else if stored.Result == nil {
			t.Errorf("%s has no result; run make generate", stored.Link)
		} else if where := departure(stored.Result, got); where != "" {
			t.Errorf("%s: result%s", stored.Link, where)
		}
	}
}

// addMissingLinks appends a short run of each problem, method and preset that no stored link has.
func addMissingLinks(lines []string) []string {
	want := func(text, link string) {
		if !strings.Contains(strings.Join(lines, "\n"), text) {
			lines = append(lines, `{"link": "`+link+`&maxiter=6"}`)
		}
	}
	for _, problem := range problems.All() {
		want("problem="+problem.ID+"&", "problem="+problem.ID+"&methods=grads")
	}
	for _, method := range solver.Methods() {
		for _, problem := range problems.All() {
			if instance, err := problem.Build(problems.Input{}); err == nil && method.Unfit(instance.Problem) == "" {
				want(`"method":"`+method.ID+`"`, "problem="+problem.ID+"&methods="+method.ID)
				break
			}
		}
	}
	for _, preset := range experiment.Presets() {
		want("preset="+preset.ID+"&", "preset="+preset.ID)
	}
	return lines
}

func TestTheResultKeepsItsFields(t *testing.T) {
	result := resultOf(t, "f=(x-2)^2")
	run := result["runs"].([]any)[0].(map[string]any)
	kind := func(v any) reflect.Kind { return reflect.ValueOf(v).Kind() }
	got := fmt.Sprint(kind(result["warnings"]), kind(result["names"]), kind(run["message"]), kind(run["seconds"]), kind(run["residual"]))
	if want := "slice slice string float64 float64"; got != want {
		t.Errorf("the fields that no stored result holds have the types %s", got)
	}
}

func TestKeysKeepTheirDefaults(t *testing.T) {
	var current []string
	list := func(owner string, specs ...param.Spec) {
		for _, spec := range specs {
			current = append(current, owner+spec.Key+"="+spec.Default)
			for _, choice := range spec.Choices {
				current = append(current, owner+spec.Key+" takes "+choice)
			}
		}
	}
	list("", slices.Concat(experiment.CommonParams, experiment.ViewParams, []param.Spec{experiment.DataParam}, dataset.Params)...)
	for _, problem := range problems.All() {
		list(problem.ID+": ", problem.Params...)
		current = append(current, fmt.Sprint(problem.ID, ": tol=", cmp.Or(problem.Tol, solver.DefaultTol)))
	}
	for _, method := range solver.Methods() {
		list(method.ID+".", experiment.MethodParams(method)...)
	}
	for _, preset := range experiment.Presets() {
		current = append(current, "preset "+preset.ID+": "+preset.Text)
	}

	stored := compatLines(t, "defaults.txt")
	for _, line := range stored {
		if !slices.Contains(current, line) {
			t.Errorf("links rely on %q, which no longer holds", line)
		}
	}
	for _, line := range current {
		switch {
		case slices.Contains(stored, line):
		case *add:
			stored = append(stored, line)
			writeCompat(t, "defaults.txt", stored)
		default:
			t.Errorf("%q is not recorded; run make generate", line)
		}
	}
}
