package main

import (
	"cmp"
	"fmt"
	"io"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/aurea-vi/aurea/app/figure"
	"github.com/aurea-vi/aurea/solver"
	"github.com/aurea-vi/aurea/solver/cite"
	"github.com/aurea-vi/aurea/solver/dataset"
	"github.com/aurea-vi/aurea/solver/experiment"
	"github.com/aurea-vi/aurea/solver/formula"
	"github.com/aurea-vi/aurea/solver/param"
	"github.com/aurea-vi/aurea/solver/problems"
	"github.com/aurea-vi/aurea/solver/prox"
	"github.com/aurea-vi/aurea/solver/recurrence"
)

const usage = `aurea-solve solves variational inequalities, as Aurea's page does.

Usage: aurea-solve [FLAGS] KEY=VALUE… | 'LINK' | FILE.aurea
       aurea-solve -mark LESSON HANDIN…
       aurea-solve -copy METHOD

  aurea-solve preset=fig3
  aurea-solve problem=cournot methods=auto,grads grads.mu=0.5
  aurea-solve 'F=x2+0.1*x1,-x1' 'g=box(-1,1)' start=1,1
  aurea-solve model=@market.txt sweep=let.a:50,100,150
  aurea-solve problem=game methods=mine,grads method.mine=@mine.txt
  aurea-solve data=my.xlsx label=price
  aurea-solve data=SiouxFalls_net.tntp close=10-15 -flows flows.csv
  aurea-solve 'payoffs=(3,3),(0,5);(5,0),(1,1)'
  aurea-solve problem=sun sweep=grads.mu:0.2,0.5,0.7 seeds=1..9
  aurea-solve preset=suite-monotone methods=grads,agraal,tseng

Flags (a FILE of - is standard output):
  -json            print the result as JSON in place of the table
  -theory          say which theorem covers each run
  -traces FILE     write the runs' histories as CSV
  -solutions FILE  write the last points as CSV
  -flows FILE      write a network's flows: as TNTP if FILE ends in .tntp, else as CSV
  -svg FILE        write a plot as SVG; view.show=VIEW chooses it
  -latex FILE      write the table as LaTeX
  -bibtex FILE     write the works behind the problem and the methods as BibTeX
  -save FILE       write the experiment and its data, to open here or in the page
  -go FILE         write a Go program that repeats the experiment
  -help [TOPIC]    keys, problems, methods, presets, sets, formulas, data, views,
                   recurrences, or the id of a problem, a method or a suite

It exits 0 if every run converged, 1 if one did not, and 2 on bad input.

-copy prints a built-in method as text, to change and run as method.NAME=@FILE.

-mark prints the marks of hand-ins as CSV. LESSON is a file or a link, and a
HANDIN is a file, a folder, a zip file or -. With none, it checks the lesson.
It exits 1 if a hand-in cannot be read or a task is broken.
`

const (
	helpWidth  = 80
	termIndent = 28
)

type topic struct {
	name  string
	write func(*page)
}

func topics() []topic {
	list := []topic{
		{"keys", func(p *page) {
			p.params("", experiment.CommonParams)
			p.term(experiment.InstanceKey, "An instance of a suite, by itself. sweep=instance:A,B is a suite of your own, and instance.A.KEY gives A a key.")
		}},
		{"data", func(p *page) { p.params("", dataParams()) }},
		{"problems", listing(problems.All(), func(i problems.Info) (string, string) { return i.ID, i.Summary })},
		{"methods", listing(solver.Methods(), func(i solver.MethodInfo) (string, string) { return i.ID, i.Summary })},
		{"presets", listing(experiment.Presets(), func(p experiment.Preset) (string, string) { return p.ID, p.Name })},
		{"sets", listing(prox.Catalog(), func(e prox.Entry) (string, string) { return e.Syntax, e.Help })},
		{"formulas", listing(formula.Catalog(), func(e formula.Entry) (string, string) { return e.Syntax, e.Help })},
		{"recurrences", listing(recurrence.Syntax, func(e [2]string) (string, string) { return e[0], e[1] })},
		{"views", listing(figure.All(), func(v figure.View) (string, string) { return v.ID, v.Name })},
	}
	for _, problem := range problems.All() {
		list = append(list, topic{problem.ID, func(p *page) {
			p.introduce(problem.Name, problem.Summary, problem.Formula)
			p.term("known", problem.Known)
			p.term("start", problem.Start)
			p.sources(problem.Source, problem.References)
			p.params("", problem.Params)
			if problem.Data != 0 {
				p.term("data", "It can read a file: see aurea-solve -help data.")
			}
		}})
	}
	for _, preset := range experiment.Presets() {
		if preset.Suite {
			list = append(list, topic{preset.ID, listing(preset.Instances(), func(i experiment.Instance) (string, string) { return i.Name, strings.ReplaceAll(i.Text, "%20", " ") })})
		}
	}
	for _, method := range solver.Methods() {
		list = append(list, topic{method.ID, func(p *page) {
			p.introduce(method.Name, method.Summary, method.Formula)
			p.term("guarantee", method.Guarantee)
			if method.Aliases != nil {
				p.term("also called", strings.Join(method.Aliases, ", "))
			}
			p.sources(method.Source, method.References)
			p.params(method.ID+".", experiment.MethodParams(method))
		}})
	}
	return list
}

func dataParams() []param.Spec {
	return slices.Insert(slices.Clone(dataset.Params), 0, experiment.DataParam)
}

func listing[T any](items []T, describe func(T) (term, text string)) func(*page) {
	return func(p *page) {
		for _, item := range items {
			p.term(describe(item))
		}
	}
}

// writeHelp writes the usage, or the topics that the words name. problem=sun names sun.
func writeHelp(w io.Writer, words []string) error {
	var p page
	if len(words) == 0 {
		p.WriteString(usage)
	}
	all := topics()
	for _, word := range words {
		word = word[strings.Index(word, "=")+1:]
		if method, known := solver.LookupMethod(word); known {
			word = method.ID // for an alias
		}
		i := slices.IndexFunc(all, func(t topic) bool { return t.name == word })
		if i < 0 {
			var names []string
			for _, t := range all {
				names = append(names, t.name)
			}
			return param.Unknown("", "topic", word, names)
		}
		if p.Len() > 0 {
			p.WriteString("\n")
		}
		all[i].write(&p)
	}
	_, err := io.WriteString(w, p.String())
	return err
}

// page is help text, wrapped for a terminal.
type page struct{ strings.Builder }

func (p *page) introduce(name, summary string, formula []string) {
	p.wrap("", name+". "+summary, 0)
	p.WriteString("\n    " + strings.Join(formula, "\n    ") + "\n\n")
}

func (p *page) sources(source string, works []cite.Reference) {
	p.term("source", source)
	for _, work := range works {
		p.term("reference", work.Full())
	}
}

func (p *page) params(prefix string, specs []param.Spec) {
	for _, spec := range specs {
		text := spec.Help
		if spec.Bounds != nil || spec.Choices != nil {
			text += " Give " + spec.Allowed() + "."
		}
		p.term(prefix+spec.Key, text+" Default: "+cmp.Or(spec.Default, spec.Automatic)+".")
	}
}

func (p *page) term(term, text string) {
	if utf8.RuneCountInString(term) > termIndent-2 {
		p.WriteString(term + "\n")
		term = ""
	}
	p.wrap(term, text, termIndent)
}

func (p *page) wrap(first, text string, indent int) {
	line, empty := fmt.Sprintf("%-*s", indent, first), true
	for word := range strings.FieldsSeq(text) {
		switch {
		case empty:
		case utf8.RuneCountInString(line+word) >= helpWidth:
			p.WriteString(line + "\n")
			line = strings.Repeat(" ", indent)
		default:
			line += " "
		}
		line, empty = line+word, false
	}
	p.WriteString(line + "\n")
}
