package problems

import (
	"fmt"
	"testing"

	"gonum.org/v1/gonum/diff/fd"
	"gonum.org/v1/gonum/mat"

	"github.com/aurea-vi/aurea/solver"
)

// relaxedMembrane solves the obstacle problem by projected Gauss–Seidel, on a grid that includes the edge.
func relaxedMembrane(m int, height float64) (inner []float64, touching int) {
	u, h := mat.NewDense(m+2, m+2, nil), 1/float64(m+1)
	for range 20 * m * m {
		inner, touching = inner[:0], 0
		for i := 1; i <= m; i++ {
			for j := 1; j <= m; j++ {
				s, t := float64(j)*h, float64(i)*h
				psi := height - 4*((s-0.5)*(s-0.5)+(t-0.5)*(t-0.5))
				mean := (u.At(i-1, j) + u.At(i+1, j) + u.At(i, j-1) + u.At(i, j+1)) / 4
				if u.Set(i, j, max(mean, psi)); mean < psi {
					touching++
				}
				inner = append(inner, u.At(i, j))
			}
		}
	}
	return inner, touching
}

func TestTheMembraneIsThatOfGaussSeidel(t *testing.T) {
	for _, c := range []struct {
		m      int
		height float64
	}{{1, 0.3}, {2, 0.3}, {7, 0.3}, {16, 0.3}, {12, 1.5}, {5, -0.1}} {
		instance := built(t, fmt.Sprintf("obstacle&m=%d&height=%g", c.m, c.height))
		want, touching := relaxedMembrane(c.m, c.height)
		for _, method := range []solver.Method{solver.Auto{}, solver.GRADS{}} {
			got := convergedRun(t, instance, method, 1e-12).X
			if share := measured(instance, got, "contact"); !closeTo(got, want, 1e-10) || share != float64(touching)/float64(len(want)) {
				t.Errorf("%+v, %T: a share of %g touches, want %d points; got %v, want %v", c, method, share, touching, got, want)
			}
		}
	}
}

// Where the membrane lies on the obstacle it presses with −Δψ = 16, and with less at the rim of that area.
func TestTheForceOnTheObstacleIsItsCurvatureTimesTheArea(t *testing.T) {
	const m = 64
	instance := built(t, fmt.Sprint("obstacle&m=", m))
	u := convergedRun(t, instance, solver.Auto{}, 1e-9).X
	area := measured(instance, u, "contact") * m * m / ((m + 1) * (m + 1))
	if force := measured(instance, u, "force"); !(force <= 16*area && force > 0.85*16*area) {
		t.Errorf("the force is %g, on an area of %g", force, area)
	}
}

func TestTheMembranesJacobianIsThatOfItsF(t *testing.T) {
	for _, m := range []int{1, 2, 5} {
		instance := built(t, fmt.Sprint("obstacle&m=", m))
		got, want := mat.NewDense(m*m, m*m, nil), mat.NewDense(m*m, m*m, nil)
		instance.Problem.Jacobian(instance.Start, func(i, j int, slope float64) { got.Set(i, j, got.At(i, j)+slope) })
		fd.Jacobian(want, instance.Problem.F, instance.Start, &fd.JacobianSettings{Step: 1})
		if !mat.EqualApprox(got, want, 1e-14) {
			t.Errorf("m = %d: got\n%v\nwant\n%v", m, mat.Formatted(got), mat.Formatted(want))
		}
	}
}
