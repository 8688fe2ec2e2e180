package lesson

import (
	"math"

	"github.com/aurea-vi/aurea/internal/phrase"
)

func when(holds bool, words string) string {
	if holds {
		return words
	}
	return ""
}

var lessons = []Lesson{
	{
		ID: "saddle", XScale: "linear", Views: []string{"portrait", "residual"}, Controls: []string{"forward-backward.step", "damping"},
		Paragraphs: []string{
			"A variational inequality asks for the point where a field of arrows, $−F$, comes to rest. If $F$ is the gradient of a convex function, that point is a minimum. The residual says how far from rest a point is: with no constraint, it is the length of the arrow there.",
			"But $F$ need not be a gradient. Two players share the payoff $x₁x₂$: one moves $x₁$ to lower it, the other moves $x₂$ to raise it. They are at peace only at the centre. Their pushes, the grey arrows, go round the centre and never towards it.",
			"Forward-backward is the plain gradient step. It follows an arrow in a straight line, and a straight line leaves a circle on the outside. A step of size $λ$ multiplies the distance to the centre by $√(1 + λ²)$, so it spirals out.",
			"Extragradient looks ahead, and follows the arrow that it finds there, which leans inwards. That costs two values of $F$ a step. GRADS spirals in too, with only one. The next lesson shows how, with its fixed-step form GRAAL.",
		},
		Try:     "Would a more careful step help? Cut the step of forward-backward to 0.05.",
		TryKeys: "forward-backward.step=0.05",
		Outcome: "It still diverges, only more slowly. No step is small enough: the fault is in the direction.",
		explain: func(outcome string, s seen) string {
			plain := s.run("forward-backward")
			grows := plain.Status == "diverged" || plain.Trace.Len() > 1 && plain.Residual > plain.Trace.Residual[0]
			return when(number(plain.Param("step")) < 0.2 && number(s.Problem.Param("damping")) == 0 && grows, outcome)
		},
	},
	{
		ID: "golden-average", Steps: true, Views: []string{"portrait", "energy"}, Controls: []string{"graal.step"},
		Paragraphs: []string{
			"These two methods take the same step size and one value of $F$ a step. One spirals out and the other in. They differ only in where each step starts.",
			"GRAAL, the golden ratio algorithm, reads the arrow at its latest point $xₙ$, but starts the move from $x̄ₙ$, a running average that trails behind. Each new average lies 61.8% of the way from $xₙ$ back to the old one: the golden cut, $1/φ$ for the golden ratio $φ = 1.618$. Seen from the average, $xₙ$ is a look ahead that cost nothing. The › button under the plots shows it step by step.",
			"The first step even moves away from the solution. What falls from then on, without fail, is the energy $Eₙ$: the average’s squared distance to the solution, plus a share of the last step’s squared length. The proof rests on that.",
		},
		Try:     "The theorem allows steps up to $φ/(2L)$, where $L$ is the steepest slope of $F$. Here that is 0.809. Go past it, to 1.",
		TryKeys: "graal.step=1",
		Outcome: "It converges, and faster. A proven bound is enough, but need not be sharp. Go on to 1.3 and it diverges.",
		explain: func(outcome string, s seen) string {
			golden := s.run("graal")
			step := number(golden.Param("step"))
			switch {
			case !(step > math.Phi/2) || number(s.Problem.Param("damping")) != 0:
				return ""
			case golden.Status == "diverged":
				return "Now it diverges. The bound need not be sharp, but past it nothing is promised."
			case step > 1:
				return when(golden.Converged(), "It still converges. A proven bound is enough, but need not be sharp. Go on to 1.3 and it diverges.")
			}
			return when(golden.Converged(), outcome)
		},
	},
	{
		ID: "unknown-lipschitz", Views: []string{"step", "residual"}, Controls: []string{"grads.step", "graal.step"},
		Paragraphs: []string{
			"A fixed step is safe only below a bound set by $L$, the steepest slope of $F$ anywhere. In real problems nobody knows $L$. Here $F(x) = (x₁ + 2x₂, 10x₂ − 2x₁)$, and GRAAL has guessed a step of 0.2, which is too long, and diverges.",
			"GRADS is GRAAL with a rule in place of the guess. After each move it divides the change in $x$ by the change in $F$, which it has already paid for. If $μ$ times that ratio is less than its step, it takes that as the new step.",
			"Within a few iterations its step has dropped to fit, and there it stays. It never grows, and it never falls through the floor $min(λ₀, μ/L)$, because no slope is steeper than $L$.",
		},
		Try:     "A first step that is too long costs GRADS nothing. What about one that is too short? Start it at 0.01.",
		TryKeys: "grads.step=0.01",
		Outcome: "The step stays where it began, for it can never grow, and the run takes several times as long. When in doubt, start large.",
		explain: func(outcome string, s seen) string {
			grads := s.run("grads")
			return when(grads.Step == number(grads.Param("step")) && grads.Step <= 0.03 && grads.Iterations > 0, outcome)
		},
	},
	{
		ID: "diminishing-steps", XScale: "linear", Views: []string{"residual", "step"}, Controls: []string{"diminishing.p", "damping"},
		Paragraphs: []string{
			"There is another way to do without $L$: let the steps shrink on a schedule, $λₙ = 1/n^{p}$. Sooner or later they are short enough for any slope. That is the paper’s first algorithm, and its theorem covers this damped rotation.",
			"But the schedule does not know when to stop. The steps go on shrinking long after they are safe, so the residual’s curve bends and flattens.",
			"GRADS shrinks its step only when it meets a slope that demands it. Its step levels off, and its residual falls along a straight line: the same factor every iteration. It finishes about twenty times sooner.",
		},
		Try:     "Make the steps shrink as fast as the theorem allows, with $p = 1$.",
		TryKeys: "diminishing.p=1",
		Outcome: "After 100,000 iterations the residual is still above 0.1. It will converge, but a theorem about the limit says little about the wait. Now slide to $p = 0.1$, where it even beats GRADS.",
		explain: func(outcome string, s seen) string {
			shrinking, grads := s.run("diminishing"), s.run("grads")
			switch p := number(shrinking.Param("p")); {
			case p < 0.5 && shrinking.Converged() && grads.Converged() && shrinking.Iterations < grads.Iterations:
				return "With steps that hardly shrink it beats GRADS: " + phrase.Whole(shrinking.Iterations) + " iterations to " + phrase.Whole(grads.Iterations) + "."
			case !(p > 0.5) || shrinking.Status != "iteration-limit" || !shrinking.Coverage.Covered:
				return ""
			case shrinking.Iterations == 100_000 && shrinking.Residual > 0.1 && number(s.Problem.Param("damping")) == 0.5:
				return outcome
			}
			return "After " + phrase.Count(shrinking.Iterations, "iteration") + " it has not reached the tolerance. It will converge, but a theorem about the limit says little about the wait."
		},
	},
	{
		ID: "pseudomonotone", Views: []string{"portrait", "violation"}, Controls: []string{"radius"},
		Paragraphs: []string{
			"Most theorems ask $F$ to be monotone: $⟨F(x) − F(y), x − y⟩ ≥ 0$ for all pairs of points. In one dimension that means that $F$ never falls.",
			"Here $F(x) = (4 − ‖x‖)x$ on a disc. Every arrow points to the centre, but towards the rim the pull weakens. The second picture shows two points for which that inner product is negative, so $F$ is not monotone.",
			"It is still pseudomonotone, which asks only about signs: if $⟨F(y), x − y⟩ ≥ 0$, then $⟨F(x), x − y⟩ ≥ 0$. The paper’s theorems ask for no more than this kind of condition, and they cover both runs. From any start, both reach the centre.",
		},
		Try:     "The pull is strongest at a distance of 2. Shrink the disc to that radius.",
		TryKeys: "radius=2",
		Outcome: "The pair is gone: on this disc $F$ is monotone. Monotonicity belongs to an operator and a set together.",
		explain: func(outcome string, s seen) string {
			return when(number(s.Problem.Param("radius")) <= 2 && s.Problem.Violation == nil, outcome)
		},
	},
	{
		ID: "grads-loses", Views: []string{"portrait", "step"}, Controls: []string{"start"},
		Paragraphs: []string{
			"The bowl $f = x₁⁴ + x₂⁴ + 0.1(x₁² + x₂²)$ has steep walls and a nearly flat floor. GRADS starts high on a wall, measures the slope there, and rightly cuts its step to less than 0.01.",
			"Then it reaches the floor, where it could safely stride. But its rule is a minimum with the step before, so the step can never grow. It crosses the floor in the tiny steps that the wall called for.",
			"Malitsky’s aGRAAL is GRAAL with another rule. It starts as cautiously, but lets its step grow a little each time. It finishes about two hundred times sooner. The same thing happens in the paper’s logistic regression, whose loss flattens as the fit improves.",
		},
		Try:     "Start on the floor instead, at (0.3, 0.2), so that GRADS never meets the wall.",
		TryKeys: "start=0.3,0.2",
		Outcome: "GRADS now needs a few hundred iterations, not tens of thousands. It was the memory of the wall that cost it.",
		explain: func(outcome string, s seen) string {
			grads := s.run("grads")
			return when(grads.Converged() && grads.Iterations >= 100 && grads.Iterations < 1000 && s.Problem.Tol <= 1e-8 && math.Hypot(s.Problem.Start[0], s.Problem.Start[1]) < 1, outcome)
		},
	},
}
