package lab

import (
	"fmt"
	"html"
	"math/rand/v2"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/aurea-vi/aurea/app/plot"
	"github.com/aurea-vi/aurea/solver/experiment"
	"github.com/aurea-vi/aurea/solver/export"
)

func pick[T any](r *rand.Rand, from ...T) T { return from[r.IntN(len(from))] }

// doSomething does one thing that a visitor might, and says what. Some of them are mistakes.
func (b *browser) doSomething(r *rand.Rand) string {
	choose := func(name string, values ...string) string {
		value := pick(r, values...)
		b.Input(name, value, true)
		return name + "=" + value
	}
	act := func(action string, values ...string) string {
		value := pick(r, values...)
		b.Act(action, value)
		return action + " " + value
	}
	switch n := r.IntN(15); {
	case n == 0:
		return choose("problem", "rotation", "rotation", "custom", "game", "pseudomonotone", "cournot")
	case n == 1:
		return choose("grads.mu", "0.3", "0.6", "7", "")
	case n == 2:
		return choose(pick(r, "tol", "seed"), "1e-4", "2", "oops", "", "")
	case n == 3:
		return act("method", "popov", "tseng", "grads")
	case n == 4:
		return act(pick(r, "show", "hide", "zoom-in", "fit", "forward"), "step", "grads")
	case n == 5:
		return choose(pick(r, "view.x", "view.yscale"), "", "evals", "linear")
	case n == 6 && b.Expanded.Get("problem") == "custom":
		return choose(b.FormulaKey(), "y+0.2x,-x", "x^2+2y^2", "x+*") + ", " + choose(FormulaKind, "F", "f", "F")
	case n == 7:
		cells := pick(r, twoRows, twoRows+"+1 2:3\n", manyRows(r.IntN(2)), "+1 1:oops\n")
		name, _ := PastedName([]byte(cells))
		b.drop(pick(r, name, "mine.csv"), cells)
		b.Act("cancel-load", "")
		return "paste " + strconv.Itoa(len(cells))
	case n == 8:
		return choose("sweep", "grads.mu:0.3,0.6", "", "") + ", " + choose("seeds", "1..2", "", "")
	case n == 9 && len(b.history) > 1:
		b.history = b.history[:len(b.history)-1]
		b.Show(b.address())
		return "back"
	case n == 10:
		return act("go", "problem=lasso&data=absent.csv", "problem=lasso&data=course.svm", "preset=saddle&view.page=lab", "problem=rotation")
	case n > 10 && n < 13 && b.IsPlane(Portrait) && b.sizes[Portrait].X > 0:
		b.Press(Pointer{Canvas: Portrait, At: plot.Point{X: 60 + 300*r.Float64(), Y: 60 + 280*r.Float64()}, Pans: r.IntN(4) == 0})
		b.settle()
		b.Move(Pointer{Canvas: Portrait, At: plot.Point{X: 200, Y: 100}})
		b.Release(false)
		return "drag"
	}
	return choose("maxiter", "50", "300")
}

var clock = regexp.MustCompile(`"seconds":[^,]*`)

func numbersOf(report *experiment.Report) string { return clock.ReplaceAllString(report.JSON(), "") }

// screen is all that a lab shows of its result, but for the times.
func (b *browser) screen(withField bool) string {
	if !withField {
		clear(b.sights)
	}
	shown := numbersOf(b.Main.Report)
	for _, c := range b.Canvases() {
		if c.ID != CloseUp { // it belongs to a panel, which an embed may leave out
			shown += "\n" + plot.SVG(b.Figure(c), 440, 400, plot.Light)
		}
	}
	return shown
}

func (b *browser) download(what string) (name, content string) {
	clear(b.downloads)
	b.Act("download", what)
	for name, content = range b.downloads {
		return name, content
	}
	b.t.Fatalf("%s was not offered", what)
	return "", ""
}

// checkAgreement holds every way out of the lab against its screen.
func (b *browser) checkAgreement() error {
	withField := !b.Result().Old // the problem of an old result may be gone, and its field with it
	screen, result := b.screen(withField), b.Result()
	// Only the visitor's own file may have to be chosen again.
	reopen := func(link string) *browser {
		other := open(b.t, link)
		if other.Wanted != nil && result.File != nil {
			other.drop(result.File.Name, string(result.File.Content.([]byte)))
		}
		return other
	}
	b.Act("copy", "link")
	copies := map[string]*browser{"link": reopen(b.clipboard), "saved file": open(b.t, "problem=sun&m=2")}
	copies["saved file"].drop(b.download("experiment"))
	if !result.Old {
		copies["reload"] = reopen(b.address())
	} else if b.Staleness() == "" || open(b.t, b.address()).State() != "error" {
		return fmt.Errorf("the result is old, and the page calls it %q", b.Staleness())
	}
	b.Act("dialog", string(EmbedDialog))
	_, snippet, _ := strings.Cut(b.FrameSnippet(), `src="`)
	snippet, _, _ = strings.Cut(snippet, `"`)
	_, single := b.download("page")
	copies["embed"], copies["single file"] = reopen(html.UnescapeString(snippet)), reopen(single)
	b.Act("dialog", "")
	for what, other := range copies {
		// A saved file of the site comes back as a table in the string.
		if other.Main.Report == nil || afterString(other.screen(withField)) != afterString(screen) {
			return fmt.Errorf("the %s shows something else: %s", what, other.Text)
		}
	}

	options := experiment.Options{}
	if result.File != nil {
		options.Content = result.File.Content.([]byte)
	}
	again, err := experiment.Run(b.t.Context(), result.Text.WithoutView().String(), options)
	if err != nil {
		return err
	}
	name, json := b.download("json")
	_, solutions := b.download("solutions")
	_, latex := b.download("latex")
	switch {
	case clock.ReplaceAllString(json, "") != numbersOf(again)+"\n" || !strings.HasPrefix(screen, numbersOf(again)):
		return fmt.Errorf("the JSON is not of %s", result.Text)
	case solutions != export.SolutionCSV(again) || latex != export.LaTeX(b.Main.Report) || b.Command() != export.Command(mustParse(again.Experiment)):
		return fmt.Errorf("an export is not of %s", result.Text)
	case !strings.Contains(name, again.Problem.ID) && !result.Text.Has("preset"):
		return fmt.Errorf("the numbers of %s are called %s", again.Problem.ID, name)
	}
	return nil
}

func afterString(screen string) string {
	_, rest, _ := strings.Cut(screen, `"warnings"`)
	return rest
}

func TestWhatIsShownSavedAndExportedIsOneResult(t *testing.T) {
	old, withData := 0, 0
	for seed := range uint64(32) {
		r := rand.New(rand.NewPCG(seed, 12))
		b := open(t, "problem=rotation&maxiter=300")
		var done []string
		for range 3 {
			for range 1 + r.IntN(4) {
				done = append(done, b.doSomething(r))
				if r.IntN(4) > 0 { // or the next thing overtakes this one
					b.settle()
				}
			}
			b.settle()
			if err := b.checkAgreement(); err != nil {
				t.Errorf("seed %d, after %q, at %s: %v", seed, done, b.Text, err)
				break
			}
			if b.Result().Old {
				old++
			}
			if b.Main.Report.Problem.Data != nil {
				withData++
			}
		}
	}
	if old < 5 || withData < 5 {
		t.Errorf("only %d old results and %d with data were met", old, withData)
	}
}
