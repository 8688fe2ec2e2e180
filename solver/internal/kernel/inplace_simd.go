//go:build wasm && goexperiment.simd && go1.27

package kernel

func goldenStepInBox(x, bar, f []float64, share, step, lo, hi float64) (d, dx, xx float64) {
	n := whole(len(x))
	xs, bars, fs := first(x, n), first(bar, n), first(f, n)
	shares, steps, los, his := both(share), both(step), both(lo), both(hi)
	var ds, moved, size pair
	for i := 0; i < n; i += block {
		u, b, g := xs.at(i), bars.at(i), fs.at(i)
		update := func(k int) (mean, next, d, move pair) {
			here := u.load(k)
			lag := shares.Mul(b.load(k).Sub(here))
			mean = here.Add(lag)
			next = atMost(atLeast(mean.Sub(steps.Mul(g.load(k))), los), his)
			lead := next.Sub(mean)
			return mean, next, lag.Mul(lag).Add(lead.Mul(lead)), next.Sub(here)
		}
		mean0, next0, d0, move0 := update(0)
		mean1, next1, d1, move1 := update(2)
		mean2, next2, d2, move2 := update(4)
		mean3, next3, d3, move3 := update(6)
		ds = ds.Add(sum(d0, d1, d2, d3))
		moved = moved.Add(squares(move0, move1, move2, move3))
		size = size.Add(squares(next0, next1, next2, next3))
		b.fill(mean0, mean1, mean2, mean3)
		u.fill(next0, next1, next2, next3)
	}
	d, dx, xx = goldenStepInBoxPortable(x[n:], bar[n:], f[n:], share, step, lo, hi)
	return d + total(ds), dx + total(moved), xx + total(size)
}

func replaceInBox(f, fNew, x []float64, lo, hi float64) (df, residual float64) {
	n := whole(len(f))
	fs, news, xs, los, his := first(f, n), first(fNew, n), first(x, n), both(lo), both(hi)
	gap := func(u, g pair) pair { return atMost(atLeast(g, u.Sub(his)), u.Sub(los)) }
	var changed, s pair
	for i := 0; i < n; i += block {
		old, g, u := fs.at(i), news.at(i), xs.at(i)
		g0, g1, g2, g3 := g.load(0), g.load(2), g.load(4), g.load(6)
		changed = changed.Add(squares(g0.Sub(old.load(0)), g1.Sub(old.load(2)), g2.Sub(old.load(4)), g3.Sub(old.load(6))))
		s = s.Add(squares(gap(u.load(0), g0), gap(u.load(2), g1), gap(u.load(4), g2), gap(u.load(6), g3)))
		old.fill(g0, g1, g2, g3)
	}
	df, residual = replaceInBoxPortable(f[n:], fNew[n:], x[n:], lo, hi)
	return df + total(changed), residual + total(s)
}
