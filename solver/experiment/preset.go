package experiment

import (
	"strings"

	"github.com/aurea-vi/aurea/solver"
	"github.com/aurea-vi/aurea/solver/problems"
)

// Preset is a named experiment, which the key preset calls up.
type Preset struct {
	ID, Name string
	Text     string // its experiment string
	Lesson   bool   // it is a lesson, not a figure of the paper
	Suite    bool   // it is a sweep over many problems; see [Preset.Instances]

	controls string // the keys that view.controls=main offers, where the lesson chooses them
}

// Presets returns the paper's four figures, the lessons in reading order, and then the suites.
func Presets() []Preset {
	const (
		logistic = "&seed=1&methods=grads,egraal,fista&tol=1e-3&maxiter=200000&egraal.maxiter=100000"
		sun      = "&seed=1&methods=grads,egraal&tol=1e-8"
	)
	return append([]Preset{
		{ID: "fig1", Name: "Figure 1: logistic regression, 100 × 300", Text: "problem=logistic&n=100&m=300" + logistic},
		{ID: "fig2", Name: "Figure 2: logistic regression, 200 × 500", Text: "problem=logistic&n=200&m=500" + logistic},
		{ID: "fig3", Name: "Figure 3: Sun's problem, m = 300", Text: "problem=sun&m=300" + sun},
		{ID: "fig4", Name: "Figure 4: Sun's problem, m = 500", Text: "problem=sun&m=500" + sun},
		{
			ID: "inequality", Name: "What is a variational inequality?", Lesson: true, controls: "F,start",
			Text: "problem=custom&F=x1-2,x2-1&g=ball(1)&start=-0.5,0.5&methods=forward-backward&forward-backward.step=0.2",
		},
		{
			ID: "residual", Name: "Projection and the residual", Lesson: true, controls: "forward-backward.step",
			Text: "problem=valley&condition=10&methods=forward-backward&forward-backward.step=0.05",
		},
		{
			ID: "saddle", Name: "Why gradient steps fail on a saddle", Lesson: true, controls: "forward-backward.step,damping",
			Text: "problem=rotation&start=1,1&methods=forward-backward,extragradient,grads&forward-backward.step=0.2&extragradient.step=0.7",
		},
		{
			ID: "looking-ahead", Name: "Looking ahead", Lesson: true, controls: "extragradient.step",
			Text: "problem=rotation&methods=extragradient&extragradient.step=0.3",
		},
		{
			ID: "matrix-game", Name: "A game is a variational inequality", Lesson: true, controls: "forward-backward.step",
			Text: "problem=game&methods=forward-backward,extragradient&maxiter=2000",
		},
		{
			ID: "shortcut", Name: "Constraints at work: a shortcut that slows everyone", Lesson: true, controls: "closed,demand",
			Text: "problem=braess&methods=extragradient",
		},
		{
			ID: "golden-average", Name: "The golden average", Lesson: true, controls: "graal.step",
			Text: "problem=rotation&start=1,1&methods=graal,forward-backward&graal.step=0.6&forward-backward.step=0.6",
		},
		{
			ID: "unknown-lipschitz", Name: "Steps without knowing L", Lesson: true, controls: "grads.step,graal.step",
			Text: "problem=custom&F=x1+2*x2,-2*x1+10*x2&start=2,0.5&methods=grads,graal&graal.step=0.2",
		},
		{
			ID: "diminishing-steps", Name: "Diminishing against adaptive steps", Lesson: true, controls: "diminishing.p,damping",
			Text: "problem=rotation&damping=0.5&start=1,1&methods=diminishing,grads",
		},
		{
			ID: "pseudomonotone", Name: "Pseudomonotone but not monotone", Lesson: true, controls: "radius",
			Text: "problem=pseudomonotone&methods=grads,diminishing",
		},
		{
			ID: "complementarity", Name: "Complementarity, and the paper's experiment", Lesson: true, controls: "grads.mu",
			Text: "problem=sun&m=300&methods=grads,egraal,agraal",
		},
		{
			ID: "grads-loses", Name: "When GRADS loses, and why", Lesson: true, controls: "start",
			Text: "problem=custom&f=x1^4+x2^4+0.1*(x1^2+x2^2)&start=3,2&methods=grads,agraal",
		},
		{
			ID: "normal-cone", Name: "Corners, kinks and the gap", Lesson: true, controls: "F",
			Text: "problem=custom&F=x1-2,x2-0.5&g=x1>=0,x2>=0,x1+x2<=1&start=0.2,0.4",
		},
		{
			ID: "stability", Name: "When does a step become too long?", Lesson: true, controls: "step,damping",
			Text: "problem=rotation&damping=0.3&start=1,1&methods=forward-backward&step=0.4&maxiter=3000",
		},
		{
			ID: "basins", Name: "Many solutions, and their basins", Lesson: true, controls: "step,start",
			Text: "problem=custom&f=(x1^2-1)^2+(x2^2-1)^2+0.6*x1*x2&start=0.3,1.8&methods=forward-backward&step=0.03",
		},
		{
			ID: "weights", Name: "Learning to play: weights and their mean", Lesson: true, controls: "step,multiplicative-weights.average",
			Text: "problem=game&methods=multiplicative-weights&step=0.2&maxiter=1000",
		},
		{
			ID: "modelling", Name: "Build a market", Lesson: true, controls: "let.a",
			Text: "model=param a = 100 in [0, 160]%0Avar q >= 0%0Aprice = a - q%0Amaximise (price - 10) q&methods=auto",
		},
		{
			ID: "mending", Name: "Mend a broken method", Lesson: true, controls: "method.mine",
			Text: "F=x2-0.7,1.3-x1&start=0,0&maxiter=2000&methods=mine&method.mine=param λ = 0.5 in [0.05, 1]%0Ay_k = x_k - λ F(x_k)%0Ax_{k+1} = x_k - λ F(x_k)",
		},
		{
			ID: "best-replies", Name: "Best replies", Lesson: true, controls: "start",
			Text: "problem=nash&game=stag-hunt&methods=forward-backward&step=0.05",
		},
		{
			ID: "closing-a-road", Name: "Braess's paradox: close a road, and arrive sooner", Lesson: true, controls: "close,toll",
			Text: "problem=traffic&data=roads:%0Afrom,to,capacity,time,B,power%0AS,A,500,5,1,1%0AA,T,1,50,0,1%0AS,B,1,50,0,1%0AB,T,500,5,1,1%0AA,B,1,1,0,1" +
				"&trips=trips:%0AS,T,4000",
		},
	}, suites()...)
}

// LookupPreset returns the preset with the given id.
func LookupPreset(id string) (Preset, bool) {
	for _, preset := range Presets() {
		if preset.ID == id {
			return preset, true
		}
	}
	return Preset{}, false
}

func presetIDs() []string {
	var ids []string
	for _, preset := range Presets() {
		ids = append(ids, preset.ID)
	}
	return ids
}

// The ids of the problems that take formulas and a model. The second is also its key.
const (
	typedProblem = "custom"
	modelProblem = "model"
)

// tableProblem is what a file means by itself, unless it is one of the other two.
const (
	tableProblem   = "fit"
	networkProblem = "traffic"
	gameProblem    = "nash"
)

// Expanded returns t with its preset and its instance written out, and those two keys gone. The other keys of t
// override theirs, and those with empty values are dropped. An unknown preset stays as it is.
// A formula with no problem gets problem=custom, a model problem=model, and a table or a label alone problem=fit.
// The keys of a network or a game, and the endings of their files, bring those problems.
func (t Text) Expanded() Text {
	t = t.withPreset().withInstance().filter(func(p pair) bool { return p.value != "" })
	if t.hasOnlyTable() {
		return Text{}.With("problem", tableProblem).Merge(t)
	} else if id := t.problemID(); id != "" && !t.Has("problem") {
		return Text{}.With("problem", id).Merge(t)
	}
	return t
}

// hasOnlyTable reports whether t leaves its problem to be told from a data file.
func (t Text) hasOnlyTable() bool {
	return t.problemID()+t.Get("preset")+t.Get(InstanceKey) == "" && t.Get(DataParam.Key)+t.Get("label") != ""
}

func (t Text) withPreset() Text {
	if t.Get("preset") == "" {
		return t
	}
	if preset, ok := LookupPreset(t.Get("preset")); ok {
		base, _ := ParseText(preset.Text) // a test parses every preset
		if list := base.Get("methods"); list != "" {
			base = base.With("methods", t.filter(func(p pair) bool { return !base.Has(p.key) }).withTyped(list))
		}
		return t.Without("preset").over(base)
	}
	return t
}

// over returns the keys of a preset or an instance, overridden by those of t.
func (t Text) over(base Text) Text {
	return base.filter(func(p pair) bool { return !t.displaces(base, p.key) }).Merge(t)
}

// problemID returns the problem that t names, or else the one that its keys imply.
func (t Text) problemID() string {
	switch {
	case t.Get("problem") != "":
		return t.Get("problem")
	case t.Get(modelProblem) != "":
		return modelProblem
	case t.hasFormula() || t.Get("T") != "":
		return typedProblem
	case t.Get("preset")+t.Get(InstanceKey) != "":
	case t.Get("trips")+t.Get("nodes")+t.Get("close")+t.Get("toll")+t.Get("optimum") != "" || t.namesFile(".tntp"):
		return networkProblem
	case t.Get("payoffs")+t.Get("game") != "" || t.namesFile(".nfg") || t.namesFile(".efg"):
		return gameProblem
	}
	return ""
}

func (t Text) namesFile(ending string) bool {
	name, _ := t.Data()
	return strings.HasSuffix(strings.TrimSuffix(name, ".gz"), ending)
}

func (t Text) hasFormula() bool { return t.Get("F")+t.Get("f")+t.Get("K") != "" }

// displaces reports whether t gives a key that makes the preset's key pointless or wrong.
func (t Text) displaces(preset Text, key string) bool {
	otherProblem := t.Has("problem") && t.Get("problem") != preset.Get("problem")
	switch key {
	case "problem", "methods", "seed", "seeds", "tol", "maxiter", "timeout":
		return false
	case "sweep": // of a suite
		return t.Get(InstanceKey) != "" || t.problemID() != ""
	case "F", "f", "K":
		return otherProblem || !t.Has(key) && t.hasFormula()
	case "n", "m":
		return otherProblem || t.Get("data") != ""
	}
	if problems.IsLet(key) {
		return otherProblem || t.hasFormula() || t.Has(modelProblem)
	}
	if strings.HasSuffix(key, ".maxiter") {
		return t.Has("maxiter")
	}
	if id, isStep := strings.CutSuffix(key, ".step"); isStep && t.Get(stepParam.Key) != "" {
		method, _ := solver.LookupMethod(id)
		return method.FixedStep
	}
	return otherProblem && !strings.Contains(key, ".")
}
