package picture

// Game says more of a game in which everyone maximises.
type Game struct {
	Title string
	// Equilibria are all the isolated ones, as points, if they were listed. Listed then says so in a sentence.
	Equilibria [][]float64
	Listed     string
}

func (*Game) check(Picture, int) error { return nil }
