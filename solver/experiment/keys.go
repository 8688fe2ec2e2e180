package experiment

import (
	"cmp"
	"slices"
	"strings"

	"github.com/aurea-vi/aurea/internal/limits"
	"github.com/aurea-vi/aurea/solver"
	"github.com/aurea-vi/aurea/solver/dataset"
	"github.com/aurea-vi/aurea/solver/param"
	"github.com/aurea-vi/aurea/solver/problems"
)

// MaxRuns is the most runs in one experiment, sweeps and seeds included.
const MaxRuns = limits.Runs

// largestCount bounds seeds and iterations, so that each is exact as a float64 and in JSON.
const largestCount = 1e15

// stepParam is younger than some programs' problems, so one with a key of this name keeps it for itself.
var stepParam = param.Spec{
	Key: "step", Symbol: "λ", Name: "Common step", Bounds: param.Above(0), Automatic: "each method's own",
	Slider: &param.Slider{Min: 1e-3, Max: 10, Log: true},
	Help:   "The step of every method that has a fixed one, unless METHOD.step is typed beside it. Adaptive methods and line searches are left alone.",
}

// averageParam gives way, as stepParam does, to a method's own key of that name.
var averageParam = param.Spec{
	Key: "average", Name: "Report the mean", Kind: param.Switch, Default: "false",
	Help: "Report and judge the step-weighted mean of the points, in place of the last.",
}

// CommonParams describes the keys that every experiment takes.
var CommonParams = []param.Spec{
	{
		Key: "problem", Name: "Problem", Kind: param.Text, Automatic: "custom, if F, f, K or T is given; model, if model is; fit, traffic or nash, as a file alone suggests",
		Help: "The id of the problem to solve.",
	},
	{
		Key: "methods", Name: "Methods", Kind: param.Text, Default: "grads",
		Help: "The ids of the methods to run, with commas between them. Left out, those that method.NAME types run beside the default.",
	},
	{
		Key: "preset", Name: "Preset", Kind: param.Text, Automatic: "none",
		Help: "A figure of the paper, a lesson or a suite of problems, whose keys the others override.",
	},
	{
		Key: "seed", Name: "Seed", Kind: param.Integer, Default: "1", Bounds: param.Between(0, largestCount),
		Help: "Chooses the random data and start of a problem that has them.",
	},
	{
		Key: "start", Name: "Start", Kind: param.List, Automatic: "the problem's own",
		Help: "The first point: a list, or one number for every entry.",
	},
	{
		Key: "previous", Name: "Point before the start", Kind: param.List,
		Automatic: "the problem's own with its own start, or else a tiny probing step",
		Help:      "The earlier point that an adaptive step rule needs, written like the start.",
	},
	stepParam,
	{
		Key: "tol", Name: "Tolerance", Bounds: param.AtLeast(0), Automatic: "1e-8; 1e-3 for logistic and lasso, 1e-12 for a fit of a number and 1e-9 of classes, 1e-10 for traffic, 1e-4 over fixed points, 0.01 at the jump of multivalued",
		Slider: &param.Slider{Min: 1e-14, Max: 0.1, Log: true},
		Help:   "The residual that counts as solved; 0 runs to the limit. Left out, auto also goes on until x is right in the problem's own scale.",
	},
	{
		Key: "maxiter", Name: "Iteration limit", Kind: param.Integer, Default: "100000", Bounds: param.Between(1, largestCount),
		Help: "The most steps that a run may take.",
	},
	{
		Key: "timeout", Name: "Time limit", Bounds: param.AtLeast(0), Automatic: "none",
		Help: "The seconds after which a run takes no further step; 0 is no limit.",
	},
	{
		Key: "sweep", Name: "Sweep", Kind: param.Text, Automatic: "none",
		Help: "Repeats the runs for each value of one key, as in grads.mu:0.2,0.5,0.7.",
	},
	{
		Key: "seeds", Name: "Seeds", Kind: param.Text, Automatic: "none",
		Help: "Repeats the runs for each seed of a range or a list, as in 1..9 or 2,3,5.",
	},
}

// DataParam describes the key data, which problems that read a file take along with [dataset.Params].
var DataParam = param.Spec{
	Key: "data", Name: "Data file", Kind: param.Text, Automatic: "none",
	Help: "The file to read: a path or - in the terminal; in the page, a file of the visitor's or of the same site. " +
		"A small table may follow its name, a colon and a line break: mine:%0A1,2%0A3,4.",
}

// MethodParams returns the keys that an experiment takes for a method, without their prefix:
// the method's own, the choice of the mean, and an iteration limit for it alone.
func MethodParams(method solver.MethodInfo) []param.Spec {
	specs := slices.Clip(method.Params)
	if _, own := param.Find(specs, averageParam.Key); !own {
		specs = append(specs, averageParam)
	}
	return append(specs, param.Spec{
		Key: "maxiter", Name: "Iteration limit", Kind: param.Integer, Bounds: param.Between(1, largestCount),
		Automatic: "the experiment's maxiter", Help: "The most steps that this method may take.",
	})
}

// Key is a key that an experiment takes.
type Key struct {
	Full string // as it is written in the string, such as "grads.mu"
	Spec param.Spec
}

// Keys returns the keys that bear on the problem and methods that text names: the problem's, its
// data's, each method's and then the common ones. It passes over ids that it does not know.
func Keys(text Text) []Key { return Catalog{}.Keys(text) }

// Keys is [Keys] with the methods and problems of c.
func (c Catalog) Keys(text Text) []Key {
	c = c.With(text)
	given := c.Canonical(text)
	text = given.Expanded()
	var keys []Key
	add := func(prefix string, specs ...param.Spec) {
		for _, spec := range specs {
			if key := prefix + spec.Key; key != stepParam.Key || !slices.ContainsFunc(keys, func(k Key) bool { return k.Full == key }) {
				keys = append(keys, Key{key, spec})
			}
		}
	}
	if problem, ok := c.Problem(text.Get("problem")); ok {
		add("", problem.Specs(given.Merge(text).values())...) // a let key that has been emptied is still being typed
		if problem.Data != 0 {
			add("", DataParam)
			add("", problem.Data.Params()...)
		}
	}
	for _, id := range c.methodIDs(given.Merge(text)) {
		if _, typed := c.typedMethod(id); typed {
			keys = append(keys, methodTextKey(id))
		}
		if method, ok := c.Method(id); ok {
			add(id+".", MethodParams(method)...)
		}
	}
	add("", CommonParams...)
	return keys
}

// Methods returns the ids that the key methods lists, or its default. It knows nothing of presets.
func (t Text) Methods() []string { return Catalog{}.methodIDs(t) }

func (c Catalog) methodIDs(t Text) []string {
	list := t.Get("methods")
	if list == "" {
		problem, _ := c.Problem(t.Get("problem"))
		spec, _ := param.Find(CommonParams, "methods")
		if list = cmp.Or(problem.Methods, spec.Default); c.typesMethods() {
			list = t.withTyped(list)
		}
	}
	c = c.With(t.Without("preset"))
	ids := strings.FieldsFunc(list, isListGap)
	for i, id := range ids {
		ids[i] = c.idOf(id)
	}
	return ids
}

// IsCommonStep reports whether this is the key step that all fixed-step methods share.
func (k Key) IsCommonStep() bool { return k.Spec.Slider == stepParam.Slider }

// unknownKey explains a key that the experiment in text does not take.
func (c Catalog) unknownKey(key string, text Text) error {
	if problems.IsLet(key) {
		return &param.Error{Key: shortKey(key), Cause: param.ErrUnknown, Message: "unknown key " + param.Quote(key) + "; " + text.Get("problem") + " has no formula of yours to take a parameter"}
	}
	var known, own []string
	near := ""
	for _, k := range c.Keys(text) {
		known = append(known, k.Full)
		if k.Spec.Key == key && near == "" {
			near = k.Full // a method's key without its prefix
		}
		if _, common := param.Find(CommonParams, k.Full); !common && k.Full == k.Spec.Key {
			own = append(own, k.Full)
		}
	}
	var owners []string
	for _, problem := range c.Problems() {
		if _, ok := param.Find(problem.Params, key); ok || problem.Data != 0 && isDataKey(key) {
			owners = append(owners, problem.ID)
		}
	}
	if near == "" && owners == nil {
		near = param.Nearest(key, known)
	}

	message := "unknown key " + param.Quote(key)
	switch {
	case near != "":
		message += " (did you mean " + near + "?)"
	case owners != nil:
		message += " for this problem (it belongs to " + strings.Join(owners, ", ") + ")"
	}
	if own != nil {
		message += "; " + text.Get("problem") + " takes " + strings.Join(own, ", ")
	}
	return &param.Error{Key: shortKey(key), Message: message + "; every experiment takes " + strings.Join(param.Keys(CommonParams), ", "), Cause: param.ErrUnknown}
}

// shortKey drops a key that is unfit to begin a message, which quotes it anyway.
func shortKey(key string) string {
	if param.Quote(key) != `"`+key+`"` {
		return ""
	}
	return key
}

func isDataKey(key string) bool {
	_, ok := param.Find(dataset.Params, key)
	return ok || key == DataParam.Key
}
