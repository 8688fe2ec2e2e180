package main

import (
	"context"
	"fmt"
	"math"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"time"

	"github.com/aurea-vi/aurea/internal/pagetest"
	"github.com/aurea-vi/aurea/solver/dataset"
)

// The penalty and the optimum of a9a are those of testdata/reference/solutions.json.
const (
	a9aGamma   = 87.605
	a9aOptimum = 12123.594184051455
	accuracy   = 1e-8
)

// A trainer is a program that fits a9a until its own measure is within a tolerance.
type trainer struct {
	loosest      float64
	command      func(tol string) *exec.Cmd
	coefficients func(output string) []float64
}

func fileToOptimum(r *rig) string {
	path := filepath.Join(pagetest.Root(r), "..", "shared", "data", "a9a")
	data, err := dataset.Read(context.Background(), r.read(path), dataset.Classify, nil, nil)
	r.check(err)
	if _, err := exec.LookPath("liblinear-train"); err != nil {
		r.Fatalf("there is no liblinear-train; on Debian, install liblinear-tools")
	}
	solve, model := r.build(pagetest.Root(r), "./cmd/aurea-solve"), r.scratch("model")
	aurea := trainer{
		loosest: 10,
		command: func(tol string) *exec.Cmd {
			return r.command(solve, "-json", "problem=logistic", "data="+path, "methods=auto", "tol="+tol)
		},
		coefficients: func(output string) []float64 {
			var result struct{ Runs [1]struct{ X []float64 } }
			r.decode(output, &result)
			return result.Runs[0].X
		},
	}
	liblinear := trainer{
		loosest: 0.01,
		command: func(tol string) *exec.Cmd {
			return r.command("liblinear-train", "-q", "-s", "6", "-c", fmt.Sprint(1/a9aGamma), "-e", tol, path, model)
		},
		coefficients: func(string) []float64 {
			w, err := modelWeights(string(r.read(model)))
			r.check(err)
			return w
		},
	}

	theirs, ours := liblinear.tolerance(r, data), aurea.tolerance(r, data)
	const byDefault = "0.001"
	best := bestOf(9, liblinear.timer(r, theirs), aurea.timer(r, ours), aurea.timer(r, byDefault))
	t := newTable("a9a, from file to optimum", "Relative error", "Time", "Against LIBLINEAR", "Target")
	t.row("`liblinear-train -s 6 -e "+theirs+"`", fmt.Sprintf("%.0e", liblinear.excess(r, data, theirs)), duration(best[0]), "", "")
	ratio, target := atMost(best[1]/best[0], 3)
	t.row("`aurea-solve methods=auto tol="+ours+"`", fmt.Sprintf("%.0e", aurea.excess(r, data, ours)), duration(best[1]), ratio, target)
	t.row("the same with the default `tol="+byDefault+"`", fmt.Sprintf("%.0e", aurea.excess(r, data, byDefault)), duration(best[2]), times(best[2]/best[0]), "")
	return t.String()
}

// tolerance returns the loosest of 1, 0.5, 0.2, 0.1, … times t.loosest that reaches the accuracy.
func (t trainer) tolerance(r *rig, data *dataset.Dataset) string {
	for decade := range 8 {
		for _, share := range []float64{1, 0.5, 0.2} {
			tol := strconv.FormatFloat(t.loosest*share*math.Pow10(-decade), 'g', 3, 64)
			if t.excess(r, data, tol) <= accuracy {
				return tol
			}
		}
	}
	r.Fatalf("%s does not reach the optimum", t.command("…"))
	return ""
}

// excess returns the relative error of the objective. It trusts neither program's own account of it.
func (t trainer) excess(r *rig, data *dataset.Dataset, tol string) float64 {
	x := t.coefficients(r.output(t.command(tol)))
	if len(x) != data.A.Cols {
		r.Fatalf("%s gave %d coefficients for %d columns", t.command(tol), len(x), data.A.Cols)
	}
	objective := 0.0
	for i, label := range data.B {
		index, value := data.A.Row(i)
		z := 0.0
		for k, j := range index {
			z += value[k] * x[j]
		}
		objective += math.Log1p(math.Exp(-label * z))
	}
	for _, v := range x {
		objective += a9aGamma * math.Abs(v)
	}
	return math.Abs(objective/a9aOptimum - 1)
}

func (t trainer) timer(r *rig, tol string) func() float64 {
	return func() float64 {
		cmd, began := t.command(tol), time.Now()
		r.output(cmd)
		return time.Since(began).Seconds()
	}
}

// modelWeights reads the weights for the label +1 from a model file of LIBLINEAR, which holds those of its first label.
func modelWeights(model string) (weights []float64, err error) {
	head, body, _ := strings.Cut(model, "\nw\n")
	sign := 1.0
	if strings.Contains(head, "\nlabel -1") {
		sign = -1
	}
	for field := range strings.FieldsSeq(body) {
		w, err := strconv.ParseFloat(field, 64)
		if err != nil {
			return nil, fmt.Errorf("reading LIBLINEAR's model: %w", err)
		}
		weights = append(weights, sign*w)
	}
	return weights, nil
}
