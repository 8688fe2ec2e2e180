package ui

import (
	"regexp"
	"strings"
	"testing"

	"github.com/aurea-vi/aurea/app/lab"
	"github.com/aurea-vi/aurea/app/worker"
	"github.com/aurea-vi/aurea/app/worker/workertest"
	"github.com/aurea-vi/aurea/solver"
	"github.com/aurea-vi/aurea/solver/experiment"
	"github.com/aurea-vi/aurea/solver/problems"
)

// quietHost runs the engine and ignores the rest. The methods that it lacks are never called.
type quietHost struct {
	unused
	*workertest.Platform
}

type unused struct{ lab.Host }

func (quietHost) Changed(lab.Change)      {}
func (quietHost) SetAddress(string, bool) {}
func (quietHost) Solved(func() string)    {}
func (quietHost) Focus(string)            {}

type page struct {
	*lab.Lab
	platform *workertest.Platform
}

func open(link string, files ...*worker.File) page {
	platform := new(workertest.Platform)
	p := page{lab.New(quietHost{Platform: platform}, lab.Surroundings{WholePage: true}, files...), platform}
	p.Show(link)
	return p
}

var (
	ids  = regexp.MustCompile(` id="([^"]*)"`)
	tags = regexp.MustCompile(`<[^>]*>`)
)

// html renders the settled page, and checks what must hold of every page.
func (p page) html(t *testing.T) string {
	t.Helper()
	p.platform.Settle()
	html, _ := Render(p.Lab)
	seen := map[string]bool{}
	for _, id := range ids.FindAllStringSubmatch(html, -1) {
		if seen[id[1]] {
			t.Errorf("%s: two elements have the id %s", p.Text, id[1])
		}
		seen[id[1]] = true
	}
	if strings.Contains(html, ` style="`) {
		t.Errorf("%s: a style attribute, which a strict security policy forbids", p.Text)
	}
	return html
}

func (p page) text(t *testing.T) string { return tags.ReplaceAllString(p.html(t), "") }

func want(t *testing.T, text string, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if !strings.Contains(text, part) {
			t.Errorf("the page lacks %q", part)
		}
	}
}

func TestEveryParameterHasAControl(t *testing.T) {
	for _, problem := range problems.All() {
		p := open("maxiter=3&problem=" + problem.ID)
		html := p.html(t)
		for _, spec := range problem.Params {
			if !p.Idle(spec.Key) {
				want(t, html, `name="`+spec.Key+`"`)
			}
		}
	}
	for _, method := range solver.Methods() {
		p := open("problem=valley&maxiter=5&view.step=2&methods=" + method.ID)
		p.Act("fold", "about-"+method.ID)
		html := p.html(t)
		for _, spec := range experiment.MethodParams(method) {
			want(t, html, `name="`+method.ID+"."+spec.Key+`"`)
		}
	}
}

func TestAStepShowsItsNumbersAndWhichSideWon(t *testing.T) {
	// From (1, 1) on the rotation F = (1, −1) and ‖ΔF‖ = ‖Δx‖, so λ₁ = min(1, μ) and x₂ = (1 − μ, 1 + μ).
	p := open("problem=rotation&grads.mu=0.5&view.step=1")
	want(t, p.html(t), `<span class="side won"><small>local estimate </small>0.5</span>`, `<span class="side"><small>previous step </small>1</span>`)
	want(t, p.text(t), "(1,1)−0.5(1,−1)=(0.5,1.5)", "x2=(0.5,1.5)")
	want(t, open("problem=rotation&methods=extragradient&extragradient.step=0.5&view.step=1").text(t), "F is taken too(0.5,1.5)", "x2=(0.25,1.25)")
}

// The second step has x₂ = (0.5, 1.5) and x̄₁ = (1, 1), so x̄₂ = ((φ − 1)x₂ + x̄₁)/φ.
func TestTheGoldenCutIsWorkedWithItsWeights(t *testing.T) {
	want(t, open("problem=rotation&grads.mu=0.5&view.step=2").text(t), "=0.382(0.5,1.5)+0.618(1,1)=(0.809,1.19)")
	want(t, open("problem=rotation&methods=agraal&agraal.phi=1.25&view.step=1").text(t), "=0.2(1,1)+0.8(1,1)=(1,1)")
}

func TestAFaultStandsBesideItsField(t *testing.T) {
	p := open("F=x2,-x1")
	p.Input("F", "x2, -x1 +* 2", false)
	html := p.html(t)
	want(t, html, `aria-describedby="aurea-error-F"`, "Column 10: ", "<mark>*</mark>")
	if strings.Contains(html, `id="aurea-fault"`) {
		t.Error("a banner repeats it, and pushes the field down while it is being typed in")
	}
	want(t, open("methods=grad&problem=sun").html(t), `id="aurea-fault"`, "did you mean grads?")
}

func TestTheShelfOffersAutoFirstAndGreysOutWhatDoesNotFit(t *testing.T) {
	p := open("problem=rotation")
	p.Act("fold", lab.ShelfFold)
	html := p.html(t)
	want(t, html, `<ul class="shelf card"><li><button type="button" data-action="method" data-value="auto"`, "ours, not the paper’s",
		`data-value="fista" class="quiet" aria-disabled="true"`)
}

func TestUsersTextStaysText(t *testing.T) {
	const hostile = `<img src=x>`
	file := &worker.File{Name: hostile, Content: []byte("y," + hostile + ",b\n" + hostile + ",1,2\nno,2,1\n")}
	for _, link := range []string{
		"problem=logistic&methods=auto&data=", "problem=", "methods=", "F=", "problem=sun&view.show=", "problem=sun&sweep=m:", "problem=sun&m=",
	} {
		p := open(link+hostile, file)
		for _, dialog := range []lab.Dialog{lab.EmbedDialog, lab.ExportDialog} {
			p.platform.Settle()
			p.Act("dialog", string(dialog))
			p.Act("fold", "data-coefficients")
			if html := p.html(t); strings.Contains(html, "<img") || !strings.Contains(html, "&lt;img") {
				t.Errorf("%s: the text became markup, or was lost", link)
			}
		}
	}
}

func TestTheCostMenuAndTheHintFollowThePicture(t *testing.T) {
	want(t, open("problem=rotation&sweep=grads.mu:0.3,0.6&tol=0&maxiter=20").html(t), `<option value="residual" selected>`)
	want(t, open("problem=game&payoff=random&n=30&m=20&maxiter=5").text(t), "Each stem is the probability of one strategy.")
}
