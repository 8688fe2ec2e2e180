package figure

import (
	"github.com/aurea-vi/aurea/app/plot"
	"github.com/aurea-vi/aurea/solver/experiment"
	"github.com/aurea-vi/aurea/solver/picture"
)

// replies shows a 2 × 2 game in the square of the two players' probabilities of their first strategies.
type replies struct {
	scene
	picture.Picture
}

const repliesTitle = "Best replies"

func isTwoByTwo(p picture.Picture) bool {
	return p.Game != nil && len(p.Game.Second) == 4 && p.Players[0].Strategies == 2
}

func hasReplies(report *experiment.Report) bool { return isTwoByTwo(report.Problem.Picture) }

func newReplies(report *experiment.Report, options Options) plot.Layered {
	f := &replies{scene: newScene(report, options)}
	if f.Picture = f.picture(); !isTwoByTwo(f.Picture) {
		return notice{repliesTitle, "This view belongs to games of two players with two strategies each, and a pair of payoffs in each cell."}
	}
	if !f.keep(func(run shownRun) bool { return len(f.at(run)) == 4 }) {
		return notice{repliesTitle, nothingShown(report, options)}
	}
	return f
}

// playerHue is the colour of the first or the second player.
func playerHue(player int) plot.Color { return basinHues[player] }

func replyPen(player int) plot.Pen { return plot.Pen{Color: playerHue(player).Alpha(0.45), Width: 8} }

func replyKey(players []picture.Player) (key []plot.KeyEntry) {
	for i, player := range players {
		key = append(key, plot.KeyEntry{Text: player.Symbol + "’s best replies", Mark: plot.Block, Pen: replyPen(i)})
	}
	return key
}

func (f *replies) layout(width, height float64, theme plot.Theme) (plot.Header, plot.Frame) {
	key := append(replyKey(f.Players), runKey(f.runs, theme)...)
	if f.Game.Equilibria != nil {
		key = append(key, starKey("equilibrium", theme))
	}
	header := plot.NewHeader("Probability of "+f.nameOf(2), key, width, 4)
	across := plot.Axis{Name: "Probability of " + f.nameOf(0), Min: -0.06, Max: 1.06}
	return header, frameBelow(header.Bottom, width, height, across, across)
}

// curve returns the corners of a player's best replies, as its own probability and the other's. It is nil if every reply is best.
func (f *replies) curve(player int) [][2]float64 {
	// What the first strategy gains over the second, against the other's second and first.
	a, b := f.Payoffs, f.Game.Second
	from, to := a[1]-a[3], a[0]-a[2]
	if player == 1 {
		from, to = b[2]-b[3], b[0]-b[1]
	}
	own := 0.0
	if from > 0 || from == 0 && to < 0 {
		own = 1
	}
	switch turn := from / (from - to); {
	case from == 0 && to == 0:
		return nil
	case turn >= 0 && turn <= 1:
		return [][2]float64{{own, 0}, {own, turn}, {1 - own, turn}, {1 - own, 1}}
	}
	return [][2]float64{{own, 0}, {own, 1}}
}

func (f *replies) Draw(s plot.Surface, width, height float64, theme plot.Theme) {
	header, frame := f.layout(width, height, theme)
	k := sketchOnAxes(s, width, height, header, frame, theme)
	for player := range 2 {
		var line []plot.Point
		for _, corner := range f.curve(player) {
			line = append(line, frame.At(corner[player], corner[1-player]))
		}
		if k.path.Polyline(line); line == nil {
			k.path.Polygon(frame.At(0, 0), frame.At(0, 1), frame.At(1, 1), frame.At(1, 0))
			fill(s, &k.path, playerHue(player).Alpha(0.25))
		}
		k.stroke(replyPen(player))
	}
}

func (f *replies) DrawOverlay(s plot.Surface, width, height float64, theme plot.Theme) {
	_, frame := f.layout(width, height, theme)
	k := newSketch(s, frame.Area, theme)
	place := func(x []float64) plot.Point {
		if len(x) != 4 {
			return planePoint(nil)
		}
		return frame.At(x[0], x[2])
	}
	for _, run := range f.paintOrder() {
		k.drawRun(run, f.options.Cursor, false, place)
	}
	for _, x := range f.Game.Equilibria {
		k.drawStar(place(x))
	}
	k.ring(place(f.runs[f.focus].Trace.Point(0)), theme.Ink)
}

func (f *replies) Describe() plot.Description {
	d := f.describePoint(repliesTitle, "The equilibria are where the two bands meet.", false)
	d.Summary += " " + f.Game.Listed
	return d
}
