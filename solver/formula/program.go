package formula

import "math"

type opcode uint8

const (
	opNumber opcode = iota
	opLoad          // the unknown of index a, from 0; b is 1 for a saddle's y
	opAdd
	opSub
	opMul
	opDiv
	opPow
	opRoot // the real root of a, whose degree b is an odd number
	opMin
	opMax
	opGate // b where a is not 0, else 0 even if b is undefined
	opSqrt
	opExp
	opLog
	opAbs
	opSign
	opSin
	opCos
	opTan
	opAtan
	opSinh
	opCosh
	opTanh
)

// ref is the place of a node in its graph.
type ref int32

// node is one operation. Its operands come before it, and the b of a function of one argument is zero.
type node struct {
	op     opcode
	a, b   ref
	number float64
}

// program evaluates nodes in order, each into the register of the same place.
type program struct {
	nodes     []node
	registers []float64
	steps     []ref // the nodes that are not numbers
}

func newProgram(nodes []node) program {
	p := program{nodes: nodes, registers: make([]float64, len(nodes))}
	for i, n := range nodes {
		p.registers[i] = n.number
		if n.op != opNumber {
			p.steps = append(p.steps, ref(i))
		}
	}
	return p
}

// run returns a number that is finite if the finite registers can be trusted. Sums and products pass an overflow on
// to their results. Any other operation may hide it, magnify what was lost by underflow, or lose digits near 0.
func (p *program) run(x []float64) (alarm float64) {
	r := p.registers
	for _, i := range p.steps {
		switch n := &p.nodes[i]; n.op {
		case opMul:
			r[i] = r[n.a] * r[n.b]
		case opAdd:
			r[i] = r[n.a] + r[n.b]
		case opSub:
			r[i] = r[n.a] - r[n.b]
		case opLoad:
			r[i] = x[n.a]
		default:
			a, b := r[n.a], r[n.b]
			v := calculate(n.op, a, b)
			r[i], alarm = v, alarm+a*a+b*b+v*v
			if v < 0x1p-1022 && v > 0 {
				alarm = math.NaN()
			}
		}
	}
	return alarm
}

func calculate(op opcode, a, b float64) float64 {
	switch op {
	case opAdd:
		return a + b
	case opSub:
		return a - b
	case opMul:
		return a * b
	case opDiv:
		return a / b
	case opPow:
		return power(a, b)
	case opRoot:
		return oddRoot(a, b)
	case opMin:
		return min(a, b)
	case opMax:
		return max(a, b)
	case opGate:
		if a == 0 {
			return 0
		}
		return b
	case opSqrt:
		return math.Sqrt(a)
	case opExp:
		return math.Exp(a)
	case opLog:
		return math.Log(a)
	case opAbs:
		return math.Abs(a)
	case opSign:
		return sign(a)
	case opSin:
		return math.Sin(a)
	case opCos:
		return math.Cos(a)
	case opTan:
		return math.Tan(a)
	case opAtan:
		return math.Atan(a)
	case opSinh:
		return math.Sinh(a)
	case opCosh:
		return math.Cosh(a)
	default:
		return math.Tanh(a)
	}
}

// power keeps an undefined operand undefined, where math.Pow would make 1 of it.
func power(a, b float64) float64 {
	switch {
	case math.IsNaN(a) || math.IsNaN(b):
		return math.NaN()
	case b == 2:
		return a * a
	case b == 3:
		return a * a * a
	}
	return math.Pow(a, b)
}

// oddRoot does without math.Exp, and so math.Pow of a fraction, whose last digit depends on the processor.
func oddRoot(a, degree float64) float64 {
	if degree == 3 || a == 0 || !finite(a) {
		return math.Cbrt(a)
	}
	root := math.Copysign(math.Exp2(math.Log2(math.Abs(a))/degree), a)
	// One step of Newton's method mends the digits that the logarithm lost.
	return root + (a/math.Pow(root, degree-1)-root)/degree
}

func sign(a float64) float64 {
	switch {
	case a > 0:
		return 1
	case a < 0:
		return -1
	}
	return a
}

// affine reports whether the outputs are built from sums and constant multiples alone.
func (p *program) affine(outputs []ref) bool {
	is := make([]bool, len(p.nodes))
	for i, n := range p.nodes {
		switch n.op {
		case opNumber, opLoad:
			is[i] = true
		case opAdd, opSub:
			is[i] = is[n.a] && is[n.b]
		case opMul:
			is[i] = is[n.a] && p.isNumber(n.b) || p.isNumber(n.a) && is[n.b]
		case opDiv:
			is[i] = is[n.a] && p.isNumber(n.b)
		default:
		}
	}
	for _, output := range outputs {
		if !is[output] {
			return false
		}
	}
	return true
}

// polynomial reports whether every node is a polynomial, and so defined everywhere.
func (p *program) polynomial() bool {
	for _, n := range p.nodes {
		switch {
		case n.op <= opMul:
		case n.op == opDiv && p.isNumber(n.b):
		case n.op == opPow && p.isNumber(n.b) && p.nodes[n.b].number == 2:
		default:
			return false
		}
	}
	return true
}

func (p *program) isNumber(r ref) bool { return p.nodes[r].op == opNumber }

// coefficients adds to dst the coefficient of each unknown in an affine node, in one backward sweep.
// Differences of values would lose a small coefficient beside a large constant.
func (p *program) coefficients(dst []float64, output ref) {
	weights := make([]float64, max(output, one)+1)
	weights[output] = 1
	for i := output; i > one; i-- {
		n, weight := p.nodes[i], weights[i]
		switch {
		case weight == 0:
		case n.op == opLoad:
			dst[n.a] += weight
		case n.op == opAdd || n.op == opSub:
			weights[n.a] += weight
			weights[n.b] = calculate(n.op, weights[n.b], weight)
		case n.op == opMul && p.isNumber(n.a):
			weights[n.b] += float64(weight * p.nodes[n.a].number)
		case n.op == opMul || n.op == opDiv:
			weights[n.a] += calculate(n.op, weight, p.nodes[n.b].number)
		}
	}
}
