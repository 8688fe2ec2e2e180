// Package reference writes the parts of the manual that follow from the code's own descriptions.
//
// In a page under docs/, such a part stands between the lines "<!-- generated: NAME -->" and
// "<!-- end -->". A test holds the pages to the code; to rewrite them, run
//
//	make generate
package reference

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/aurea-vi/aurea/app/figure"
	"github.com/aurea-vi/aurea/solver"
	"github.com/aurea-vi/aurea/solver/cite"
	"github.com/aurea-vi/aurea/solver/dataset"
	"github.com/aurea-vi/aurea/solver/experiment"
	"github.com/aurea-vi/aurea/solver/formula"
	"github.com/aurea-vi/aurea/solver/param"
	"github.com/aurea-vi/aurea/solver/problems"
	"github.com/aurea-vi/aurea/solver/prox"
)

// parts maps the name of each generated part to its Markdown.
func parts() map[string]string {
	return map[string]string{
		"methods":   methods(),
		"problems":  gallery(),
		"keys":      keys("", experiment.CommonParams),
		"data-keys": keys("", append([]param.Spec{experiment.DataParam}, dataset.Params...)),
		"view-keys": table("Key|Meaning|Default", experiment.ViewParams, func(s param.Spec) []string {
			return []string{code(s.Key), prose(s.Help), defaultOf(s)}
		}),
		"views": table("View|Shows", figure.All(), func(v figure.View) []string { return []string{code(v.ID), prose(v.Name)} }),
		"presets": table("Preset|Name|Stands for", experiment.Presets(), func(p experiment.Preset) []string {
			return []string{code(p.ID), prose(p.Name), code(p.Text)}
		}),
		"sets": table("Write|Name|Meaning|Example", prox.Catalog(), func(e prox.Entry) []string {
			return []string{code(e.Syntax), prose(e.Name), prose(e.Help), code(e.Example)}
		}),
		"formulas": table("Write|Meaning|Example", formula.Catalog(), func(e formula.Entry) []string {
			return []string{code(e.Syntax), prose(e.Help), code(e.Example)}
		}),
	}
}

// Fill returns a page with each of its generated parts written afresh.
func Fill(page string) (string, error) {
	const opening, closing = "<!-- generated: ", "<!-- end -->"
	var filled strings.Builder
	for {
		before, rest, found := strings.Cut(page, opening)
		if filled.WriteString(before); !found {
			return filled.String(), nil
		}
		name, rest, _ := strings.Cut(rest, " -->")
		part, known := parts()[name]
		if _, page, found = strings.Cut(rest, closing); !known || !found {
			return "", fmt.Errorf("the generated part %.40q is unknown, or has no end", name)
		}
		filled.WriteString(opening + name + " -->\n\n" + part + "\n" + closing)
	}
}

func methods() string {
	text := table("Id|Name|Fixed step|Proved to converge when", solver.Methods(), func(m solver.MethodInfo) []string {
		ids, fixed := link(m.ID), ""
		for _, alias := range m.Aliases {
			ids += ", `" + alias + "`"
		}
		if m.FixedStep {
			fixed = "yes"
		}
		return []string{ids, prose(m.Name), fixed, prose(m.Guarantee)}
	})
	for _, m := range solver.Methods() {
		text += section(m.ID, m.Summary, m.Formula, "Source", m.Source) + works(m.References)
		if len(m.Params) > 0 {
			text += "\n" + keys(m.ID+".", m.Params)
		}
	}
	return text
}

func gallery() string {
	reads := map[dataset.Task]string{
		dataset.Predict:  "a table, with a column to predict",
		dataset.Classify: "features and two classes", dataset.Regress: "features and a target",
		dataset.Matrix: "a matrix", dataset.AffineOperator: "M, and perhaps q and bounds",
	}
	text := table("Id|Name|Reads from a file", problems.All(), func(p problems.Info) []string {
		return []string{link(p.ID), prose(p.Name), reads[p.Data]}
	})
	for _, p := range problems.All() {
		instance, _ := p.Build(problems.Input{Seed: 1}) // one that needs a file has no tolerance of its own
		tol := param.FormatNumber(cmp.Or(p.Tol, instance.Problem.Tolerance, solver.DefaultTol))
		text += section(p.ID, p.Summary, p.Formula, "Known", p.Known, "Start", p.Start, "Tolerance", tol, "Source", p.Source) + works(p.References)
		for _, e := range p.Examples {
			text += "- **Example, " + prose(e.Name) + ":** " + prose(e.Source) + "\n" + works(e.References)
		}
		if len(p.Params) > 0 {
			text += "\n" + keys("", p.Params)
		}
	}
	return text
}

// section describes one method or problem. The facts come in pairs: a term and its text.
func section(id, summary string, formula []string, facts ...string) string {
	text := "\n## " + id + "\n\n" + prose(summary) + "\n\n```text\n" + strings.Join(formula, "\n") + "\n```\n\n"
	for i := 0; i < len(facts); i += 2 {
		text += "- **" + facts[i] + ":** " + prose(strings.TrimSuffix(facts[i+1], ".")) + ".\n"
	}
	return text
}

// works lists references under the fact before them.
func works(references []cite.Reference) (text string) {
	for _, work := range references {
		text += "  - " + prose(work.String())
		for _, link := range work.Links() {
			text += " [" + prose(link.Text) + "](" + link.URL + ")"
		}
		text += "\n"
	}
	return text
}

func keys(prefix string, specs []param.Spec) string {
	return table("Key|Meaning|Allowed|Default", specs, func(s param.Spec) []string {
		key := code(prefix + s.Key)
		if s.Symbol != "" && s.Symbol != s.Key {
			key += " (" + s.Symbol + ")"
		}
		return []string{key, prose(s.Help), prose(s.Allowed()), defaultOf(s)}
	})
}

func defaultOf(s param.Spec) string {
	if s.Default != "" {
		return code(s.Default)
	}
	return prose(s.Automatic)
}

func table[T any](header string, items []T, cells func(T) []string) string {
	text := "| " + strings.ReplaceAll(header, "|", " | ") + " |\n|" + strings.Repeat("---|", strings.Count(header, "|")+1) + "\n"
	for _, item := range items {
		for _, cell := range cells(item) {
			text += "| " + strings.ReplaceAll(cell, "|", `\|`) + " "
		}
		text += "|\n"
	}
	return text
}

func code(text string) string { return "`" + text + "`" }

func link(id string) string { return "[" + code(id) + "](#" + id + ")" }

var prose = strings.NewReplacer("*", `\*`, "_", `\_`, "[", `\[`, "< ", "< ", "<", `\<`).Replace
