package export

import (
	"fmt"
	"slices"
	"strings"

	"github.com/aurea-vi/aurea/internal/results"
	"github.com/aurea-vi/aurea/solver/experiment"
)

// LaTeX returns the page's table of results as a tabular environment, which needs no package.
// A comment above it holds the experiment string.
func LaTeX(report *experiment.Report) string {
	var b strings.Builder
	columns := results.Columns(report)
	row := func(method, status string, cell func(results.Column) string) {
		b.WriteString(latexText(method) + " & " + latexText(status))
		for _, column := range columns {
			b.WriteString(" & " + latexText(cell(column)))
		}
		b.WriteString(` \\` + "\n")
	}
	b.WriteString("% Aurea experiment: " + report.Experiment + "\n")
	b.WriteString(`\begin{tabular}{ll` + strings.Repeat("r", len(columns)) + "}\n\\hline\n")
	row("Method", "Status", func(c results.Column) string { return c.Name })
	b.WriteString("\\hline\n")
	for _, runs := range report.Pools() {
		_, status := results.Status(runs)
		row(runs[0].Label, status, func(c results.Column) string { return c.Cell(runs) })
	}
	b.WriteString("\\hline\n")
	if note := results.Note(report); note != "" {
		fmt.Fprintf(&b, "\\multicolumn{%d}{l}{\\footnotesize %s} \\\\\n", 2+len(columns), note)
	}
	b.WriteString("\\end{tabular}\n")
	return b.String()
}

// latexSymbols lists characters that pdfLaTeX lacks in text, each with its command in a formula.
const latexSymbols = `< < > > | | − - ≤ \le ≥ \ge ≠ \ne ≈ \approx × \times · \cdot ⋅ \cdot ÷ \div ± \pm ∞ \infty √ \surd ‖ \| ∈ \in ∑ \sum → \to ` +
	`⟨ \langle ⟩ \rangle ∂ \partial ∇ \nabla ℓ \ell ′ ' ∗ * … \ldots µ \mu α \alpha β \beta γ \gamma δ \delta ε \varepsilon ϵ \epsilon ζ \zeta η \eta ` +
	`θ \theta ι \iota κ \kappa λ \lambda μ \mu ν \nu ξ \xi π \pi ρ \rho σ \sigma τ \tau υ \upsilon φ \varphi ϕ \phi χ \chi ψ \psi ω \omega ` +
	`Γ \Gamma Δ \Delta Θ \Theta Λ \Lambda Ξ \Xi Π \Pi Σ \Sigma Φ \Phi Ψ \Psi Ω \Omega`

var latexWords = map[rune]string{
	'\\': `\textbackslash{}`, '^': `\textasciicircum{}`, '~': `\textasciitilde{}`, '"': `\texttt{"}`, '`': `\textasciigrave{}`,
	'–': "--", '—': "---", '‘': "`", '’': "'", '“': "``", '”': "''", '\u00a0': "~",
}

// inFormula returns what stands for r in a formula, and "^" or "_" if it is raised or lowered; or "" for text.
func inFormula(r rune) (command, level string) {
	for level, letters := range map[string][]rune{"^": []rune("⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺ⁿᵀ"), "_": []rune("₀₁₂₃₄₅₆₇₈₉₋₊ₙᵢ")} {
		if i := slices.Index(letters, r); i >= 0 {
			return map[string]string{"^": "0123456789-+nT", "_": "0123456789-+ni"}[level][i : i+1], level
		}
	}
	for pairs := strings.Fields(latexSymbols); len(pairs) > 0; pairs = pairs[2:] {
		if pairs[0] == string(r) {
			return pairs[1], ""
		}
	}
	return "", ""
}

// latexText writes any text so that pdfLaTeX sets it with no package. A character that it has no way to set is given by its number.
func latexText(text string) string {
	var b strings.Builder
	for rest := []rune(text); len(rest) > 0; rest = rest[1:] {
		r := rest[0]
		switch command, level := inFormula(r); {
		case level != "":
			for len(rest) > 1 {
				next, nextLevel := inFormula(rest[1])
				if nextLevel != level {
					break
				}
				command, rest = command+next, rest[1:]
			}
			b.WriteString("$" + level + "{" + command + "}$")
		case command != "":
			b.WriteString("$" + command + "$")
		case latexWords[r] != "":
			b.WriteString(latexWords[r])
		case strings.ContainsRune("#$%&_{}", r):
			b.WriteString(`\` + string(r))
		case r < 0x7f || r >= 'À' && r <= 'ž' && !strings.ContainsRune("ÐðÞþĄąĐđĘęĦħĮįĸĿŀŉŊŋŦŧŲų", r):
			b.WriteRune(max(r, ' '))
		default:
			fmt.Fprintf(&b, "[%U]", r)
		}
	}
	return b.String()
}
