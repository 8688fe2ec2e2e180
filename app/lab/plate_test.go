package lab

import (
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/aurea-vi/aurea/app/figure"
	"github.com/aurea-vi/aurea/app/plot"
	"github.com/aurea-vi/aurea/solver/problems"
)

func TestWhatAKeyAsksForIsNotBehindTheButton(t *testing.T) {
	for keys, want := range map[string][]string{
		"":                                      {"controls", "table"},
		"&view.controls=damping":                {"table"},
		"&view.panels=table&view.controls=main": nil, // as every released snippet of the dialog has it
		"&view.show=none":                       {"controls"},
		"&view.panels=table&view.more=table":    {"table"},
		"&view.controls=all":                    nil,
	} {
		b := open(t, "problem=rotation&view.embed=true"+keys)
		if got := slices.DeleteFunc([]string{"controls", "table"}, func(part string) bool { return !b.Behind(part) }); !slices.Equal(got, want) {
			t.Errorf("%s: %q wait, want %q", keys, got, want)
		}
	}
}

// Two experiments that differ only in what comes later must look the same until then, in every view.
func TestAPausedFigureGivesNothingAway(t *testing.T) {
	for _, problem := range problems.All() {
		link := "problem=" + problem.ID + "&methods=grads,extragradient&view.start=paused&view.window=-3,3,-3,3&tol=0&maxiter="
		short, long := open(t, link+"12"), open(t, link+"40")
		for _, step := range []string{"0", "5"} {
			if step != "0" && long.Main.Report.Problem.InRounds { // the first round is all that either has
				continue
			}
			short.choose(Scrubber, step)
			long.choose(Scrubber, step)
			for _, view := range figure.Views(long.Main.Report) {
				c := Canvas{ID: view.ID, View: view.ID}
				if plot.SVG(short.Figure(c), 440, 400, plot.Light) != plot.SVG(long.Figure(c), 440, 400, plot.Light) {
					t.Errorf("%s: at step %s, the view %s tells of later ones", problem.ID, step, view.ID)
				}
			}
		}
	}
}

func TestPlayRevealsAPausedFigureAndResetHidesItAgain(t *testing.T) {
	const link = "problem=rotation&view.embed=true&view.start=paused"
	b := open(t, link)
	b.choose("damping", "0.2")
	if run := b.Drawn().Runs[0]; run.Finished() || run.Iterations != 0 || b.Announced != "" {
		t.Fatalf("before Play it shows %s after %d steps, and announces %q", run.Status, run.Iterations, b.Announced)
	}
	b.act("play", "")
	if b.Pass(time.Minute); b.Veiled() || !b.Drawn().Runs[0].Converged() || b.Cursor() != figure.NoCursor {
		t.Errorf("after Play it is at %s", b.Text)
	}
	b.act("reset", "")
	if b.wantAddress(link); !b.Veiled() {
		t.Error("Reset left the runs on show")
	}
}

func TestSpeedShortensPlayInProportion(t *testing.T) {
	duration := func(speed string) (total time.Duration) {
		b := open(t, "problem=rotation&view.speed="+speed)
		for b.act("play", ""); b.Playing; total += 10 * time.Millisecond {
			b.Pass(10 * time.Millisecond)
		}
		return total
	}
	for speed, want := range map[string]float64{"0.5": 2, "4": 0.25} {
		if got := float64(duration(speed)) / float64(duration("1")); got < 0.85*want || got > 1.15*want {
			t.Errorf("at speed %s Play takes %.2f times as long", speed, got)
		}
	}
}

func TestARemoteStepsPlaysAndBlanks(t *testing.T) {
	b := open(t, "problem=rotation")
	b.act("present", "")
	for _, step := range []struct {
		key     string
		cursor  int
		blanked bool
	}{{"PageDown", 1, false}, {"ArrowRight", 2, false}, {".", 2, true}, {"PageDown", 2, false}, {"PageUp", 1, false}, {"Home", 0, false}} {
		if !b.RemoteKey(step.key) || b.Cursor() != step.cursor || b.Blanked != step.blanked {
			t.Fatalf("%s led to step %d, blanked: %v", step.key, b.Cursor(), b.Blanked)
		}
	}
	if b.RemoteKey("+"); !b.RemoteKey("F5") || !b.Playing || b.Speed() != 2 || !b.IsPlate() || strings.Contains(b.ShareLink(), "present") {
		t.Errorf("playing: %v, at %s", b.Playing, b.ShareLink())
	}
	if b.RemoteKey("Escape"); b.Presenting() || b.RemoteKey("q") {
		t.Error("Escape did not leave, or another key was taken")
	}
}

func TestLinesTakeTheLecturersNames(t *testing.T) {
	b := open(t, "problem=rotation&methods=grads,popov&sweep=grads.mu:0.3,0.5&view.names=popov:B, the old one,GRADS, μ = 0.3:Slow")
	var labels []string
	for _, pool := range b.Drawn().Pools() {
		labels = append(labels, pool[0].Label)
	}
	if want := []string{"Slow", "GRADS, μ = 0.5", "B, the old one"}; !slices.Equal(labels, want) {
		t.Errorf("the lines are %q", labels)
	}
	if b.act("hide", "Slow"); len(b.Steppable()) != 2 || len(b.results) != 1 {
		t.Errorf("%d lines are left, after %d solves", len(b.Steppable()), len(b.results))
	}
}

func TestTheStatementIsTheProblemAsPrinted(t *testing.T) {
	for link, want := range map[string]string{
		"problem=rotation&damping=0.2":                 "F(x) = (x₂, −x₁) + d·x | d = 0.2",
		"F=x2+0.1*x1^3,-x1&g=box(-1,1)":                "F(x) = (x_{2} + 0.1x_{1}^{3}, −x_{1}) | over box(−1, 1)",
		"f=1e-3*(x1-2)**2+exp(-x2)&g=l1(2)":            "minimise f(x) = 1e−3(x_{1} − 2)^{2} + exp(−x_{2}) | penalty l1(2)",
		"K=x1*y1+x1^(1+1)*2&maxiter=5":                 "min over x, max over y of K = x_{1}y_{1} + x_{1}^{1 + 1}·2",
		"problem=affine&M=3 -3%0A-1 1&q=1 2&maxiter=5": "F(x) = Mx + q | M = 3, −3; −1, 1 | q = 1, 2",
		"F=x2%0A-x1":                    "F(x) = (x_{2}, −x_{1})",
		"F=max(x1,0)-x1x2,x2&maxiter=5": "F(x) = (max(x_{1}, 0) − x_{1}x_{2}, x_{2})",
	} {
		if got := strings.Join(open(t, link).Statement(false), " | "); got != want {
			t.Errorf("%s is stated as %s", link, got)
		}
	}
}

func TestASavedPictureSaysWhatItShows(t *testing.T) {
	b := open(t, "F=x2,-x1&g=ball(2)&start=1,0.5&methods=grads,extragradient&grads.mu=0.5&extragradient.step=0.3&view.embed=true&view.title=A <turn>")
	b.act("picture", "")
	b.act("svg", "residual")
	for _, name := range []string{"aurea-custom.png", "aurea-custom-residual.svg"} {
		for _, part := range []string{"F = x2,-x1", "g = ball(2)", "μ = 0.5", "Extragradient (λ = 0.3)", "start = 1,0.5", "tol = 1e-8"} {
			if !strings.Contains(b.downloads[name], part) {
				t.Errorf("%s does not say %q", name, part)
			}
		}
	}
	if !strings.Contains(b.downloads["aurea-custom.png"], ">A &lt;turn&gt;</text>") {
		t.Error("the picture lacks its title")
	}
}

func TestTheDialogSetsTheFiguresWords(t *testing.T) {
	b := open(t, "problem=rotation")
	inner := b.openPreview()
	for _, choice := range [][2]string{{"key.title", "Turning"}, {"name.grads", "A"}, {"paused", "true"}, {"verdicts", "false"}, {"key.height", "300"}} {
		b.choose("embed."+choice[0], choice[1])
	}
	if inner.settle(); !inner.Veiled() || inner.Height() != 300 || inner.Allows("view.verdicts") || inner.Drawn().Runs[0].Label != "A" {
		t.Errorf("the preview is %s", inner.Text)
	}
	if snippet := b.FrameSnippet(); !strings.Contains(snippet, `title="Aurea figure: Turning"`) || !strings.Contains(snippet, `height="300"`) || strings.Contains(b.EmbedPosters(), "converged") {
		t.Errorf("the snippet is %s, or its posters give the end away", snippet)
	}
	b.wantAddress("problem=rotation&view.title=Turning&view.names=grads:A")
}
