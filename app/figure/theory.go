package figure

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/aurea-vi/aurea/app/plot"
	"github.com/aurea-vi/aurea/solver/experiment"
)

// mostAnnotated is the number of lines beyond which guides would only clutter a plot.
const mostAnnotated = 5

// addTheory adds what the runs are to be held against.
func (q quantity) addTheory(c *chart, report *experiment.Report) {
	if tol := sharedTolerance(report); q == residual && tol > 0 {
		c.rules = append(c.rules, rule{tol, "tolerance"})
	}
	for i := range c.series {
		line := &c.series[i]
		if len(line.runs) > 1 {
			continue
		}
		run := line.runs[0]
		switch {
		case q == energy:
			line.marked = run.Trace.EnergyApplies
		case len(c.series) > mostAnnotated:
		case q == stepSize && run.StepFloor > 0:
			if floor := (rule{run.StepFloor, "GRADS’s floor min(λ₀, μ/L)"}); !slices.Contains(c.rules, floor) {
				c.rules = append(c.rules, floor)
			}
		case run.DecayKey != "" && q == distance:
			c.addPowerGuide(line, 1, "the paper’s estimate nᵖ⁻¹")
		case run.DecayKey != "" && q == residual && run.Trace.Distance == nil:
			c.addPowerGuide(line, 0.5, "the paper’s estimate √(nᵖ⁻¹)")
		case q == residual && hasRate(run):
			c.addRate(line)
		}
	}
	if slices.ContainsFunc(c.series, func(line series) bool { return line.marked != nil }) {
		text := "proved here: Eₙ₊₁ ≤ Eₙ"
		if !slices.ContainsFunc(c.series, func(line series) bool { return slices.Contains(line.marked, 1) }) {
			c.remark("its fall is proved at none of these steps")
			return
		}
		c.key = append(c.key, keyEntry{text, plot.Block, markedSample})
	}
}

// addRates draws the rates that view.guides asks for, from the top of the lines' first step.
func (q quantity) addRates(c *chart) {
	asked, longest, top := c.options.Guides, &c.series[0], 0.0
	if asked == "" && q == gap {
		asked = "1/n,1/sqrt(n)"
	}
	for i := range c.series {
		line := &c.series[i]
		if len(line.y) > 1 && plot.Finite(line.y[1]) {
			top = max(top, line.y[1])
		}
		if line.n[len(line.n)-1] > longest.n[len(longest.n)-1] {
			longest = line
		}
	}
	for _, rate := range strings.Split(asked, ",") {
		power, label := -1.0, strings.TrimSpace(rate)
		if label == "1/sqrt(n)" {
			power, label = -0.5, "1/√n"
		}
		if top > 0 && (power != -1 || label == "1/n") {
			c.guides = append(c.guides, guide{along: longest, label: label, at: func(n float64) float64 { return top * math.Pow(n, power) }})
		}
	}
}

func hasRate(run *experiment.RunReport) bool { return run.Rate > 0 && run.Rate < 1 }

// rateText writes q with enough decimals to show how far it is from 1.
func rateText(q float64) string {
	return plot.Number(q, int(plot.Clamp(2-math.Log10(1-q), 2, 12)))
}

// addRate draws the fit C·qⁿ along the whole run, so that one sees where it begins to hold.
func (c *chart) addRate(line *series) {
	run := line.runs[0]
	slope := math.Log(run.Rate)
	sum, count := 0.0, 0.0
	later := run.Trace.Index(run.Iterations / 2)
	for i := max(later, 0); i < len(line.y); i += 1 + (len(line.y)-later)/50 {
		if v := math.Log(line.y[i]); plot.Finite(v) {
			sum, count = sum+v-slope*line.n[i], count+1
		}
	}
	if count == 0 || len(line.y) < 2 {
		return
	}
	fit := guide{along: line, at: func(n float64) float64 { return math.Exp(sum/count + slope*n) }}
	// A fit that holds from the start would lie hidden under its run.
	if ratio := fit.at(line.n[1]) / line.y[1]; ratio > 3 || ratio < 1.0/3 {
		if !slices.ContainsFunc(c.guides, func(g guide) bool { return g.label == "" }) {
			c.key = append(c.key, keyEntry{"fitted rate", plot.Line, fitPen})
		}
		c.guides = append(c.guides, fit)
	}
	if line.note == "" {
		line.note = "rate " + rateText(run.Rate)
	}
}

// addPowerGuide draws C·n^(power·(p−1)), with the least C that keeps it above the run.
func (c *chart) addPowerGuide(line *series, power float64, label string) {
	p, err := strconv.ParseFloat(line.runs[0].Param(line.runs[0].DecayKey), 64)
	if err != nil || p >= 1 {
		return
	}
	exponent := power * (p - 1)
	var constants plot.Extent
	for i, n := range line.n {
		if n >= 1 {
			constants.Add(line.y[i] * math.Exp(-exponent*math.Log(n)))
		}
	}
	if constants.Max > 0 && line.runs[0].Status != diverged {
		c.guides = append(c.guides, guide{
			along: line, label: label + ", p = " + plot.Number(p, 3),
			at: func(n float64) float64 { return constants.Max * math.Pow(n, exponent) },
		})
	}
}

// theoryInWords returns the sentence, if any, that says what addTheory draws for a run.
func (q quantity) theoryInWords(run *experiment.RunReport) string {
	switch {
	case q == residual && hasRate(run):
		return " Its fitted rate is " + rateText(run.Rate) + " a step."
	case q == stepSize && run.StepFloor > 0:
		return " Its step cannot fall below " + plot.Number(run.StepFloor, 3) + "."
	case q == energy && run.Trace.EnergyApplies != nil:
		applies := 0
		for _, v := range run.Trace.EnergyApplies {
			if v == 1 {
				applies++
			}
		}
		return " The descent inequality applies at " + plot.Count(applies) + " of the " + plot.Counted(run.Trace.Len()-1, "step") + " shown."
	}
	return ""
}
