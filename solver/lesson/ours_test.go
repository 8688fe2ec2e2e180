package lesson_test

import (
	"fmt"
	"slices"
	"testing"

	"github.com/aurea-vi/aurea/solver/experiment"
	"github.com/aurea-vi/aurea/solver/lesson"
)

const (
	mine   = "method.mine="
	market = "model=c = "
	firms  = "; var q[1..3] >= 0; price = 100 - sum(q); player q[i] maximises (price - c[i]) q[i] for i in 1..3"
)

// A right and a wrong answer to each task that is judged. The lessons' other claims are tested beside their presets.
var ourAnswers = map[string]map[string][2]string{
	"inequality": {
		"where": {"At the point of the disc nearest to $a$", "At $a$"}, "arrow": {"1.236", "0"},
		"inside": {"F=x1,x2-0.5", "start=0,0"}, "edge": {"1/2", "1"},
	},
	"best-replies": {
		"indifferent": {"2/3", "1/2"}, "trust": {"start=0.7,0.3,0.7,0.3", "start=0.6,0.4,0.6,0.4"},
		"chase": {"payoffs=(2,0),(0,3);(0,1),(1,0)", "payoffs=(1,0),(0,1);(0,1),(1,0)"},
	},
	"closing-a-road": {
		"alone": {"95", "91"}, "close": {"close=A-B", "close=A-T"}, "toll": {"24", "16"}, "town": {"close=9-14", "close=14-9"},
	},
	"residual": {
		"by-hand": {"1.41", "sqrt(5)"}, "faster": {"forward-backward.step=0.15", "forward-backward.step=0.19"},
		"too-long": {"0.2", "0.1"}, "stopped": {"No, since its residual is still above 10", "Yes, since it hardly moves"},
	},
	"saddle": {
		"doubling": {"36", "18"}, "careful": {"forward-backward.step=0.001", "forward-backward.step=0.05&damping=0.01"},
		"damped": {"damping=0.1&forward-backward.step=0.1", "damping=0.1"},
	},
	"looking-ahead": {
		"tune": {"extragradient.step=0.65", "extragradient.step=0.8"}, "best": {"0,71", "0.75"},
		"bound": {"It goes round for ever at the same distance", "It diverges"}, "cheaper": {"frb.step=0.48", "frb.step=0.5"},
	},
	"matrix-game": {
		"guess": {"They never settle", "They settle on a third each"}, "mix": {"3/7", "2/7"}, "value": {"0.14", "-1/7"},
		"fair": {"A=-3,6;1,-2", "A=1,-1;-1,1"},
	},
	"shortcut": {"open": {"103", "92"}, "paradox": {"closed=true", "demand=2"}, "unused": {"demand=8.9", "demand=8.8"}},
	"golden-average": {
		"cut": {"0.618", "0.382"}, "past": {"graal.step=0.9", "graal.step=0.8"}, "too-far": {"graal.step=1.2", "graal.step=1.1"},
		"needs": {"A bound on the slope of $F$", "Nothing"},
	},
	"unknown-lipschitz": {
		"timid": {"grads.step=0.03", "grads.step=10"}, "slope": {"0.728/0.0703", "14.2"}, "guess": {"graal.step=0.12", "graal.step=0.13"},
	},
	"diminishing-steps": {
		"slowest": {"diminishing.p=0.99", "diminishing.p=0.7"}, "beat": {"diminishing.p=0.05", "diminishing.p=0.2"},
		"safe": {"19,000", "138"}, "undamped": {"Only GRADS", "Both"},
	},
	"pseudomonotone": {
		"pair": {"−1", "1"}, "shrink": {"radius=1.5", "radius=2.1"},
		"scale": {"It is pseudomonotone, with the same solutions", "It is monotone, with the same solutions"},
	},
	"complementarity": {
		"middle": {"0.25", "0.32"}, "bolder": {"grads.mu=0.78", "grads.mu=0.5"}, "largest": {"10.8", "110.7"},
		"verdict": {"GRADS is about ten times as fast as EGRAAL, and close to aGRAAL", "All three are close"},
	},
	"grads-loses": {
		"ratio": {"541", "108"}, "floor": {"start=-0.2,0.4", "start=0,0"},
		"remedy": {"Stopping it on the floor, and starting afresh from there", "A longer first step"},
	},
	"normal-cone": {
		"wedge": {"1", "0.5"}, "slope": {"F=x1-1,x2-1", "F=x1-0.3,x2-0.3"}, "gap": {"5/2", "2"}, "zero": {"g=l1(2.01)", "g=l1(1.9)"},
	},
	"stability": {
		"edge": {"0.55", "0.6"}, "implicit": {"step=1.05", "step=0.95"}, "best": {"1/2", "1"},
		"price": {"Each of its steps is an equation to be solved", "It needs more steps"},
	},
	"basins": {
		"deepest": {"start=1,0.1", "start=1,0.3"}, "leap": {"step=0.16", "step=0.06"}, "kept": {"2", "1"},
		"border": {"Those starts are first drawn to a saddle, and linger there", "The slope is steepest there"},
	},
	"weights": {
		"mean":   {"multiplicative-weights.average=true&step=0.08", "step=0.1"},
		"rounds": {"600", "300"}, "larger": {"Twice as many", "20 times as many"},
	},
	"modelling": {
		"markup": {"10", "20"}, "shut": {"let.a=10", "let.a=5"}, "share": {"10/17", "0.5"}, "idle": {"Nothing", "More than 20"},
		"enter":   {market + "[10, 20, 30]" + firms, market + "[10, 20, 25]" + firms},
		"permits": {market + "[10, 20, 30]" + firms + "; permits: 45 >= sum(q)", market + "[10, 20, 30]" + firms + "; permits: sum(q) <= 50"},
	},
	"mending": {
		"spot":   {"It looks ahead, and then makes no use of what it saw", "The step is too long"},
		"mend":   {mine + "param s = 0.3; x_{k+1} = x_k - s F(x_k - s F(x_k))&mine.s=0.6", "mine.step=0.05"},
		"thrift": {mine + "x_0 = x_1; x_{k+1} = x_k - 0.4 F(2 x_k - x_{k-1})", mine + "x_{k+1} = x_k - 0.5 F(x_k - 0.5 F(x_k))"},
		"sign":   {mine + "z_0 = x_1; z_k = ((φ - 1) x_k + z_{k-1}) / φ; x_{k+1} = z_k - 0.7 F(x_k)", mine + "z_0 = x_1; z_k = ((φ + 1) x_k - z_{k-1}) / φ; x_{k+1} = z_k - 0.7 F(x_k)"},
		"search": {mine + "λ_0 = 1; try λ_k = 2 λ_{k-1} shrink 0.5; y_k = P(x_k - λ_k F(x_k)); until λ_k ‖F(y_k) - F(x_k)‖ < ‖y_k - x_k‖ / 1.1; x_{k+1} = P(x_k - λ_k F(y_k))", mine + "x_{k+1} = 0 x_k"},
	},
}

func TestOurLessonsHaveNoSlipsAndTakeTheRightAnswers(t *testing.T) {
	for _, entry := range lesson.Ours() {
		t.Run(entry.ID, func(t *testing.T) {
			l := sound(t, entry.Source)
			check := l.Check()
			if must(t, check.Run(t.Context(), experiment.Options{})); check.Faults() != nil {
				t.Error(check.Faults())
			}
			for _, task := range l.Tasks {
				if task.Explain == nil || task.Kind == lesson.Goal && task.Solution == "" {
					t.Errorf("%s lacks its explain or its solution", task.ID)
				}
				for i, answer := range ourAnswers[entry.ID][task.ID] {
					if v := judge(t, task, "Ada", answer); task.Kind != lesson.Words && (v.Right != (i == 0) || v.Note != "" || !v.Answered) {
						t.Errorf("%s answered with %q: %+v", task.ID, answer, v)
					}
				}
			}
		})
	}
}

func TestEachOfOurLessonsOpensWithItsPreset(t *testing.T) {
	presets := slices.DeleteFunc(experiment.Presets(), func(p experiment.Preset) bool { return !p.Lesson })
	if len(presets) != len(lesson.Ours()) {
		t.Fatalf("%d presets, %d lessons", len(presets), len(lesson.Ours()))
	}
	controls := func(text experiment.Text) (keys []string) {
		for _, key := range (experiment.Catalog{}).Controls(text, text.Get("view.controls")) {
			keys = append(keys, key.Full)
		}
		return keys
	}
	for i, preset := range presets {
		entry, _ := lesson.Lookup(preset.ID)
		l := sound(t, entry.Source)
		first := l.Figures[0].Text
		got := fmt.Sprint(lesson.Ours()[i].ID, entry.Title, l.Title, first.WithoutView(), controls(first))
		if want := fmt.Sprint(preset.ID, preset.Name, preset.Name, textOf(t, preset.Text), controls(textOf(t, "preset="+preset.ID))); got != want {
			t.Errorf("the lesson has\n%s, and its preset\n%s", got, want)
		}
	}
}
