package main

import (
	"bufio"
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"slices"
	"strconv"
	"time"

	"github.com/aurea-vi/aurea/internal/pagetest"
)

const fitRows, fitMeasurements = 100_000, 20

// A fitCase is a table, and the estimators of scikit-learn of which the quicker is its baseline.
type fitCase struct {
	name           string
	classes, words bool
	estimators     []string
}

func fits(r *rig) string {
	regressors, classifiers := []string{"LinearRegression", "Lasso"}, []string{"lbfgs", "liblinear"}
	solve, versions := r.build(pagetest.Root(r), "./cmd/aurea-solve"), ""
	t := newTable("100,000 rows", "`fit`", "pandas and scikit-learn", "Ratio", "Target", "RMSE or accuracy of each", "Time and peak memory for 10× the rows", "Target")
	for _, c := range []fitCase{
		{"A number, from numbers", false, false, regressors}, {"The same, with categories", false, true, regressors},
		{"A class, from numbers", true, false, classifiers}, {"The same, with categories", true, true, classifiers},
	} {
		var ours [2]fitted
		var sizes []func() float64
		for k, rows := range []int{fitRows, 10 * fitRows} {
			path := r.scratch("table" + strconv.Itoa(k) + ".csv")
			r.check(c.write(path, rows))
			sizes = append(sizes, func() float64 { return ours[k].run(r, solve, path) })
		}
		// With no baseline in between: a virtual machine may give idle memory back to its host, and be slow to get it again.
		bySize := bestOf(5, sizes...)
		timers := []func() float64{sizes[0]}
		qualities := make([]float64, len(c.estimators))
		for k, estimator := range c.estimators {
			timers = append(timers, func() float64 {
				var theirs struct {
					Seconds, Quality float64
					Versions         string
				}
				r.decode(r.output(r.numpy("bench/baseline/fit.py", r.scratch("table0.csv"), estimator, fmt.Sprint(ours[0].gamma))), &theirs)
				qualities[k], versions = theirs.Quality, theirs.Versions
				return theirs.Seconds
			})
		}
		best := bestOf(5, timers...)
		quicker := slices.Index(best[1:], slices.Min(best[1:]))
		ratio, target := atMost(best[0]/best[1+quicker], 1)
		slower, larger := bySize[1]/bySize[0], ours[1].peak/ours[0].peak
		_, growth := atMost(max(slower, larger), 12)
		t.row(c.name, duration(best[0])+", "+megabytes(ours[0].peak), duration(best[1+quicker])+", `"+c.estimators[quicker]+"`", ratio, target,
			fmt.Sprintf("%.4g, %.4g", ours[0].quality, qualities[quicker]), times(slower)+", "+times(larger), growth)
	}
	return t.String() + "\nWith " + versions + ".\n"
}

// fitted is what a run of the terminal found, and its peak of memory in bytes.
type fitted struct{ gamma, quality, peak float64 }

// run returns the seconds of the whole process.
func (f *fitted) run(r *rig, solve, path string) float64 {
	cmd, began := r.command(solve, "-json", "data="+path, "label=y"), time.Now()
	output := r.output(cmd) // which fails unless the run converged
	seconds := time.Since(began).Seconds()
	var result struct {
		Runs [1]struct{ Measures map[string]float64 }
	}
	r.decode(output, &result)
	m := result.Runs[0].Measures
	*f = fitted{m["γ"], m["RMSE"] + m["training accuracy"], peakMemory(cmd.ProcessState)}
	return seconds
}

// write draws correlated measurements in units from 0.01 to 100,000, far from their origins, of which half bear on y.
func (c fitCase) write(path string, rows int) error {
	file, err := os.Create(path)
	if err != nil {
		return err
	}
	w, random := bufio.NewWriter(file), rand.New(rand.NewPCG(1, 2))
	var line []byte
	for j := range fitMeasurements {
		line = fmt.Appendf(line, "x%d,", j+1)
	}
	if c.words {
		line = append(line, "member,region,"...)
	}
	line = append(line, "y\n"...)
	for range rows {
		_, _ = w.Write(line) // Flush reports it
		line = line[:0]
		z, v := 0.0, random.NormFloat64()
		for j := range fitMeasurements {
			v = 0.6*v + 0.8*random.NormFloat64()
			z += v * []float64{0.8, 0, -0.5, 0}[j%4]
			line = append(strconv.AppendFloat(line, (v+float64(j))*math.Pow10(j%8-2), 'f', 7-j%8, 64), ',')
		}
		if member, region := random.IntN(2), random.IntN(5); c.words {
			z += float64(member) - 0.25*float64(region)
			line = fmt.Appendf(line, "%s,%s,", []string{"no", "yes"}[member], []string{"north", "south", "east", "west", "centre"}[region])
		}
		if !c.classes {
			line = fmt.Appendf(line, "%.2f\n", 5000+300*(z+random.NormFloat64()))
		} else if random.Float64() < 1/(1+math.Exp(-z)) {
			line = append(line, "1\n"...)
		} else {
			line = append(line, "0\n"...)
		}
	}
	_, _ = w.Write(line)
	if err := w.Flush(); err != nil {
		return err
	}
	return file.Close()
}
