package e2e

import "testing"

func TestAGameIsTypedSolvedAndDrawn(t *testing.T) {
	l := open(t, "problem=nash&view.show=payoffs,replies")
	l.waitText("#aurea-answer", "exactly 3 equilibria")
	l.WaitDrawn(canvasOf("replies"))
	l.Fill(control("payoffs"), "\t<b>left\tright\nup\t1,0\t0,3\ndown\t0,1\t1,0")
	l.waitAnswer("Player 1: up", "0.25")
	l.waitText("#aurea-answer", "<b>left: 0.5")
	l.waitSaid("replies", "exactly 1 equilibrium")
	l.Axe()
	l.Viewport(360, 700, 1)
	l.fits()
}

func TestAGambitTreeIsSolvedAndDrawn(t *testing.T) {
	l := open(t, "")
	l.Upload(fileInput, sharedData(t, "games/myerson1991_fig2_1.efg"))
	l.waitAnswer("Alice: 1: Meet", "0.666667")
	l.waitSaid("tree", "11 nodes")
	l.WaitDrawn(canvasOf("tree"))
	l.Axe()
}
