package solver

import (
	"strings"

	"github.com/aurea-vi/aurea/internal/phrase"
	"github.com/aurea-vi/aurea/solver/prox"
)

// property is a kind of monotonicity that a theorem asks of F.
type property int

const (
	monotone property = iota
	pseudomonotone
	stronglyPseudomonotone
	convexGradient
	nonexpansive
	bilinear // which the method's Unfit has seen to
)

// theorem states when a method is proved to converge.
type theorem struct {
	name       string // begins a sentence
	needs      property
	local      bool // a locally Lipschitz F will do
	anySlope   bool // F need not be Lipschitz at all
	everywhere bool // the method calls F outside the domain of g
	setsOnly   bool // it was not proved for a penalty
	linear     bool // the rate is linear if F is strongly monotone
	bound      stepBound
	step       float64 // 0 is the default, which is within the bound
	first      float64 // the first step of a schedule that takes no account of L
	none       string  // why Aurea has no theorem for it at all
	proviso    string  // a condition that cannot be checked
	proves     string  // what it gives beyond a limit that is a solution
	only       string  // what it is about, if that is not the points
	otherwise  string  // what is still known where F is not as needed
	ofMean     string  // what more is known of the mean
	averaged   bool    // the run reports the mean
	wider      wider
	suit       func(*theorem, Problem) // fills in what depends on the problem; may be nil
}

// longFirstStep is the λ₁L beyond which steps that fall on a schedule may carry x past the limit of a run.
const longFirstStep = 5

// Guarantee says whether one of the theorems that Aurea checks covers a run. Where none does, another may.
type Guarantee struct {
	Covered bool   // a theorem proves convergence, provided that a solution exists; Text says if it is only of the residual or the values
	Linear  bool   // and at a linear rate
	Text    string // which theorem and why, or why none does
}

// Coverage says which theorem covers method on p, from what [Problem.Known] declares.
// It calls [Problem.FindLipschitz] only to hold a given step against its bound.
func Coverage(p Problem, method Method) Guarantee {
	if method == nil {
		method = Auto{}
	}
	info := method.Info()
	if reason := info.Unfit(p); reason != "" {
		return Guarantee{Text: reason}
	}
	t := method.theorem()
	if t.suit != nil {
		t.suit(&t, p)
	}
	switch _, isAuto := method.(Auto); {
	case isAuto && p.Driver != nil && p.Driver.AutoProof != "":
		return Guarantee{Covered: true, Text: p.Driver.AutoProof}
	case t.none != "":
		return uncovered(t.none)
	case p.InRounds():
		return uncovered("the method starts afresh in each round, on a new problem. The residual is that of the whole problem, whatever the rounds did")
	case !prox.IsConvex(p.G):
		return uncovered("the set is not convex")
	}
	if guarantee, judged := t.beyond(p, info); judged {
		return guarantee
	}
	shape, gap := t.shape(p)
	if gap != "" {
		return Guarantee{Text: strings.TrimSpace(uncovered(gap).Text + " " + t.otherwise)}
	}
	if t.setsOnly && !prox.IsSet(p.G) {
		return uncovered("the method's proof is for a set, and this g is a penalty")
	}
	if t.bound.keepsBelow && !t.averaged {
		t.bound.strict = true
	}
	slope, gap := t.slope(p)
	if gap != "" {
		return uncovered(gap)
	}
	text := t.name + " covers this run: " + shape + slope
	if t.proviso != "" {
		text += ", provided that " + t.proviso
	}
	text += "."
	switch {
	case t.averaged && t.only != "":
		return uncovered("the method's theorem is not about its points, or their mean")
	case t.averaged:
		text = strings.TrimSpace(text + " The mean converges too, but slowly. " + t.ofMean)
	case t.only != "":
		text += " It speaks not of the points but of " + t.only + "."
	case t.proves != "":
		text += " " + t.proves
	}
	if t.first*p.Lipschitz > longFirstStep && !prox.IsBounded(p.G, p.Dim) {
		text += " But the first steps are far above 1/L = " + phrase.Short(1/p.Lipschitz) + ", and x may run away before they have shrunk."
	}
	linear := t.linear && p.Known.StronglyMonotone
	if linear {
		text += " F is strongly monotone and μ < 1/2, so the rate is linear."
	}
	return Guarantee{Covered: true, Linear: linear, Text: text}
}

func uncovered(reason string) Guarantee {
	return Guarantee{Text: "No theorem that Aurea checks covers this run: " + reason + "."}
}

func (k Facts) monotone() bool {
	return k.Monotone || k.StronglyMonotone || k.Bilinear || k.nonexpansive()
}

func (k Facts) nonexpansive() bool { return k.FixedPoint && k.Nonexpansive }

func (k Facts) pseudomonotone() bool {
	return k.monotone() || k.Pseudomonotone || k.StronglyPseudomonotone
}

// descends reports whether ⟨F(x), x − x*⟩ + g(x) − g(x*) ≥ 0 is known, which the energy's descent needs.
func (p *Problem) descends() bool {
	return p.Bifunction == nil && !p.Known.Multivalued && prox.IsConvex(p.G) && (p.Known.monotone() || p.Known.pseudomonotone() && prox.IsSet(p.G))
}

// shape returns the monotonicity of F that meets the theorem, or else the gap.
func (t theorem) shape(p Problem) (met, gap string) {
	k := p.Known
	notMonotone := k.NotMonotone || k.NotPseudomonotone
	lacks := func(wanted string, knownFalse bool) string {
		if knownFalse {
			return "the method needs a " + wanted + " F, and this one is not"
		}
		return "the method needs a " + wanted + " F, and this one is not known to be"
	}
	switch t.needs {
	case pseudomonotone:
		switch {
		case k.monotone():
			return "F is monotone", ""
		case !prox.IsSet(p.G):
			return "", "with a penalty g, " + lacks("monotone", notMonotone)
		case k.pseudomonotone():
			return "F is pseudomonotone", ""
		}
		return "", lacks("pseudomonotone", k.NotPseudomonotone)
	case stronglyPseudomonotone:
		switch {
		case k.StronglyMonotone:
			return "F is strongly monotone", ""
		case !prox.IsSet(p.G):
			return "", "with a penalty g, " + lacks("strongly monotone", notMonotone)
		case k.StronglyPseudomonotone:
			return "F is strongly pseudomonotone", ""
		}
		return "", lacks("strongly pseudomonotone", k.NotPseudomonotone)
	case convexGradient:
		if p.IsGradient() && k.monotone() {
			return "F is the gradient of a convex function", ""
		}
		return "", "the method needs the gradient of a convex function, and F is not known to be one"
	case nonexpansive:
		if k.Nonexpansive {
			return "T is nonexpansive", ""
		}
		return "", "the method needs a nonexpansive T, and this one is not known to be"
	case bilinear:
		return "F is bilinear", ""
	default:
		if k.monotone() {
			return "F is monotone", ""
		}
		return "", lacks("monotone", notMonotone)
	}
}

// slope returns the smoothness of F and the step that meet the theorem, or else the gap.
func (t theorem) slope(p Problem) (met, gap string) {
	lipschitz := p.Lipschitz > 0 || p.FindLipschitz != nil || p.Known.nonexpansive() || t.bound.entropic && p.EntropyLipschitz > 0 ||
		t.bound.exponent > 0 && lpMirror(t.bound.exponent).slope(p, func() float64 { return 0 }) > 0
	switch {
	case t.anySlope:
	case t.local && (lipschitz || p.Known.LocallyLipschitz):
		met = " and locally Lipschitz"
	case t.local:
		return "", "the method needs a locally Lipschitz F, and this one is not known to be"
	case lipschitz:
		met = " and Lipschitz"
	case p.Known.NotLipschitz:
		return "", "the method needs a Lipschitz F, and this one is not"
	default:
		return "", "the method needs a Lipschitz F, and no constant L is known for this one"
	}
	if t.needs == convexGradient && met != "" {
		met = " and is" + strings.TrimPrefix(met, " and")
	}
	if t.bound.factor == 0 {
		return met, ""
	}
	if t.step != 0 {
		l := p.BurgSmoothness
		switch {
		case t.bound.entropic:
			l = p.entropySlope(p.LipschitzConstant)
		case t.bound.exponent > 0:
			l = lpMirror(t.bound.exponent).slope(p, p.LipschitzConstant)
		case !t.anySlope:
			l = p.LipschitzConstant()
		}
		if l > 0 && !t.bound.admits(t.step, l) {
			return "", "t" + strings.TrimPrefix(t.bound.breach(t.step, l), "T")
		}
	}
	met += ", and " + t.bound.String()
	if t.everywhere && !prox.IsNone(p.G) && prox.IsSet(p.G) {
		met += " (taking F to be so outside the set too, where the method calls it)"
	}
	return met, ""
}
