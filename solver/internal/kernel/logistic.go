package kernel

import "math"

// lossRun is the number of rows that share one logarithm. Their product stays below 2⁵¹².
const lossRun = 512

// LogisticLoss returns Σ log(1 + exp(−bᵢzᵢ)) for labels b of ±1, and replaces each zᵢ by the derivative
// of that sum in zᵢ. No finite z makes a term or a derivative overflow.
//
// A term is max(−bz, 0) + log(1 + e) with e = exp(−|z|) ≤ 1. The logarithms of a run of rows are taken
// as one, of q = Π(1 + e) − 1. Updating q to q + e + qe keeps the tiny e that 1 + e would round away.
func LogisticLoss(z, labels []float64) (loss float64) {
	for len(z) > 0 {
		n := min(len(z), lossRun)
		linear, q := logisticTerms(z[:n], labels[:n])
		loss += linear + math.Log1p(q)
		z, labels = z[n:], labels[n:]
	}
	return loss
}

// compound returns (1 + p)(1 + q) − 1.
func compound(p, q float64) float64 { return p + (q + p*q) }

func logisticTermsPortable(z, labels []float64) (linear, q float64) {
	labels = labels[:len(z)]
	// The calls have a loop of their own, in which they spill nothing and overlap.
	var exps [lossRun]float64
	for i, v := range z {
		exps[i] = math.Exp(-math.Abs(v))
	}
	for i, b := range labels {
		margin, e := b*z[i], exps[i]
		q = compound(q, e)
		// Indexing by the sign saves a branch that data would make unpredictable.
		wrong := math.Float64bits(margin) >> 63
		linear += [2]float64{0, -margin}[wrong]
		z[i] = -b * [2]float64{e, 1}[wrong] / (1 + e)
	}
	return linear, q
}
