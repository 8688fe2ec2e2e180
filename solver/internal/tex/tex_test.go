package tex

import (
	"regexp"
	"slices"
	"strings"
	"testing"
	"unicode"

	"github.com/aurea-vi/aurea/internal/limits"
)

// short drops what every formula repeats, and writes a space as its eighteenths of an em.
var short = strings.NewReplacer(
	`<math display="block" class="tex">`, "", `<math class="tex">`, "", "</math>", "",
	unspaced, "", ` stretchy="false"`, "", ` stretchy="true" symmetric="true"`, " grows",
	` largeop="true" movablelimits="false"`, " large", ` mathvariant="normal"`, " up",
	`<mspace width="0.17em"></mspace>`, " 3 ", `<mspace width="0.22em"></mspace>`, " 4 ",
	`<mspace width="0.28em"></mspace>`, " 5 ", noBreakSpace, "~",
).Replace

var tags = regexp.MustCompile(`<[^>]*>`)

func drawn(t *testing.T, source string, display bool) string {
	t.Helper()
	markup, faults := MathML(source, display)
	if faults != nil {
		t.Errorf("%s: faults %q", source, faults)
	}
	return short(markup)
}

var structures = [][2]string{
	{``, ``},
	{`12.5x`, `<mn>12.5</mn><mi>x</mi>`},
	{`x^12`, `<msup><mi>x</mi><mn>1</mn></msup><mn>2</mn>`},
	{`x^a_b`, `<msubsup><mi>x</mi><mi>b</mi><mi>a</mi></msubsup>`},
	{`f'^2`, `<msup><mrow><mi>f</mi><mi up>′</mi></mrow><mn>2</mn></msup>`},
	{`{}^*`, `<msup><mrow></mrow><mo>∗</mo></msup>`},
	{`\Gamma\gamma\mathrm{d}`, `<mi up>Γ</mi><mi>γ</mi><mi up>d</mi>`},
	{`\frac12`, `<mfrac><mn>1</mn><mn>2</mn></mfrac>`},
	{`\tfrac12`, `<mstyle displaystyle="false" scriptlevel="0"><mfrac><mn>1</mn><mn>2</mn></mfrac></mstyle>`},
	{`\binom nk`, `<mrow><mo grows>(</mo><mfrac linethickness="0"><mi>n</mi><mi>k</mi></mfrac><mo grows>)</mo></mrow>`},
	{`\sqrt[3]x`, `<mroot><mi>x</mi><mn>3</mn></mroot>`},
	{`\sum_i^n`, `<munderover><mo large>∑</mo><mi>i</mi><mi>n</mi></munderover>`},
	{`\sum\nolimits_i`, `<msub><mo large>∑</mo><mi>i</mi></msub>`},
	{`\int\limits_C`, `<munder><mo large>∫</mo><mi>C</mi></munder>`},
	{`\textstyle\min_x`, `<mstyle displaystyle="false" scriptlevel="0"><msub><mi up>min</mi><mi>x</mi></msub></mstyle>`},
	{`\operatorname{gap}_x`, `<msub><mi up>gap</mi><mi>x</mi></msub>`},
	{`\operatorname*{gap}_x`, `<munder><mi up>gap</mi><mi>x</mi></munder>`},
	{`\bar x`, `<mover accent="true"><mi>x</mi><mo>¯</mo></mover>`},
	{`\underbrace{x}_n`, `<munder><munder><mi>x</mi><mo stretchy="true">⏟</mo></munder><mi>n</mi></munder>`},
	{`\boxed x`, `<mrow class="tex-boxed"><mi>x</mi></mrow>`},
	{`\text{if $x$, \textbf{5\%} <b>}`, `<mrow><mtext>if~</mtext><mi>x</mi><mtext>,~</mtext><mtext class="tex-bf">5%</mtext><mtext>~&lt;b&gt;</mtext></mrow>`},
	{`(\frac12)`, `<mo>(</mo><mfrac><mn>1</mn><mn>2</mn></mfrac><mo>)</mo>`},
	{`\left<x\right>`, `<mrow><mo>⟨</mo><mi>x</mi><mo>⟩</mo></mrow>`},
	{`\left.\sqrt x\middle|y\right\}`, `<mrow><mrow></mrow><msqrt><mi>x</mi></msqrt><mo grows>|</mo><mi>y</mi><mo grows>}</mo></mrow>`},
	{`\Bigl[`, `<mrow><mo grows minsize="1.8em" maxsize="1.8em">[</mo></mrow>`},
	{`\hspace{18mu}\hspace{9999cm}\!`, `<mspace width="1.00em"></mspace><mspace width="20.00em"></mspace><mspace class="tex-back"></mspace>`},
	{`x\tag*{A}`, `<mi>x</mi><mspace width="2.00em"></mspace><mtext>A</mtext>`},
	{`\begin{cases}1&x\end{cases}`, `<mrow><mo grows>{</mo><mtable class="tex-matrix" displaystyle="false" scriptlevel="0"><mtr>` +
		`<mtd class="tex-left"><mn>1</mn></mtd><mtd class="tex-left"><mi>x</mi></mtd></mtr></mtable><mrow></mrow></mrow>`},
	{`\begin{align*}x&=1\tag*{A}\end{align*}`, `<mtable class="tex-aligned" displaystyle="true" scriptlevel="0"><mtr>` +
		`<mtd class="tex-right"><mi>x</mi></mtd><mtd class="tex-left"><mrow><mrow></mrow> 5 <mo>=</mo> 5 <mn>1</mn></mrow></mtd>` +
		`<mtd class="tex-tag"><mtext>A</mtext></mtd></mtr></mtable>`},
	{`\begin{array}{c|r|}\hline 1&2\\\hline\end{array}`, `<mtable class="tex-matrix" displaystyle="false" scriptlevel="0">` +
		`<mtr class="tex-rule-above tex-rule-below"><mtd><mn>1</mn></mtd>` +
		`<mtd class="tex-right tex-rule-left tex-rule-right"><mn>2</mn></mtd></mtr></mtable>`},
}

func TestStructure(t *testing.T) {
	for _, c := range structures {
		if got := drawn(t, c[0], true); got != c[1] {
			t.Errorf("%s\n got %s\nwant %s", c[0], got, c[1])
		}
	}
}

func TestCharactersAndSpaces(t *testing.T) {
	for _, c := range [][2]string{
		{`a-b`, `a 4 − 4 b`},
		{`-a=-b`, `−a 5 = 5 −b`},
		{`(a,-b)`, `(a, 3 −b)`},
		{`a+`, `a+`},
		{`x_{n+1}`, `xn+1`},
		{`a:=b`, `a 5 := 5 b`},
		{`a{=}b`, `a=b`},
		{`a\mathrel{R}b`, `a 5 R 5 b`},
		{`a\overset{!}{=}b`, `a 5 =! 5 b`},
		{`2\sin x`, `2 3 sin 3 x`},
		{`\sin(x)`, `sin(x)`},
		{`e^{\ln x}`, `eln 3 x`},
		{`\|x\|-\lVert-y\rVert`, `‖x‖ 4 − 4 ‖−y‖`},
		{`\not\in\not\ll`, "∉≪\u0338"},
		{`\mathbb{RA1}\mathcal{BA}\mathit{h}\mathfrak{Cg}`, `ℝ𝔸𝟙ℬ𝒜ℎℭ𝔤`},
		{`\mathbf{x0\Omega}\boldsymbol{x\lambda\phi}\mathsf T\mathtt z`, `𝐱𝟎𝛀𝒙𝝀𝝓𝖳𝚣`},
	} {
		if got := tags.ReplaceAllString(drawn(t, c[0], true), ""); got != c[1] {
			t.Errorf("%s: got %q, want %q", c[0], got, c[1])
		}
	}
}

func TestSpellingsThatMeanTheSame(t *testing.T) {
	for _, c := range [][2]string{
		{`λ ≤ ‖x‖² · √y`, `\lambda \le \|x\|^2 \cdot \sqrt y`},
		{`xₙ₊₁ ∈ ℝⁿ`, `x_{n+1} \in \R^n`},
		{"x\u0304_k", `\bar x_k`},
		{`f^\prime \widehat x`, `f' \hat x`},
		{`{a \over b}`, `\frac ab`},
		{`{\bf x}y`, `\mathbf{x}y`},
		{`\norm{x}`, `\left\|x\right\|`},
		{"x % note }\n\\label{eq:{a}_1}\\nonumber y", `xy`},
		{`a\\[2pt]b\\`, `\begin{gather}a\\b\end{gather}`},
		{`a&=b\\&=c`, `\begin{aligned}[t]a&=b\\&=c\end{aligned}`},
		{`\substack{a\\b}`, `\begin{subarray}{c}a\\b\end{subarray}`},
		{"a\\\nb", `a\ b`},
	} {
		if got, want := drawn(t, c[0], true), drawn(t, c[1], true); got != want {
			t.Errorf("%s\n got %s\nwant %s", c[0], got, want)
		}
	}
}

func TestAlphabetsHaveNoHoles(t *testing.T) {
	for _, command := range strings.Fields(`\mathbf \bm \mathit \mathcal \mathfrak \mathbb \mathsf \mathtt`) {
		for _, r := range fontOf(command).spell("ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz") {
			if !unicode.IsLetter(r) || r <= unicode.MaxASCII {
				t.Errorf("%s gives %U", command, r)
			}
		}
	}
}

var slips = [][3]string{
	{`a\foo{b}`, `a\foob`, `unknown command \foo`},
	{`\href\href x`, `\href\hrefx`, `unknown command \href`},
	{`\text{a\foo}`, `a\foo`, `unknown command \foo`},
	{`a{b`, `a{b`, `a { has no }`},
	{`a}b`, `a}b`, `a } has no {`},
	{`\frac a`, `a□`, `something is missing after \frac`},
	{`{\left(a}b`, `\left(ab`, `a \left has no \right`},
	{`a\right)`, `a\right)`, `a \right has no \left`},
	{`\big x`, `\bigx`, `\big needs a bracket after it`},
	{`\text{$a}b`, `$ab`, `a $ has no $`},
	{`{a&b}`, `a&amp;b`, `& is out of place`},
	{`\begin{foo}a\end{foo}`, `\begin{foo}a`, `unknown environment foo`},
	{`\begin{matrix}a\end{cases}`, `\begin{matrix}a`, `\begin{matrix} has no \end{matrix}`},
	{`a\end{cases}`, `a\end{cases}`, `\end{cases} has no \begin`},
	{`\hspace{wide}`, `\hspace{wide}`, `\hspace needs a length such as 1em`},
}

func TestASlipIsMarkedAndTheRestIsDrawn(t *testing.T) {
	for _, c := range slips {
		markup, faults := MathML(c[0], true)
		if got := tags.ReplaceAllString(markup, ""); got != c[1] || !strings.Contains(markup, "<merror>") {
			t.Errorf("%s: got %s, want %s with a mark", c[0], markup, c[1])
		}
		if !slices.Equal(faults, []string{c[2]}) {
			t.Errorf("%s: faults %q, want %q", c[0], faults, c[2])
		}
	}
}

func TestOnlyALongInlineFormulaIsCut(t *testing.T) {
	const long = `f(x,y,z)=g(x,y,z)\le 1`
	for _, c := range []struct {
		source  string
		display bool
		want    []string
	}{
		{`0<x\le 1`, false, []string{"0&lt;x≤1"}},
		{long, false, []string{"f(x,y,z)=", "g(x,y,z)≤", "1"}},
		{long, true, []string{"f(x,y,z)=g(x,y,z)≤1"}},
	} {
		markup, _ := MathML(c.source, c.display)
		got := strings.Split(tags.ReplaceAllString(strings.ReplaceAll(markup, "</math><wbr/><math", "\n<math"), ""), "\n")
		if !slices.Equal(got, c.want) {
			t.Errorf("%s: pieces %q, want %q", c.source, got, c.want)
		}
	}
}

func TestNestingLimit(t *testing.T) {
	for _, c := range [][2]string{
		{"{", "}"}, {"x^{", "}"}, {`\sqrt `, ""}, {`\left(`, `\right)`}, {`\text{`, "}"}, {`a\over `, ""}, {`\begin{matrix}`, `\end{matrix}`},
	} {
		nest := func(depth int) string { return strings.Repeat(c[0], depth) + "x" + strings.Repeat(c[1], depth) }
		drawn(t, nest(limits.Nesting), true)
		for _, depth := range []int{limits.Nesting + 1, 20000} {
			if _, faults := MathML(nest(depth), true); len(faults) != 1 || !strings.Contains(faults[0], "nested too deeply") {
				t.Errorf("%d of %s: faults %q", depth, c[0], faults)
			}
		}
	}
}
