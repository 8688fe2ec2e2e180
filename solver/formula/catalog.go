package formula

// Entry describes one thing that may be typed in a formula.
type Entry struct {
	Syntax  string
	Help    string // one or two sentences
	Example string // valid for Gradient
}

// function is a name that takes arguments.
type function struct {
	name      string
	op        opcode
	arguments int // 0 for two or more
	help      string
}

var functions = []function{
	{"sqrt", opSqrt, 1, "Square root, also √. Undefined below 0."},
	{"cbrt", opRoot, 1, "Cube root, of a negative number too."},
	{"exp", opExp, 1, "Exponential."},
	{"log", opLog, 1, "Natural logarithm. Undefined below 0, and 0·log(0) is 0."},
	{"ln", opLog, 1, "The same as log."},
	{"abs", opAbs, 1, "Absolute value, also |a|. Its derivative at 0 is taken as 0."},
	{"sign", opSign, 1, "−1, 0 or 1. Its derivative is taken as 0."},
	{"min", opMin, 0, "The least of two or more. At a tie of two the derivative is the mean of theirs."},
	{"max", opMax, 0, "The greatest of two or more. At a tie of two the derivative is the mean of theirs."},
	{"pow", opPow, 2, "The same as a^b."},
	{"sin", opSin, 1, "Sine, in radians."},
	{"cos", opCos, 1, "Cosine, in radians."},
	{"tan", opTan, 1, "Tangent, in radians."},
	{"atan", opAtan, 1, "Inverse tangent."},
	{"sinh", opSinh, 1, "Hyperbolic sine."},
	{"cosh", opCosh, 1, "Hyperbolic cosine."},
	{"tanh", opTanh, 1, "Hyperbolic tangent."},
}

func findFunction(name string) (function, bool) {
	for _, f := range functions {
		if f.name == name {
			return f, true
		}
	}
	return function{}, false
}

// Catalog lists the notation and then the functions.
func Catalog() []Entry {
	entries := []Entry{
		{"x1, x2, …", "The unknowns, from 1. Also x_1, x₁, x[1] and x(1). A saddle K has y1, y2, … too.", "x1^2 + x_2^2"},
		{"x, y, z", "The first three unknowns, without numbers. In a saddle K, x is x1 and y is y1.", "x^2 + y^2"},
		{"2, 0.5, 1e-3", "Numbers, with a decimal point.", "1e-3*x^2"},
		{"pi, e", "The constants. Also π.", "e^x - pi*x"},
		{"a + b, a - b", "Sum and difference. A pasted − or – is a minus.", "x^2 − x"},
		{"a*b, a/b", "Product and quotient. Also ·, × and ÷.", "x*x/2"},
		{"2x, xy, 3(x+1)", "Products without a sign. They bind like *, so 1/2x is (1/2)*x.", "2x^2 + xy + y^2"},
		{"a^b", "Power. Also ** and x². −x^2 is −(x^2), and a^b^c is a^(b^c). A negative base needs a whole exponent, or a fraction with an odd denominator, as in x^(2/3).", "x**4 + y²"},
		{"(a)", "Brackets, also [a] and {a}, at most 100 deep.", "(x - 1)^2"},
	}
	for _, f := range functions {
		syntax, example := "(a)", "(x)"
		switch f.arguments {
		case 0:
			syntax, example = "(a, b, …)", "(x, y)"
		case 2:
			syntax, example = "(a, b)", "(x, 2)"
		}
		entries = append(entries, Entry{f.name + syntax, f.help, f.name + example})
	}
	return entries
}
