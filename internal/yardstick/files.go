package yardstick

import (
	"encoding/json"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"strings"

	"gonum.org/v1/gonum/mat"

	"github.com/aurea-vi/aurea/solver"
	"github.com/aurea-vi/aurea/solver/param"
	"github.com/aurea-vi/aurea/solver/problems"
	"github.com/aurea-vi/aurea/solver/prox"
)

// Read returns a case for each JSON file of the folder, in the order of their names.
// The error is [os.ErrNotExist] if the folder is absent.
func Read(folder string) ([]Case, error) {
	entries, err := os.ReadDir(folder)
	if err != nil {
		return nil, err
	}
	var cases []Case
	for _, entry := range entries {
		name, ok := strings.CutSuffix(entry.Name(), ".json")
		if !ok {
			continue
		}
		c, err := readCase(filepath.Join(folder, entry.Name()))
		if err != nil {
			return nil, fmt.Errorf("%s: %w", entry.Name(), err)
		}
		c.Name = name
		cases = append(cases, c)
	}
	return cases, nil
}

func readCase(path string) (Case, error) {
	var file struct {
		Lower, Upper       []*float64
		Start, Q, Solution []float64
		F                  []string
		M                  struct {
			Rows, Cols []int
			Values     []float64
		}
	}
	content, err := os.ReadFile(path)
	if err != nil {
		return Case{}, err
	}
	if err := json.Unmarshal(content, &file); err != nil {
		return Case{}, err
	}
	c := Case{Start: file.Start, Lower: ends(file.Lower, -1), Upper: ends(file.Upper, 1), Formulas: file.F, Solution: file.Solution}
	if file.F != nil {
		custom, _ := problems.Lookup("custom")
		instance, err := custom.Build(problems.Input{Values: param.Values{"F": strings.Join(file.F, ","), "g": c.box()}, Seed: 1})
		c.Problem = instance.Problem
		return c, err
	}
	c.M, c.Q = mat.NewDense(len(file.Q), len(file.Q), nil), file.Q
	for k, v := range file.M.Values {
		c.M.RawRowView(file.M.Rows[k])[file.M.Cols[k]] += v
	}
	c.Problem = solver.Affine(c.M, c.Q, prox.BoxEach(c.Lower, c.Upper))
	return c, nil
}

// ends reads null as the infinity of the given sign.
func ends(given []*float64, sign int) []float64 {
	values := make([]float64, len(given))
	for i, end := range given {
		if values[i] = math.Inf(sign); end != nil {
			values[i] = *end
		}
	}
	return values
}
