package auto

import (
	"math"
	"testing"

	"github.com/aurea-vi/aurea/solver/prox"
)

// With restarts, momentum gains a factor of e in a few times √κ steps. Without them its weight tends to 1, and it rings for far longer.
func TestTheMomentumPathIsLinearInTheRootOfTheCondition(t *testing.T) {
	const tol = 1e-12
	for _, condition := range []float64{100, 1000, 10_000} {
		gradient := func(dst, x []float64) bool {
			dst[0], dst[1] = x[0], x[1]/condition
			return true
		}
		space := newScaledSpace(Problem{G: prox.None(), Gradient: true, Try: gradient, CountProxes: func(int) {}}, []float64{1, 1}, []float64{1, 1 / condition})
		path := newMomentumPath(2)
		path.setOut(&space.here, 1)
		limit := int(2 * math.Sqrt(condition) * math.Log(1/tol))
		for steps := 0; math.Hypot(path.z[0], path.z[1]) > tol; steps++ {
			if _, ok := path.advance(space); !ok || steps > limit {
				t.Fatalf("κ = %g: at %g after %d steps", condition, path.z, steps)
			}
		}
	}
}
