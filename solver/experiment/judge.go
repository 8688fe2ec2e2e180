package experiment

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/aurea-vi/aurea/internal/phrase"
	"github.com/aurea-vi/aurea/internal/sorting"
	"github.com/aurea-vi/aurea/solver"
	"github.com/aurea-vi/aurea/solver/problems"
)

// Judge says in a sentence or two who wins a sweep, or a race over seeds, or that there is a tie, or why
// no winner can be named. Its argument is that of [Report.Cost]. It returns "" if nothing is compared.
//
// Only runs on the same problems compete. So where a sweep changes the problem, the start or the
// tolerance, the methods compete at each of its values. Of a suite it gives [Performance.Verdict].
func (r *Report) Judge(cost string) string {
	if r.SweepKey == "" && r.Seeds < 2 {
		return ""
	}
	// The cheapest penalty for one method is the one that fits nothing.
	if span := r.Problem.Range; span != nil && span.Key == r.SweepKey && len(r.Runs) == len(r.SweepValues) {
		return ""
	}
	// Of a network's closures and tolls one asks the travel cost, which the cost of solving would be taken for.
	if r.Problem.InRounds && r.SweepKey != "" && methodOf(r.SweepKey) == "" && r.SweepKey != "methods" && len(r.Runs) == len(r.SweepValues) {
		return ""
	}
	if r.IsSuite() && r.Missing() == "" {
		return r.Performance(cost).Verdict()
	}
	j := judge{r, r.Cost(cost)}
	entrants := j.entrants()
	switch missing := r.Missing(); {
	case len(entrants) < 2 && missing == "":
		return ""
	case len(entrants) < 2:
		return missing + "."
	case missing != "":
		return "No winner can be named: " + missing + "."
	case r.Seeds > 1:
		return strings.TrimSpace(j.contests(entrants) + " Costs are medians of " + phrase.Count(r.Seeds, "seed") + ".")
	}
	return j.contests(entrants)
}

// Missing says how many runs have no verdict, as in "7 of 25 runs were stopped before they ended". It returns "" if all have one.
func (r *Report) Missing() string {
	all, missing := 0, 0
	for i := range r.Runs {
		if run := &r.Runs[i]; !run.Repeat {
			if all++; !run.Decided() {
				missing++
			}
		}
	}
	share := phrase.Whole(missing) + " of " + phrase.Count(all, "run")
	switch {
	case missing == 0:
		return ""
	case !r.Done && missing == 1:
		return share + " has yet to end"
	case !r.Done:
		return share + " have yet to end"
	case missing == 1:
		return share + " was stopped before it ended"
	}
	return share + " were stopped before they ended"
}

type judge struct {
	*Report
	cost Cost
}

// An entrant is one method at one setting.
type entrant struct {
	Tally
	run    *RunReport // of the first seed
	place  int        // among the report's pools
	solved bool       // every run converged
}

func (e entrant) name() string { return e.run.Name }

// setting returns the swept value, as in "μ = 0.2".
func (e entrant) setting() string { return strings.TrimPrefix(e.run.Label, e.run.Name+", ") }

func (e entrant) fullName() string {
	if e.run.Label == e.run.Name {
		return e.run.Name
	}
	return e.run.Name + " (" + e.setting() + ")"
}

// entrants returns the pools of the methods that apply. A sweep of lists of methods may name one twice.
func (j judge) entrants() []entrant {
	var all []entrant
	for place, runs := range j.Pools() {
		applies := slices.ContainsFunc(runs, func(run *RunReport) bool { return run.Status != string(solver.NotApplicable) })
		if applies && (all == nil || all[len(all)-1].run.Label != runs[0].Label) {
			unsolved := slices.ContainsFunc(runs, func(run *RunReport) bool { return !run.Converged() })
			all = append(all, entrant{j.cost.Tally(runs), runs[0], place, !unsolved})
		}
	}
	return all
}

// contests ranks those entrants against each other that had the same task.
func (j judge) contests(entrants []entrant) string {
	swept := methodOf(j.SweepKey)
	if i := slices.IndexFunc(entrants, func(e entrant) bool { return e.run.Heeds(j.SweepKey) }); i >= 0 && j.SweepsSteps() {
		swept = entrants[i].run.Method
	}
	own := slices.DeleteFunc(slices.Clone(entrants), func(e entrant) bool { return e.run.Method != cmp.Or(swept, entrants[0].run.Method) })
	sameTask := j.SweepKey == "" || j.SweepKey == "methods" || swept != ""
	if !sameTask && len(own) < len(entrants) {
		return j.atEachValue(entrants)
	}
	var sentences []string
	if len(own) > 1 && !problems.IsLet(j.SweepKey) { // of a parameter one asks the answer, and not the cost
		settings := j.rank(own, entrant.setting)
		if !sameTask { // an easier problem is no winner
			settings.verb = " costs least"
		}
		sentences = append(sentences, "For "+own[0].run.Name+", "+settings.inFull()+".")
	}
	if len(own) < len(entrants) {
		sentences = append(sentences, "Among the methods, "+j.rank(entrants, entrant.fullName).inFull()+".")
	}
	return strings.Join(sentences, " ")
}

// atEachValue ranks the methods at each value of the sweep, and puts together the values with the same outcome.
func (j judge) atEachValue(entrants []entrant) string {
	const mostOutcomes = 4
	var outcomes, sentences []string
	places, left := map[string][]string{}, len(j.SweepValues)
	for index := range j.SweepValues {
		here := slices.DeleteFunc(slices.Clone(entrants), func(e entrant) bool { return e.run.SweepIndex != index })
		if len(here) == 0 {
			continue
		}
		outcome := j.rank(here, entrant.name).inShort()
		if places[outcome] == nil {
			outcomes = append(outcomes, outcome)
		}
		places[outcome] = append(places[outcome], here[0].setting())
	}
	if len(places[outcomes[0]]) == left {
		return "At every value of the sweep, " + outcomes[0] + "."
	}
	for _, outcome := range outcomes[:min(len(outcomes), mostOutcomes)] {
		sentences, left = append(sentences, "At "+list(places[outcome])+", "+outcome+"."), left-len(places[outcome])
	}
	if left > 0 {
		sentences = append(sentences, "The outcome differs at "+phrase.Count(left, "other value")+".")
	}
	return strings.Join(sentences, " ")
}

// A ranking is the outcome of one contest.
type ranking struct {
	judge
	order  []entrant // the cheapest first
	name   func(entrant) string
	level  []entrant // the cheapest, and those that tie with it
	unfair string    // why no winner is named
	verb   string
}

func (j judge) rank(entrants []entrant, name func(entrant) string) ranking {
	order := slices.Clone(entrants)
	sorting.Stable(order, func(a, b entrant) int {
		return cmp.Or(cmp.Compare(a.Median, b.Median), cmp.Compare(a.AtLeast, b.AtLeast))
	})
	best := order[0]
	k := ranking{judge: j, order: order, name: name, level: order[:1:1], verb: " wins"}
	for _, e := range order[1:] {
		switch byResidual := j.cost == residualCost; {
		case byResidual && e.run.MaxIter != best.run.MaxIter && !strings.HasSuffix(j.SweepKey, "maxiter"):
			k.unfair = cmp.Or(k.unfair, name(best)+" and "+name(e)+" were allowed different numbers of iterations")
		case best.Ties(e.Tally), byResidual && best.solved && e.solved && j.SweepKey != "tol": // the tolerance stopped both
			k.level = append(k.level, e)
		case !best.Beats(e.Tally):
			k.unfair = cmp.Or(k.unfair, "a limit ended runs too soon to rank "+name(best)+" against "+name(e))
		}
	}
	if math.IsInf(best.Median, 1) {
		k.unfair = "each failed to converge"
		if j.Seeds > 1 {
			k.unfair += " on at least half of the seeds"
		}
	}
	return k
}

func (k ranking) inShort() string {
	switch {
	case k.unfair != "":
		return "no winner can be named: " + k.unfair
	case len(k.order) == 1:
		return "only " + k.name(k.order[0]) + " applies"
	case len(k.level) == 1:
		return k.name(k.level[0]) + k.verb
	}
	// In the report's order, so that a tie reads the same whoever is a little ahead.
	var names []string
	for _, e := range sorting.Stable(slices.Clone(k.level), func(a, b entrant) int { return cmp.Compare(a.place, b.place) }) {
		names = append(names, k.name(e))
	}
	return list(names) + " tie"
}

// inFull adds the numbers.
func (k ranking) inFull() string {
	if k.unfair != "" {
		return k.inShort()
	}
	amounts := k.cost.amount(k.level[0].Median)
	if last := k.cost.amount(k.level[len(k.level)-1].Median); last != amounts {
		amounts += " to " + last
	}
	text := k.inShort() + ", with " + k.cost.inWords(amounts)
	if next := k.order[1]; len(k.level) == 1 && next.Median < math.Inf(1) {
		text += " against " + k.cost.amount(next.Median) + " for " + k.name(next)
	} else if len(k.level) == 1 && k.Seeds < 2 {
		text += "; the rest failed to converge"
	}
	if i := slices.IndexFunc(k.level, func(e entrant) bool { return e.Failed > 0 }); i >= 0 {
		text += ", though " + k.name(k.level[i]) + " failed on " + phrase.Count(k.level[i].Failed, "seed")
	}
	return text
}

func (c Cost) amount(v float64) string {
	if c == "time" || c == residualCost {
		return phrase.Short(v)
	}
	whole, half := math.Modf(v)
	return phrase.Whole(int(whole)) + strconv.FormatFloat(half, 'f', -1, 64)[1:]
}

func (c Cost) inWords(amount string) string {
	count := 2
	if amount == "1" {
		count = 1
	}
	switch c {
	case residualCost:
		return "a last residual of " + amount
	case "iterations":
		return amount + " " + phrase.Noun(count, "iteration")
	case "time":
		return amount + " s"
	}
	return amount + " " + phrase.Noun(count, "value") + " of F"
}

// list writes "a, b and c", and counts those beyond the first few.
func list(names []string) string { return phrase.Listed(names, 5) }
