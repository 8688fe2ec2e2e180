package experiment

import (
	"cmp"
	"errors"
	"slices"
	"strconv"
	"strings"

	"github.com/aurea-vi/aurea/solver"
	"github.com/aurea-vi/aurea/solver/dataset"
	"github.com/aurea-vi/aurea/solver/param"
	"github.com/aurea-vi/aurea/solver/problems"
)

// A variant is the experiment at one value of its sweep, with every key checked and every default filled in.
type variant struct {
	catalog Catalog
	text    Text // expanded
	problem problems.Info
	common  param.Values
	own     param.Values // the problem's keys
	lets    []Setting    // those of them that its text declares, which only the problem can check
	reading param.Values // the keys of dataset.Params
	methods []methodChoice

	presumed bool // only the presence of a file has chosen the problem
}

// methodChoice is a method with its parameters.
type methodChoice struct {
	info    solver.MethodInfo
	values  param.Values
	ownStep bool // the common step is given, and this method does not take it
}

func (m methodChoice) averaged() bool {
	_, own := param.Find(m.info.Params, averageParam.Key)
	return !own && m.values.Bool(averageParam.Key)
}

func (m methodChoice) method() (solver.Method, error) {
	switch method := m.info.New(m.values); {
	case method == nil:
		return nil, &param.Error{Key: "methods", Message: "the New of " + m.info.ID + " gave no method"}
	case m.averaged():
		return solver.Averaged{Method: method}, nil
	default:
		return method, nil
	}
}

func (c Catalog) newVariant(given Text) (*variant, error) {
	text := given.Expanded()
	if id := text.Get("preset"); id != "" {
		return nil, param.Unknown("preset", "preset", id, presetIDs())
	}
	c = c.With(text)
	for _, method := range c.typed { // ahead of its keys, since a fault may hide a param
		if id := method.info.ID; method.fault != nil && (slices.Contains(c.methodIDs(text), id) || CheckMethodName(id) != nil) {
			return nil, method.fault
		}
	}
	v := &variant{catalog: c, text: text, presumed: given.hasOnlyTable() && given.Get("label")+given.Get("task") == ""}
	var err error
	if v.problem, err = c.findProblem(text); err != nil {
		return nil, err
	}

	common, own, reading := param.Values{}, param.Values{}, param.Values{}
	for _, p := range text.pairs {
		_, isCommon := param.Find(CommonParams, p.key)
		_, isOwn := param.Find(v.problem.Params, p.key)
		switch {
		case isOwn:
			own[p.key] = p.value
		case problems.IsLet(p.key) && v.problem.Declared != nil:
			v.lets = append(v.lets, Setting{p.key, p.value})
		case isCommon:
			common[p.key] = p.value
		case v.problem.Data != 0 && isDataKey(p.key):
			reading[p.key] = p.value
		case strings.HasPrefix(p.key, viewPrefix), IsMethodText(p.key) && c.typesMethods():
		case methodOf(p.key) != "":
			if err = c.checkMethodKey(p); err != nil {
				return nil, err
			}
		default:
			return nil, c.unknownKey(p.key, text)
		}
	}
	delete(reading, DataParam.Key)
	if task, byLoss := map[string]string{"logistic": "classification", "lasso": "regression"}[reading["task"]]; byLoss {
		reading["task"] = task
	}
	if v.common, err = param.Resolve(CommonParams, common); err != nil {
		return nil, err
	}
	if v.own, err = param.Resolve(v.problem.Params, own); err != nil {
		return nil, err
	}
	for _, let := range v.lets {
		v.own[let.Key] = let.Value
	}
	if v.reading, err = param.Resolve(dataset.Params, reading); err != nil {
		return nil, err
	}
	return v, v.chooseMethods()
}

func (c Catalog) findProblem(text Text) (problems.Info, error) {
	id := text.Get("problem")
	if problem, ok := c.Problem(id); ok {
		return problem, nil
	}
	var ids []string
	for _, problem := range c.Problems() {
		ids = append(ids, problem.ID)
	}
	if id != "" {
		return problems.Info{}, param.Unknown("problem", "problem", id, ids)
	}
	for _, key := range text.Keys() {
		if near := param.Nearest(key, []string{"problem", "preset"}); near != "" {
			return problems.Info{}, &param.Error{Key: shortKey(key), Cause: param.ErrUnknown, Message: "unknown key " + param.Quote(key) + " (did you mean " + near + "?)"}
		}
	}
	return problems.Info{}, &param.Error{Key: "problem", Message: "none is given; choose from " + strings.Join(ids, ", ") +
		", or give a preset: " + strings.Join(presetIDs(), ", ")}
}

func (c Catalog) findMethod(key, id string) (solver.MethodInfo, error) {
	if method, ok := c.Method(id); ok {
		return method, nil
	}
	var ids []string
	for _, method := range c.Methods() {
		ids = append(ids, method.ID)
	}
	return solver.MethodInfo{}, param.Unknown(shortKey(key), "method", id, ids)
}

// checkMethodKey checks a pair such as grads.mu=0.7, whether or not the method is run.
func (c Catalog) checkMethodKey(p pair) error {
	id, name, _ := strings.Cut(p.key, ".")
	method, err := c.findMethod(p.key, id)
	if err != nil {
		return err
	}
	specs := MethodParams(method)
	spec, ok := param.Find(specs, name)
	if !ok {
		var known []string
		for _, s := range specs {
			known = append(known, id+"."+s.Key)
		}
		message := "unknown key " + param.Quote(p.key)
		if near := param.Nearest(name, param.Keys(specs)); near != "" {
			message += " (did you mean " + id + "." + near + "?)"
		}
		return &param.Error{Key: shortKey(p.key), Cause: param.ErrUnknown, Message: message + "; choose from " + strings.Join(known, ", ")}
	}
	return withPrefix(id, spec.Check(p.value))
}

// withPrefix gives the fault of a method's parameter the key that the experiment string has for it.
func withPrefix(id string, err error) error {
	var fault *param.Error
	if errors.As(err, &fault) && fault.Key != "" {
		return &param.Error{Key: id + "." + fault.Key, Message: fault.Message, Column: fault.Column, Cause: fault.Cause}
	}
	return err
}

func (v *variant) chooseMethods() error {
	ids := v.catalog.methodIDs(v.text)
	if len(ids) == 0 {
		return &param.Error{Key: "methods", Message: "name at least one method, as in methods=grads,agraal"}
	}
	for i, id := range ids {
		method, err := v.catalog.findMethod("methods", id)
		if err != nil {
			return err
		}
		if slices.Contains(ids[:i], id) {
			return &param.Error{Key: "methods", Message: id + " is listed twice; to race it at several settings use a sweep, as in sweep=grads.mu:0.2,0.7"}
		}
		given := param.Values{}
		for _, p := range v.text.pairs {
			if name, ok := strings.CutPrefix(p.key, id+"."); ok {
				given[name] = p.value
			}
		}
		shared := v.common.Has(stepParam.Key)
		follows := shared && method.FixedStep && !given.Has(stepParam.Key)
		if follows {
			given[stepParam.Key] = v.common[stepParam.Key]
		}
		values, err := param.Resolve(MethodParams(method), given)
		if err != nil {
			return withPrefix(id, err)
		}
		v.methods = append(v.methods, methodChoice{method, values, shared && !follows})
	}
	return nil
}

// problemKey is the same for variants that, given the same seed, have the same problem.
func (v *variant) problemKey() string {
	key := v.problem.ID + v.dataKey()
	for _, spec := range v.problem.Params {
		key += strconv.Quote(v.own[spec.Key])
	}
	for _, let := range v.lets {
		key += let.Key + strconv.Quote(let.Value)
	}
	if v.problem.Typed {
		key += strconv.Itoa(v.input().Dim)
	}
	return key
}

// input returns what the problem is built from, but for its seed and data.
func (v *variant) input() problems.Input {
	in := problems.Input{Values: v.own}
	if n := len(v.common.List("start")); n > 1 {
		in.Dim = n
	}
	return in
}

// solverTol returns the tolerance as the solver takes it, where 0 is that none was given.
func (v *variant) solverTol() float64 {
	if v.common.Has("tol") {
		return cmp.Or(v.tol(), solver.NoTolerance)
	}
	return v.problem.Tol
}

// tol returns the tolerance as the string has it, where 0 is none.
func (v *variant) tol() float64 {
	switch {
	case v.common.Has("tol"):
		return v.common.Float("tol")
	case v.problem.Tol > 0:
		return v.problem.Tol
	}
	return solver.DefaultTol
}

func (v *variant) maxIter(m methodChoice) int {
	if m.values.Has("maxiter") {
		return m.values.Int("maxiter")
	}
	return v.common.Int("maxiter")
}

// settingsOf lists the values that specs describe, in their order.
func settingsOf(specs []param.Spec, values param.Values) []Setting {
	var list []Setting
	for _, spec := range specs {
		if values.Has(spec.Key) {
			list = append(list, Setting{spec.Key, values[spec.Key]})
		}
	}
	return list
}
