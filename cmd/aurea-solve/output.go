package main

import (
	"errors"
	"flag"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"github.com/aurea-vi/aurea/internal/wholefile"
	"github.com/aurea-vi/aurea/solver/dataset"
	"github.com/aurea-vi/aurea/solver/experiment"
	"github.com/aurea-vi/aurea/solver/export"
	"github.com/aurea-vi/aurea/solver/param"
)

// request is the command line, taken apart.
type request struct {
	words                          []string // all but the flags
	help, json, theory, mark, copy bool
	outputs                        []output
}

// outcome is an experiment that has been run.
type outcome struct {
	text    experiment.Text
	parsed  *experiment.Experiment
	picture func() (string, error)
	report  *experiment.Report
	files   *inputs
	path    string // of the output that is being made
}

func (o outcome) saved() (string, error) {
	if o.files.held == nil {
		return export.Save(o.text), nil
	}
	var parts []dataset.Part
	if read := o.report.Problem.Data; read != nil {
		parts = slices.Clone(read.Beside)
	}
	for i := range parts {
		var err error
		if parts[i].Content, err = o.files.data(parts[i].Name); err != nil {
			return "", err
		}
	}
	before, after := export.Envelope(o.text)
	return before + string(dataset.Join(o.files.held, parts...)) + after, nil
}

func (o outcome) flows() (string, error) {
	if strings.EqualFold(filepath.Ext(o.path), ".tntp") {
		return export.FlowsTNTP(o.report)
	}
	return export.FlowsCSV(o.report)
}

// An output is a flag that names a file to write.
type output struct {
	flag       string
	needsTrace bool
	content    func(outcome) (string, error)
	path       string
}

func allOutputs() []output {
	ofReport := func(write func(*experiment.Report) string) func(outcome) (string, error) {
		return func(o outcome) (string, error) { return write(o.report), nil }
	}
	return []output{
		{flag: "traces", needsTrace: true, content: ofReport(export.TraceCSV)},
		{flag: "solutions", content: ofReport(export.SolutionCSV)},
		{flag: "flows", content: outcome.flows},
		{flag: "latex", content: func(o outcome) (string, error) { return export.LaTeXFor(o.text, o.report), nil }},
		{flag: "bibtex", content: func(o outcome) (string, error) { return export.BibTeX(o.parsed.References()), nil }},
		{flag: "save", content: outcome.saved},
		{flag: "go", content: func(o outcome) (string, error) { return export.GoProgram(o.text) }},
		{flag: "svg", needsTrace: true, content: func(o outcome) (string, error) { return o.picture() }},
	}
}

// parseRequest takes flags wherever they stand among the other words.
func parseRequest(args []string) (*request, error) {
	req := &request{}
	flags := flag.NewFlagSet("aurea-solve", flag.ContinueOnError)
	flags.SetOutput(io.Discard)
	flags.BoolVar(&req.help, "help", false, "")
	flags.BoolVar(&req.help, "h", false, "")
	flags.BoolVar(&req.json, "json", false, "")
	flags.BoolVar(&req.copy, "copy", false, "")
	flags.BoolVar(&req.mark, "mark", false, "")
	flags.BoolVar(&req.theory, "theory", false, "")
	for _, o := range allOutputs() {
		flags.Func(o.flag, "", func(path string) error {
			o.path = path
			req.outputs = append(req.outputs, o)
			return nil
		})
	}
	for len(args) > 0 {
		if err := flags.Parse(args); err != nil {
			return nil, explainFlag(err)
		}
		if args = flags.Args(); len(args) > 0 {
			req.words, args = append(req.words, args[0]), args[1:]
		}
	}
	return req, req.check()
}

func explainFlag(err error) error {
	name, unknown := strings.CutPrefix(err.Error(), "flag provided but not defined: -")
	if !unknown {
		return fmt.Errorf("%w; see aurea-solve -help", err)
	}
	known := []string{"-json", "-theory", "-mark", "-copy", "-help"}
	for _, o := range allOutputs() {
		known = append(known, "-"+o.flag)
	}
	return fmt.Errorf("%w. A key has no dash, as in problem=sun", param.Unknown("", "flag", "-"+name, known))
}

func (r *request) check() error {
	if r.mark && (r.json || r.theory || r.outputs != nil) {
		return errors.New("-mark prints CSV and takes no other flag; to keep the marks, add > marks.csv")
	}
	taken := map[string]string{}
	if r.json {
		taken[standardStream] = "json"
	}
	for _, o := range r.outputs {
		if o.path == "" || o.path != standardStream && o.path[0] == '-' || strings.Contains(o.path, "=") && filepath.Ext(o.path) == "" {
			return fmt.Errorf("-%s needs the name of a file, or - for standard output, but is followed by %s", o.flag, param.Quote(o.path))
		}
		path := filepath.Clean(o.path)
		if other, ok := taken[path]; ok {
			return fmt.Errorf("-%s and -%s would both write to %s", other, o.flag, destination(o.path))
		}
		taken[path] = o.flag
	}
	return nil
}

func destination(path string) string {
	if path == standardStream {
		return "standard output"
	}
	return path
}

func (r *request) needsTrace() bool {
	return r.theory || slices.ContainsFunc(r.outputs, func(o output) bool { return o.needsTrace })
}

func (r *request) takesStandardOutput() bool {
	return r.json || slices.ContainsFunc(r.outputs, func(o output) bool { return o.path == standardStream })
}

// write prints the table or the JSON, unless another output takes standard output, and writes the files.
func (r *request) write(c console, result outcome) error {
	var failures []error
	show := func(content string) {
		if _, err := io.WriteString(c.out, content); err != nil {
			failures = append(failures, cannot("write", "standard output", err))
		}
	}
	if r.json {
		show(result.report.JSON() + "\n")
	} else {
		if !r.takesStandardOutput() {
			show(summary(result.report, result.text, r.theory))
		}
		for _, warning := range result.report.AllWarnings() {
			fmt.Fprintln(c.err, "warning:", printable(warning))
		}
	}
	for _, o := range r.outputs {
		result.path = o.path
		content, err := o.content(result)
		if err != nil {
			failures = append(failures, err)
		} else if o.path == standardStream || isOpenAs(c.out, o.path) {
			show(content)
		} else if err := wholefile.Write(o.path, []byte(content), 0o666); err != nil {
			failures = append(failures, cannot("write", o.path, err))
		}
	}
	return errors.Join(failures...)
}
