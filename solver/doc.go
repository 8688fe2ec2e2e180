// Package solver solves variational inequalities: given an operator F and a closed convex g, it
// finds x* with ⟨F(x*), x − x*⟩ + g(x) − g(x*) ≥ 0 for every x.
//
// State a [Problem], choose a [Method] (or leave that to [Auto]) and call [Solve], or take one step
// at a time with a [Stepper]. Every method stops on the same test: the residual
// ‖x − prox_g(x − F(x))‖ at the point that it reports.
//
// A method of your own is a [Custom]. It reaches its problem through an [Oracle], as the built-in
// ones do, and package solvertest checks it.
package solver
