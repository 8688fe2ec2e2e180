package experiment

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/aurea-vi/aurea/solver"
	"github.com/aurea-vi/aurea/solver/dataset"
	"github.com/aurea-vi/aurea/solver/param"
	"github.com/aurea-vi/aurea/solver/problems"
)

// Catalog is where an experiment looks up its methods and problems. The zero value holds the built-in
// ones, and is what [Parse], [Run] and [Keys] use. Adding to a catalog changes no copy of it.
//
// What is added under a built-in id takes that one's place, so that no later release can break a program by gaining an id.
type Catalog struct {
	methods  []solver.MethodInfo
	problems []problems.Info
	typed    []typedMethod // which are among the methods too
}

// AddMethod adds a method, usually a [solver.Custom]. If its description has Params,
// they become keys such as "mine.step", and the description's New must make the method from their values.
func (c *Catalog) AddMethod(method solver.Method) error {
	if _, err := solver.AsCustom(method); err != nil {
		return err
	} else if method == nil {
		return errors.New("the method is nil")
	}
	info := method.Info()
	if err := checkMethod(method, info); err != nil {
		return fmt.Errorf("the method %s: %w", param.Quote(info.ID), err)
	}
	if c.addedMethod(info.ID) {
		return fmt.Errorf("the method %s has been added already", info.ID)
	}
	c.methods = append(slices.Clip(c.methods), info)
	return nil
}

// AddProblem adds a problem. It needs an ID and Build, and gets the checks of [problems.Info.Guarded].
func (c *Catalog) AddProblem(info problems.Info) error {
	err := errors.Join(checkID(info.ID), checkSpecs(info.Params, func(key string) bool {
		_, common := param.Find(CommonParams, key)
		return common && key != stepParam.Key || info.Data != 0 && isDataKey(key) && !slices.Contains([]string{"task", "sheet", "categories"}, key) // those are younger, as step is
	}))
	switch {
	case err != nil:
		return fmt.Errorf("the problem %s: %w", param.Quote(info.ID), err)
	case info.Build == nil:
		return fmt.Errorf("the problem %s has no Build", info.ID)
	case info.Data == dataset.Own && info.Read == nil:
		return fmt.Errorf("the problem %s has no Read for its own files", info.ID)
	case c.added(info.ID):
		return fmt.Errorf("the problem %s has been added already", info.ID)
	}
	c.problems = append(slices.Clip(c.problems), info.Guarded())
	return nil
}

// added reports whether a problem is the program's own.
func (c Catalog) added(id string) bool {
	return slices.ContainsFunc(c.problems, func(p problems.Info) bool { return p.ID == id })
}

// addedMethod is added for a method.
func (c Catalog) addedMethod(id string) bool {
	return slices.ContainsFunc(c.methods, func(m solver.MethodInfo) bool { return m.ID == id })
}

// Methods describes every method: the built-in ones, and then those added.
func (c Catalog) Methods() []solver.MethodInfo {
	return joined(solver.Methods(), c.methods, func(m solver.MethodInfo) string { return m.ID })
}

// Problems describes every problem: the built-in ones, and then those added.
func (c Catalog) Problems() []problems.Info {
	return joined(problems.All(), c.problems, func(p problems.Info) string { return p.ID })
}

func joined[T any](builtIn, added []T, id func(T) string) []T {
	replaced := func(old T) bool { return slices.ContainsFunc(added, func(own T) bool { return id(own) == id(old) }) }
	return append(slices.DeleteFunc(builtIn, replaced), added...)
}

// Method finds a method by its id, or by an alias.
func (c Catalog) Method(id string) (solver.MethodInfo, bool) {
	id = c.idOf(id)
	if i := slices.IndexFunc(c.methods, func(m solver.MethodInfo) bool { return m.ID == id }); i >= 0 {
		return c.methods[i], true
	}
	return solver.LookupMethod(id)
}

// Problem finds a problem by its id.
func (c Catalog) Problem(id string) (problems.Info, bool) {
	if i := slices.IndexFunc(c.problems, func(p problems.Info) bool { return p.ID == id }); i >= 0 {
		return c.problems[i], true
	}
	return problems.Lookup(id)
}

func checkMethod(method solver.Method, info solver.MethodInfo) error {
	custom, isCustom := method.(solver.Custom)
	if pointer, ok := method.(*solver.Custom); ok {
		custom, isCustom = *pointer, true
	}
	style := info.Style
	switch {
	case info.ID+"." == viewPrefix:
		return errors.New("that id is kept for the page's keys")
	case problems.IsLet(info.ID + "."):
		return errors.New("that id is kept for the parameters of typed problems")
	case info.New == nil || isCustom && len(info.Params) > 0 && custom.About.New == nil:
		return errors.New("its description needs New, to make the method from the values of its Params")
	case (style.Light != "" || style.Dark != "") && !(isColour(style.Light) && isColour(style.Dark)):
		return errors.New("give both its colours as #rrggbb, or neither")
	case strings.Trim(style.Dash, "0123456789. ") != "":
		return errors.New(`give its dash as numbers with spaces between them, such as "8 5"`)
	}
	return errors.Join(checkID(info.ID), checkSpecs(info.Params, func(key string) bool { return key == "maxiter" }))
}

func isColour(text string) bool {
	return len(text) == 7 && strings.TrimRight(text, "0123456789abcdefABCDEF") == "#"
}

// isName reports whether text can stand as an id or a key in an experiment string.
func isName(text string) bool {
	return text != "" && !strings.ContainsFunc(text, func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) && r != '-' && r != '_' })
}

func checkID(id string) error {
	if !isName(id) {
		return errors.New("an id is made of letters, digits, hyphens and underscores")
	}
	return nil
}

// checkSpecs refuses parameters that an experiment string could not set, or that have a default which they do not allow.
func checkSpecs(specs []param.Spec, taken func(key string) bool) error {
	for i, spec := range specs {
		_, repeated := param.Find(specs[:i], spec.Key)
		switch {
		case !isName(spec.Key):
			return fmt.Errorf("the key %s is not made of letters, digits, hyphens and underscores", param.Quote(spec.Key))
		case repeated || taken(spec.Key):
			return fmt.Errorf("the key %s is taken", spec.Key)
		case spec.Default != "":
			if err := spec.Check(spec.Default); err != nil {
				return fmt.Errorf("the default of %w", err)
			}
		}
	}
	return nil
}
