package formula

import "math"

// careful evaluates a graph slowly, in wide numbers. It also knows how fast each node moves with x,
// which tells it where 0·∞ is 0.
type careful struct {
	nodes   []node
	edges   []edge
	results []result
}

// result is what is known of a node at a point.
type result struct {
	wide
	// A move h of x changes a finite node by O(|h|^order), but for logarithms; 0 says nothing.
	// An infinite node has the order 0 if it is as mild as a logarithm, −1 if it is a pole, and −∞ otherwise.
	order   float64
	adjoint wide
	reached bool // by the chain rule
}

func newCareful(g graph) careful { return careful{g.nodes, g.edges, make([]result, len(g.nodes))} }

func (c *careful) value(r ref) float64 { return c.results[r].float() }

func (c *careful) run(x []float64) {
	for i, n := range c.nodes {
		r := &c.results[i]
		switch n.op {
		case opNumber:
			if *r = (result{wide: widen(n.number), order: math.Inf(1)}); r.isInf() {
				r.order = math.Inf(-1)
			}
		case opLoad:
			*r = result{wide: widen(x[n.a]), order: 1}
		default:
			a, b := &c.results[n.a], &c.results[n.b]
			if n.op == opMul && (a.tames(b) || b.tames(a)) {
				*r = result{order: a.order + b.order}
			} else if *r = (result{wide: calculateWide(n.op, a.wide, b.wide)}); r.isInf() {
				r.order = infiniteOrder(n.op, a, b)
			} else {
				r.order = finiteOrder(n.op, a, b, r.wide)
			}
		}
	}
}

func (r *result) logarithmic() bool { return r.isInf() && r.order == 0 }

// tames reports whether the product with other is 0·log 0.
func (r *result) tames(other *result) bool { return r.isZero() && r.order > 0 && other.logarithmic() }

func infiniteOrder(op opcode, a, b *result) float64 {
	switch {
	case op == opLog && (a.isZero() && a.order > 0 || a.isInf() && a.order >= -1):
		return 0
	case op == opDiv && b.isZero() && b.order > 0:
		return min(-1, a.order)
	case !a.isInf() && !b.isInf(), op == opPow && b.isInf(), op == opDiv && b.isZero(), op == opExp, op == opSinh, op == opCosh:
		return math.Inf(-1)
	}
	return min(0, a.order, b.order)
}

func finiteOrder(op opcode, a, b *result, value wide) float64 {
	switch {
	case (op == opMin || op == opMax) && a.wide != b.wide:
		if value == a.wide {
			return a.order
		}
		return b.order
	case a.isInf() || b.isInf() || min(a.order, b.order) == 0 && op != opMul:
		return 0
	case op == opMul && a.isZero() && b.isZero():
		return a.order + b.order
	case op == opMul && b.isZero():
		return b.order
	case !a.isZero():
	case op == opMul || op == opDiv:
		return a.order
	case op == opSqrt:
		return a.order / 2
	case op == opRoot:
		return a.order / b.float()
	case op == opSign || op == opPow && b.isZero():
		return 0
	case op == opPow:
		return a.order * b.float()
	}
	return min(a.order, b.order)
}

// gradient writes the derivatives of f by the unknowns. It follows run.
func (c *careful) gradient(dst []float64, f ref) {
	c.results[f].adjoint, c.results[f].reached = widen(1), true
	for _, e := range c.edges {
		from, to, slope := &c.results[e.node], &c.results[e.operand], c.results[e.slope].wide
		op := c.nodes[e.node].op
		passedOver := slope.isZero() && (op == opMin || op == opMax || op == opMul && to.logarithmic())
		if from.reached && !from.negligible() && !passedOver {
			to.adjoint, to.reached = to.adjoint.plus(from.adjoint.times(slope)), true
		}
	}
	clear(dst)
	for i, n := range c.nodes {
		if n.op == opLoad {
			dst[n.a] = c.results[i].adjoint.float()
		}
	}
}

// negligible reports whether a node adds nothing to the gradient, whatever the slopes beneath it: it moves
// less than any multiple of x does, as ‖x‖² at 0, or no more than x while f has the slope 0 in it.
func (r *result) negligible() bool {
	const rounding = 1e-9
	return finite(r.adjoint.fraction) && r.order > 1+rounding || r.adjoint.isZero() && r.order > 1-rounding
}
