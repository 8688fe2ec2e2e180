package formula

import "math"

// Every graph starts with these two numbers.
const (
	zero ref = iota
	one
)

// graph builds nodes, folding constants and storing each distinct node once.
type graph struct {
	nodes []node
	known map[node]ref
	edges []edge // of the gradient, in the order of its sweep
}

// edge is one link of the chain rule: slope is the derivative of a node by one of its operands.
type edge struct{ node, operand, slope ref }

func newGraph() graph {
	g := graph{known: map[node]ref{}}
	g.number(0)
	g.number(1)
	return g
}

func (g *graph) intern(n node) ref {
	r, ok := g.known[n]
	if !ok {
		r = ref(len(g.nodes))
		g.nodes, g.known[n] = append(g.nodes, n), r
	}
	return r
}

func (g *graph) number(v float64) ref { return g.intern(node{number: v}) }

func (g *graph) isNumber(r ref) bool { return g.nodes[r].op == opNumber }

// apply makes only those simplifications that hold for undefined operands too: 0·sqrt(x) stays as it is.
func (g *graph) apply(op opcode, a, b ref) ref {
	switch {
	case g.isNumber(a) && g.isNumber(b):
		return g.number(calculate(op, g.nodes[a].number, g.nodes[b].number))
	case b == zero && (op == opAdd || op == opSub), b == one && (op == opMul || op == opDiv || op == opPow):
		return a
	case a == zero && op == opAdd, a == one && (op == opMul || op == opGate):
		return b
	}
	return g.intern(node{op: op, a: a, b: b})
}

func (g *graph) call(op opcode, a ref) ref { return g.apply(op, a, zero) }
func (g *graph) negate(a ref) ref          { return g.apply(opSub, zero, a) }
func (g *graph) square(a ref) ref          { return g.apply(opMul, a, a) }

// gradient adds the derivatives of f by the x's and then the y's, in one backward sweep.
func (g *graph) gradient(f ref, xs, ys int) []ref {
	derivatives := make([]ref, xs+ys)
	adjoint := make([]ref, f+1)
	// live is 0 where a min or max passes over a node. Its slope must not count there, even an infinite one.
	live := make([]ref, f+1)
	adjoint[f], live[f] = one, one
	for i := f; i > one; i-- {
		n := g.nodes[i]
		if n.op == opNumber || adjoint[i] == zero {
			continue
		}
		if n.op == opLoad {
			derivatives[int(n.a)+int(n.b)*xs] = adjoint[i]
			continue
		}
		inner, undone := g.undone(i)
		if undone {
			g.edges = append(g.edges, edge{i, inner, one})
		}
		for side, operand := range [2]ref{n.a, n.b} {
			if g.isNumber(operand) {
				continue
			}
			slope := g.partial(i, side == 1)
			if slope == zero {
				continue
			}
			if !undone {
				g.edges = append(g.edges, edge{i, operand, slope})
			}
			reaches := live[i]
			if n.op == opMin || n.op == opMax {
				reaches = g.apply(opGate, reaches, slope)
			}
			share := g.apply(opGate, reaches, g.apply(opMul, adjoint[i], slope))
			adjoint[operand] = g.apply(opAdd, adjoint[operand], share)
			live[operand] = g.either(live[operand], reaches)
		}
	}
	return derivatives
}

// undone returns a, if the node is a power that undoes a root of a, or the other way round.
// At 0 the slopes of the two would make 0·∞.
func (g *graph) undone(self ref) (a ref, ok bool) {
	between, outer := g.asPower(self)
	a, inner := g.asPower(between)
	return a, outer*inner == 1 && math.Mod(inner, 2) != 0 // the root of a² is |a|
}

// asPower returns the base and the constant exponent of a node, or NaN for that if it is no such power.
func (g *graph) asPower(self ref) (base ref, exponent float64) {
	switch n := g.nodes[self]; {
	case n.op == opSqrt:
		return n.a, 0.5
	case n.op == opRoot:
		return n.a, 1 / g.nodes[n.b].number
	case n.op == opPow && g.isNumber(n.b):
		return n.a, g.nodes[n.b].number
	case n.op == opMul && n.a == n.b:
		return n.a, 2
	}
	return self, math.NaN()
}

// either is not 0 where a or b, which are never negative, is not.
func (g *graph) either(a, b ref) ref {
	if a == one || b == one {
		return one
	}
	return g.apply(opAdd, a, b)
}

// partial returns the derivative of a node by its first or its second operand.
// At a kink it is the mean of the slopes on the two sides.
func (g *graph) partial(self ref, second bool) ref {
	n := g.nodes[self]
	own, other := n.a, n.b
	if second {
		own, other = other, own
	}
	switch n.op {
	case opAdd:
		return one
	case opSub:
		if second {
			return g.number(-1)
		}
		return one
	case opMul:
		return other
	case opDiv:
		if second {
			return g.negate(g.apply(opDiv, self, n.b))
		}
		return g.apply(opDiv, one, n.b)
	case opPow:
		return g.powerPartial(self, second)
	case opRoot:
		return g.apply(opDiv, g.apply(opPow, self, g.apply(opSub, one, n.b)), n.b)
	case opMin:
		return g.step(g.apply(opSub, other, own))
	case opMax:
		return g.step(g.apply(opSub, own, other))
	default:
		return g.derivative(self)
	}
}

// step is 0 below 0, ½ at it and 1 above.
func (g *graph) step(a ref) ref {
	return g.apply(opMul, g.number(0.5), g.apply(opAdd, one, g.call(opSign, a)))
}

func (g *graph) powerPartial(self ref, byExponent bool) ref {
	base, exponent := g.nodes[self].a, g.nodes[self].b
	switch {
	case byExponent:
		return g.apply(opGate, self, g.apply(opMul, self, g.call(opLog, base)))
	case exponent == zero:
		return zero
	}
	return g.apply(opMul, exponent, g.apply(opPow, base, g.apply(opSub, exponent, one)))
}

// derivative is partial for the functions of one argument.
func (g *graph) derivative(self ref) ref {
	a := g.nodes[self].a
	switch g.nodes[self].op {
	case opSqrt:
		return g.apply(opDiv, g.number(0.5), self)
	case opExp:
		return self
	case opLog:
		return g.apply(opDiv, one, a)
	case opAbs:
		return g.call(opSign, a)
	case opSin:
		return g.call(opCos, a)
	case opCos:
		return g.negate(g.call(opSin, a))
	case opTan:
		return g.apply(opAdd, one, g.square(self))
	case opAtan:
		return g.apply(opDiv, one, g.apply(opAdd, one, g.square(a)))
	case opSinh:
		return g.call(opCosh, a)
	case opCosh:
		return g.call(opSinh, a)
	case opTanh:
		// 1 − tanh² would round to 0, a false stationary point, from 19 on.
		return g.apply(opDiv, one, g.square(g.call(opCosh, a)))
	default:
		return zero
	}
}
