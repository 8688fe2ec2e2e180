package experiment

import (
	"errors"
	"slices"
	"strconv"
	"strings"

	"github.com/aurea-vi/aurea/solver/param"
	"github.com/aurea-vi/aurea/solver/problems"
)

// Experiment is an experiment string whose keys and values have been checked. It never changes,
// and may be started many times.
type Experiment struct {
	catalog     Catalog
	text        Text
	sweepKey    string
	sweepValues []string
	seeds       []uint64   // nil without the key seeds
	variants    []*variant // one for each sweep value, or one in all
	warnings    []string
}

// Parse reads and checks an experiment string, or a whole link. Its errors are *param.Error, with
// the key as the string has it, such as "grads.mu". Faults that show only when the problem is
// built, as in a data file or the key g, come from [Experiment.Start].
func Parse(s string) (*Experiment, error) { return Catalog{}.Parse(s) }

// Parse is [Parse] with the methods and problems of c.
func (c Catalog) Parse(s string) (*Experiment, error) {
	text, err := ParseText(s)
	if err != nil {
		return nil, err
	}
	c = c.With(text)
	e := &Experiment{catalog: c, text: text, warnings: c.ViewWarnings(text)}
	given := c.Canonical(text.WithoutView())
	expanded := given.Expanded()
	if e.sweepKey, e.sweepValues, err = parseSweep(expanded.Get("sweep")); err != nil {
		return nil, err
	}
	if IsMethodText(e.sweepKey) && c.typesMethods() {
		return nil, &param.Error{Key: "sweep", Message: "a method's text cannot be swept; give each text a name, and list the names in methods"}
	}
	if e.seeds, err = parseSeeds(expanded.Get("seeds")); err != nil {
		return nil, err
	}
	if e.sweepKey == "seed" && e.seeds != nil {
		return nil, &param.Error{Key: "sweep", Message: "seeds already varies the seed; sweep another key"}
	}
	if least := len(e.sweepValues) * len(e.seeds); least > MaxRuns {
		return nil, tooManyRuns("seeds", strconv.Itoa(least)+" runs of each method")
	}
	if err = e.checkInstances(given, expanded); err != nil {
		return nil, err
	}
	if err = e.makeVariants(given); err != nil {
		return nil, err
	}
	if runs := e.Runs(); runs > MaxRuns {
		key := "sweep"
		if e.seeds != nil {
			key = "seeds"
		}
		return nil, tooManyRuns(key, strconv.Itoa(runs)+" runs")
	}
	if err = e.checkSizes(); err != nil {
		return nil, err
	}
	e.warnOfIdleKeys(given)
	return e, nil
}

func (e *Experiment) makeVariants(given Text) error {
	if e.sweepKey == "" {
		v, err := e.catalog.newVariant(given)
		e.variants = []*variant{v}
		return err
	}
	for i, value := range e.sweepValues {
		v, err := e.catalog.newVariant(e.catalog.Canonical(given.With(e.sweepKey, value)))
		if err != nil {
			return e.blameSweep(i, err)
		}
		e.variants = append(e.variants, v)
	}
	if id := e.catalog.methodOf(e.sweepKey); id != "" && !e.runsMethod(id) {
		return &param.Error{Key: "sweep", Message: e.sweepKey + " would change nothing, since " + id + " is not among the methods"}
	}
	if e.sweepKey == stepParam.Key && e.stepIsIdle() {
		return &param.Error{Key: "sweep", Message: "step would change nothing, since " + noFollower}
	}
	return nil
}

// blameSweep moves a fault of the swept key to the key sweep, where its values are written. The index is that of the value.
func (e *Experiment) blameSweep(index int, err error) error {
	var fault *param.Error
	if errors.As(err, &fault) && e.sweepKey != "" && fault.Key == e.sweepKey {
		return &param.Error{Key: "sweep", Message: fault.Error(), Cause: fault.Cause}
	}
	return e.blameInstance(index, err)
}

// methodOf returns the id of the method that a key belongs to, or "" for any other key.
func methodOf(key string) string {
	if id, typed := strings.CutPrefix(key, MethodPrefix); typed {
		return id
	} else if id, _, found := strings.Cut(key, "."); found && !problems.IsLet(key) {
		return id
	}
	return ""
}

func (e *Experiment) runsMethod(id string) bool {
	return slices.ContainsFunc(e.variants, func(v *variant) bool {
		return slices.ContainsFunc(v.methods, func(m methodChoice) bool { return m.info.ID == id })
	})
}

const noFollower = "each method adapts its step, or is given one of its own"

// stepIsIdle reports whether the common step is given, and no method takes it.
func (e *Experiment) stepIsIdle() bool {
	return !slices.ContainsFunc(e.variants, func(v *variant) bool {
		return !v.common.Has(stepParam.Key) || slices.ContainsFunc(v.methods, func(m methodChoice) bool { return !m.ownStep })
	})
}

// warnOfIdleKeys points out keys that are valid but cannot do what their author meant.
func (e *Experiment) warnOfIdleKeys(given Text) {
	for _, p := range given.pairs {
		if id := e.catalog.methodOf(p.key); id != "" && p.value != "" && !e.runsMethod(id) && !IsInstanceKey(p.key) {
			warning := p.key + " has no effect, since " + id + " is not among the methods."
			if IsMethodText(p.key) {
				warning = "The typed method " + id + " is kept but not run, since it is not among the methods."
			}
			e.warnings = append(e.warnings, warning)
		}
	}
	for _, method := range e.catalog.typed {
		if id := method.info.ID; isBuiltIn(id) && e.runsMethod(id) {
			e.warnings = append(e.warnings, id+" is here the text of "+MethodPrefix+id+", and not the built-in method of that name.")
		}
	}
	if e.stepIsIdle() {
		e.warnings = append(e.warnings, "step has no effect, since "+noFollower+".")
	}
	if seeds := given.Get("seeds"); len(e.seeds) == 1 && e.seeds[0] > 1 && !strings.Contains(seeds, "..") {
		seed := strconv.FormatUint(e.seeds[0], 10)
		e.warnings = append(e.warnings, "seeds="+seed+" is the one seed "+seed+"; for that many seeds, write seeds=1.."+seed+".")
	}
}

// Text returns the experiment's string as it was given, with its preset and the page's keys.
func (e *Experiment) Text() Text { return e.text }

// Runs returns the number of runs, sweeps and seeds included.
func (e *Experiment) Runs() int {
	runs := 0
	for _, v := range e.variants {
		runs += len(v.methods) * max(len(e.seeds), 1)
	}
	return runs
}

// seedsOf returns the seeds that a variant is run with.
func (e *Experiment) seedsOf(v *variant) []uint64 {
	if e.seeds != nil {
		return e.seeds
	}
	return []uint64{uint64(v.common.Float("seed"))}
}
