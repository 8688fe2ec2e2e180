package experiment

import (
	"math"
	"strconv"

	"github.com/aurea-vi/aurea/solver/param"
)

// JSON returns the result object that aurea-solve -json prints and the page's aurea.solve gives.
// A number that is absent or not finite is null. Traces are not part of it.
func (r *Report) JSON() string {
	var j jsonWriter
	j.open('{')
	j.key("experiment").text(r.Experiment)
	j.key("warnings").texts(r.AllWarnings())
	if names := r.Names(); names != nil {
		j.key("names").texts(names)
	}
	if game := r.Problem.Picture.Game; game != nil && game.Listed != "" && r.Names() != nil {
		j.key("equilibria").open('[')
		for _, point := range game.Equilibria {
			j.numbers(point)
		}
		j.close(']')
	}
	j.key("runs").open('[')
	for i := range r.Runs {
		j.run(&r.Runs[i])
	}
	j.close(']')
	j.close('}')
	return string(j.bytes)
}

// jsonWriter stands in for encoding/json, which would add half again to the page's download.
type jsonWriter struct {
	bytes      []byte
	afterValue bool
}

func (j *jsonWriter) run(run *RunReport) {
	j.open('{')
	j.key("method").text(run.Method)
	if len(run.Varied) > 0 {
		j.key("varied").open('{')
		for _, setting := range run.Varied {
			if v, ok := param.ParseNumber(setting.Value); ok {
				j.key(setting.Key).number(v)
			} else {
				j.key(setting.Key).text(setting.Value)
			}
		}
		j.close('}')
	}
	j.key("status").text(run.Status)
	j.key("message").text(run.Message)
	j.key("iterations").number(float64(run.Iterations))
	j.key("evals").number(float64(run.Evals))
	j.key("proxes").number(float64(run.Proxes))
	if run.Factorisations > 0 || run.Method == "auto" || run.Method == "newton" {
		j.key("factorisations").number(float64(run.Factorisations))
	}
	j.key("residual").number(run.Residual)
	j.key("objective").number(run.Objective)
	j.key("step").number(run.Step)
	j.key("seconds").number(run.Seconds)
	j.named("measures", run.Measures)
	j.named("answer", run.Answer)
	if run.Certificate != nil {
		j.key("certificate").numbers(run.Certificate)
	}
	j.key("x").numbers(run.X)
	j.close('}')
}

// named writes an object of numbers, unless there are none.
func (j *jsonWriter) named(key string, list []Measure) {
	if len(list) == 0 {
		return
	}
	j.key(key).open('{')
	for _, m := range list {
		j.key(m.Name).number(m.Value)
	}
	j.close('}')
}

func (j *jsonWriter) numbers(list []float64) {
	j.open('[')
	for _, v := range list {
		j.number(v)
	}
	j.close(']')
}

func (j *jsonWriter) beginValue() {
	if j.afterValue {
		j.bytes = append(j.bytes, ',')
	}
	j.afterValue = true
}

func (j *jsonWriter) open(bracket byte) {
	j.beginValue()
	j.bytes, j.afterValue = append(j.bytes, bracket), false
}

func (j *jsonWriter) close(bracket byte) { j.bytes, j.afterValue = append(j.bytes, bracket), true }

func (j *jsonWriter) key(name string) *jsonWriter {
	j.text(name)
	j.bytes, j.afterValue = append(j.bytes, ':'), false
	return j
}

func (j *jsonWriter) number(v float64) {
	j.beginValue()
	switch {
	case math.IsNaN(v) || math.IsInf(v, 0):
		j.bytes = append(j.bytes, "null"...)
	case v == math.Trunc(v) && math.Abs(v) <= 1<<53:
		j.bytes = strconv.AppendInt(j.bytes, int64(v), 10)
	default:
		j.bytes = strconv.AppendFloat(j.bytes, v, 'g', -1, 64)
	}
}

func (j *jsonWriter) texts(list []string) {
	j.open('[')
	for _, s := range list {
		j.text(s)
	}
	j.close(']')
}

func (j *jsonWriter) text(s string) {
	j.beginValue()
	j.bytes = append(j.bytes, '"')
	for _, r := range s {
		switch {
		case r == '"' || r == '\\':
			j.bytes = append(j.bytes, '\\', byte(r))
		// "<" could end a script element, and a terminal would obey a control character.
		case r < ' ' || r == '<' || 0x7f <= r && r < 0xa0 || r == '\u2028' || r == '\u2029':
			j.bytes = append(j.bytes, `\u`+strconv.FormatInt(0x10000+int64(r), 16)[1:]...)
		default:
			j.bytes = append(j.bytes, string(r)...)
		}
	}
	j.bytes = append(j.bytes, '"')
}
