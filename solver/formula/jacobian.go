package formula

import "slices"

// jacobian holds the slope of each node by its operands, as further nodes of the operator's program.
type jacobian struct {
	program
	slopes [][2]ref

	adjoint []float64
	sweptBy []int32 // 1 more than the last row that met each node
	order   []ref
}

func newJacobian(nodes []node) *jacobian {
	g := graph{nodes: slices.Clone(nodes), known: map[node]ref{{}: zero, {number: 1}: one}}
	slopes := make([][2]ref, len(nodes))
	for i, n := range nodes {
		for side, operand := range [2]ref{n.a, n.b} {
			switch {
			case n.op <= opLoad || g.isNumber(operand):
			case n.op == opGate && side == 1:
				slopes[i][side] = g.apply(opGate, n.a, one)
			default:
				slopes[i][side] = g.partial(ref(i), side == 1)
			}
		}
	}
	return &jacobian{program: newProgram(g.nodes), slopes: slopes, adjoint: make([]float64, len(nodes)), sweptBy: make([]int32, len(nodes))}
}

// Jacobian calls add with ∂F[row]/∂x[column] at x, for each unknown that a row's formula has in it.
// At a kink that is the mean of the two slopes. Where F has no derivative, or one passes through
// numbers that a float64 cannot hold, it is not finite. Only the first call allocates.
func (o *Operator) Jacobian(x []float64, add func(row, column int, slope float64)) {
	if o.jacobian == nil {
		o.jacobian = newJacobian(o.nodes)
	}
	j := o.jacobian
	j.run(x)
	clear(j.sweptBy)
	for row, output := range o.outputs {
		j.gather(output, int32(row+1))
		j.adjoint[output] = 1
		for _, i := range slices.Backward(j.order) {
			n, adjoint := j.nodes[i], j.adjoint[i]
			if n.op == opLoad {
				add(row, int(n.a), adjoint)
			}
			for side, operand := range [2]ref{n.a, n.b} {
				// What a min or max passes over must not count, even with an infinite slope.
				if slope := j.slopes[i][side]; slope != zero && adjoint != 0 {
					j.adjoint[operand] += adjoint * j.registers[slope]
				}
			}
		}
	}
}

// gather lists the nodes that an output depends on, in the program's order, and clears their adjoints.
func (j *jacobian) gather(output ref, mark int32) {
	j.order = append(j.order[:0], output)
	for k := 0; k < len(j.order); k++ {
		i := j.order[k]
		j.adjoint[i] = 0
		for side, operand := range [2]ref{j.nodes[i].a, j.nodes[i].b} {
			if j.slopes[i][side] != zero && j.sweptBy[operand] != mark {
				j.sweptBy[operand], j.order = mark, append(j.order, operand)
			}
		}
	}
	slices.Sort(j.order)
}
