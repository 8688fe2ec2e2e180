// Package picture is how a problem says what its points look like. A picture is plain data, so that it
// can be copied from a worker, and a view is chosen by its shape alone.
package picture

import (
	"errors"
	"fmt"
)

// Picture has at most one shape. With none, a point is drawn as a value for each unknown.
type Picture struct {
	Bars    *Bars
	Players []Player // the point is these players' mixed strategies, one after another
	// Payoffs may go with two players: what the first pays or is paid, as its caption says, row by row.
	Payoffs  []float64
	Graph    *Graph
	Grid     *Grid
	Curve    bool // neighbouring unknowns are related, so a line through them means something
	Function *Function
	Fit      *Fit // may go with Bars
	Roads    *Roads
	Game     *Game // may go with Players, and for a tree stands alone
}

// Fit says that a point predicts one column of a table from the others.
type Fit struct {
	Label   string    // the column's name
	Guessed bool      // nobody has said that it is the one
	Classes [2]string // those labelled −1 and +1; empty where a number is predicted
}

// MostPredictions is the number of rows of which Predictions holds the values.
const MostPredictions = 2000

// Predictions sets what one point predicts against the table.
type Predictions struct {
	Counts            [2][2]int // of the rows, by actual and then predicted class
	Actual, Predicted []float64 // of a number; in a long table, of evenly spaced rows
}

// Function shows a point as a function u(t) on (0, 1). Its unknowns belong to evenly spaced inner points: see [Place].
type Function struct {
	Scale float64 // takes an unknown to the value of u, as √m does a coordinate in L²; 0 is 1
}

// Bars shows a point as a named bar for each unknown.
type Bars struct {
	Title string // such as "Firms’ outputs"
	Axis  string // what an unknown measures, such as "Output"
	Goal  string // what the problem calls a solution; empty is "solution"
	// Sparse says that most entries should be 0. The largest then come first, and the zeros are counted.
	Sparse bool
	// Undrawn is how many of the last unknowns have no bar, as an intercept has none.
	Undrawn int
	// Negligible is the size up to which an entry is drawn as 0.
	Negligible float64
}

// Player is one side of a game.
type Player struct {
	Symbol     string // such as "x"
	Caption    string // such as "Player x pays"
	Strategy   string // what one pure strategy is called, such as "row"
	Strategies int
}

// Check reports a picture that does not fit a problem with dim unknowns.
func (p Picture) Check(dim int) error {
	shapes, strategies := 0, 0
	for _, has := range [...]bool{p.Bars != nil, len(p.Players) > 0, p.Graph != nil, p.Grid != nil, p.Curve, p.Function != nil, p.Roads != nil} {
		if has {
			shapes++
		}
	}
	for i, player := range p.Players {
		if strategies += player.Strategies; player.Strategies < 1 {
			return fmt.Errorf("player %d of the picture has no strategy", i+1)
		}
	}
	switch {
	case shapes > 1:
		return errors.New("the picture has several shapes; give one")
	case len(p.Players) > 0 && strategies != dim:
		return fmt.Errorf("the strategies in the picture add up to %d, but the number of unknowns is %d", strategies, dim)
	case p.Payoffs != nil && (len(p.Players) != 2 || len(p.Payoffs) != p.Players[0].Strategies*p.Players[1].Strategies):
		return errors.New("the payoffs in the picture need two players, and one number for each pair of their strategies")
	case p.Bars != nil && (p.Bars.Undrawn < 0 || p.Bars.Undrawn >= dim):
		return errors.New("the picture leaves no unknown for its bars")
	case p.Graph != nil:
		return p.Graph.check(dim)
	case p.Grid != nil:
		return p.Grid.check(dim)
	case p.Roads != nil:
		return p.Roads.check(dim)
	case p.Game != nil:
		return p.Game.check(p, dim)
	}
	return nil
}
