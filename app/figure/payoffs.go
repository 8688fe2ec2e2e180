package figure

import (
	"math"
	"slices"
	"strings"

	"github.com/aurea-vi/aurea/app/plot"
	"github.com/aurea-vi/aurea/solver/experiment"
	"github.com/aurea-vi/aurea/solver/picture"
)

// payoffs shows a game's matrix, with the mixes of the run in focus along its sides.
type payoffs struct {
	scene
	picture.Picture
	rows, cols int
	second     []float64    // the second player's payoffs, where each has its own
	best       [2][]float64 // the most that the first can get in each column, and the second in each row
}

const payoffsTitle = "Payoffs"

func hasPayoffs(report *experiment.Report) bool { return report.Problem.Picture.Payoffs != nil }

func newPayoffs(report *experiment.Report, options Options) plot.Layered {
	f := &payoffs{scene: newScene(report, options)}
	if f.Picture = f.picture(); f.Payoffs == nil {
		return notice{payoffsTitle, "This view belongs to games of two players with at most 10,000 payoffs."}
	}
	f.rows, f.cols = f.Players[0].Strategies, f.Players[1].Strategies
	if f.Game != nil {
		f.second, f.best = f.Game.Second, [2][]float64{slices.Clone(f.Payoffs[:f.cols])}
	}
	for i, v := range f.second {
		if i%f.cols == 0 {
			f.best[1] = append(f.best[1], v)
		}
		f.best[0][i%f.cols], f.best[1][i/f.cols] = max(f.best[0][i%f.cols], f.Payoffs[i]), max(f.best[1][i/f.cols], v)
	}
	return f
}

// pair returns a player's payoff in a cell, and whether no other strategy of its own would pay more.
func (f *payoffs) pair(player, cell int) (payoff float64, isBest bool) {
	if player == 0 {
		return f.Payoffs[cell], f.Payoffs[cell] == f.best[0][cell%f.cols]
	}
	return f.second[cell], f.second[cell] == f.best[1][cell/f.cols]
}

func (f *payoffs) title() string {
	if f.second != nil {
		return f.Players[0].Symbol + " picks the row, and is paid the first of each pair"
	}
	return f.Players[0].Caption + ", choosing the " + strategyWord(f.Players[0])
}

func (f *payoffs) name(unknown int) string {
	_, name := f.strategyOf(unknown)
	return name
}

// mixRoom is the width of the margins that hold the mixes.
const mixRoom = 40

// cell returns the place of one payoff.
func (f *payoffs) cell(row, col int, width, height float64) plot.Rect {
	top, widest := 46.0, 96.0
	if f.second != nil { // the key may take a row of its own
		top, widest = 58, 132
	}
	names := min(0.22*width, 76)
	w := max(min((width-names-mixRoom-2*plot.Margin)/float64(f.cols), widest), 0.1)
	h := max(min((height-top-mixRoom-plot.RowHeight-plot.Margin)/float64(f.rows), 64), 0.1)
	left := max(plot.Margin+names, (width-w*float64(f.cols))/2-mixRoom/2)
	spare := height - top - mixRoom - plot.RowHeight - plot.Margin - h*float64(f.rows)
	return plot.Rect{X: left + w*float64(col), Y: top + spare/2 + h*float64(row), W: w, H: h}
}

func (f *payoffs) Draw(s plot.Surface, width, height float64, theme plot.Theme) {
	if plot.Background(s, width, height, theme); f.second != nil {
		f.drawPairs(s, width, height, theme)
	} else {
		f.drawShades(s, width, height, theme)
	}
	first := f.cell(0, 0, width, height)
	name := plot.TextStyle{Color: theme.Muted, Size: plot.LabelSize, Anchor: plot.End}
	for row := 0; row < f.rows && first.H > plot.LabelSize; row++ {
		s.Text(first.X-6, plot.Baseline(f.cell(row, 0, width, height).Centre().Y, name), plot.Shorten(f.name(row), name, first.X-8), name)
	}
	for col := 0; col < f.cols && first.W > 30; col++ {
		s.Text(f.cell(0, col, width, height).Centre().X, first.Y-6, plot.Shorten(f.name(f.rows+col), name, first.W-3), name.Anchored(plot.Middle))
	}
}

func (f *payoffs) drawShades(s plot.Surface, width, height float64, theme plot.Theme) {
	const shades = 8 // on each side of 0
	var paths [2*shades + 1]plot.Path
	extent, first := extentOf(f.Payoffs, false), f.cell(0, 0, width, height)
	largest, gap := max(-extent.Min, extent.Max, math.SmallestNonzeroFloat64), 0.0
	if min(first.W, first.H) > 10 {
		gap = -1
	}
	for i, v := range f.Payoffs {
		paths[shades+int(math.Round(shades*(v/largest)))].Rect(f.cell(i/f.cols, i%f.cols, width, height).Grow(gap))
	}
	colour := func(shade int) plot.Color {
		hue := basinHues[min(max(shade-shades, 0), 1)]
		return theme.Grid.Mix(hue, 0.55*math.Abs(float64(shade-shades))/shades)
	}
	for shade := range paths {
		fill(s, &paths[shade], colour(shade))
	}
	header := plot.NewHeader(f.title(), []plot.KeyEntry{
		{Text: "below 0", Mark: plot.Block, Pen: dotPen(colour(0), 9)}, {Text: "above 0", Mark: plot.Block, Pen: dotPen(colour(2*shades), 9)},
	}, width, 1)
	header.Draw(s, theme)

	number := plot.TextStyle{Color: theme.Ink, Size: plot.Clamp(min(first.H/2, first.W/3.6), plot.TickSize, 17), Anchor: plot.Middle}
	for i := 0; i < len(f.Payoffs) && first.H > plot.TickSize+2 && first.W > 30; i++ {
		writeIn(s, f.cell(i/f.cols, i%f.cols, width, height), plot.Shorten(plot.Number(f.Payoffs[i], 3), number, first.W-2), number)
	}
}

// drawPairs gives each player half a cell, which is tinted and underlined where it holds a best reply.
func (f *payoffs) drawPairs(s plot.Surface, width, height float64, theme plot.Theme) {
	header := plot.NewHeader(f.title(), replyKey(f.Players), width, 2)
	header.Draw(s, theme)
	first := f.cell(0, 0, width, height)
	number := plot.TextStyle{Color: theme.Ink, Size: plot.Clamp(min(first.H/2, first.W/6), 9, 17)}
	gap := plot.Clamp(min(first.W, first.H)/10-1, 0, 1)
	var cells, lines plot.Path
	var tints [2]plot.Path
	halves := func(visit func(half plot.Rect, player int, payoff float64, isBest bool)) {
		for i := range 2 * len(f.second) {
			half := f.cell(i/2/f.cols, i/2%f.cols, width, height).Grow(-gap)
			half.W /= 2
			half.X += half.W * float64(i%2)
			payoff, isBest := f.pair(i%2, i/2)
			visit(half, i%2, payoff, isBest)
		}
	}
	halves(func(half plot.Rect, player int, _ float64, isBest bool) {
		if cells.Rect(half); isBest {
			tints[player].Rect(half)
		}
	})
	fill(s, &cells, theme.Grid)
	for player := range tints {
		fill(s, &tints[player], replyPen(player).Color)
	}
	halves(func(half plot.Rect, _ int, payoff float64, isBest bool) {
		if half.H < plot.TickSize || half.W < 12 {
			return
		}
		text := plot.Shorten(plot.Number(payoff, 3), number, half.W)
		if writeIn(s, half, text, number); isBest {
			under, reach := half.Centre().Add(plot.Point{Y: 0.6 * number.Size}), plot.Point{X: plot.TextWidth(text, number) / 2}
			lines.Line(under.Sub(reach), under.Add(reach))
		}
	})
	stroke(s, &lines, plot.Pen{Color: theme.Ink, Width: 1.2})
}

func (f *payoffs) DrawOverlay(s plot.Surface, width, height float64, theme plot.Theme) {
	if len(f.runs) == 0 || len(f.at(f.runs[f.focus])) != f.rows+f.cols {
		return
	}
	run, k := f.runs[f.focus], newSketch(s, plot.Rect{W: width, H: height}, theme)
	mix, style, end := f.at(run), noteStyle(theme), f.cell(f.rows, f.cols, width, height)
	longest := extentOf(mix, false).Max
	if end.H > 24 && end.W > 30 {
		longest = 1
	}
	for i, share := range mix {
		length := (mixRoom - 6) * share / longest
		if c := f.cell(i, f.cols, width, height); i < f.rows {
			thick := min(0.7*c.H, 8)
			if k.path.Rect(plot.Rect{X: c.X + 5, Y: c.Centre().Y, W: length, H: thick}); c.H > 24 {
				s.Text(c.X+5, c.Centre().Y-3, percent(share), style)
			}
		} else {
			c = f.cell(f.rows, i-f.rows, width, height)
			thick := min(0.7*c.W, 8)
			if k.path.Rect(plot.Rect{X: c.Centre().X - thick, Y: c.Y + 5, W: thick, H: length}); c.W > 60 {
				s.Text(c.Centre().X+4, c.Y+15, percent(share), style)
			}
		}
	}
	fill(s, &k.path, run.style.pen(theme).Color)
	s.Text(width/2, end.Y+mixRoom+10, plot.Shorten("The mixes of "+f.caption(run), style, width-2*plot.Margin), style.Anchored(plot.Middle))
}

func (f *payoffs) Describe() plot.Description {
	const mostListed = 12
	extent := extentOf(f.Payoffs, false)
	d := plot.Description{
		Title: payoffsTitle, Hint: "The bars are the two players’ mixes.",
		Summary: f.title() + ": a matrix of " + plot.Count(f.rows) + " × " + plot.Count(f.cols) + " payoffs, from " +
			plot.Number(extent.Min, 3) + " to " + plot.Number(extent.Max, 3) + ".",
	}
	if f.second != nil {
		d.Summary = f.title() + ": " + plot.Count(f.rows) + " × " + plot.Count(f.cols) + " pairs of payoffs. In the table a star marks a best reply. " + f.Game.Listed
	}
	if max(f.rows, f.cols) > mostListed {
		return d
	}
	d.Columns = []string{f.Players[0].Caption}
	for col := range f.cols {
		d.Columns = append(d.Columns, f.name(f.rows+col))
	}
	for row := range f.rows {
		cells := []string{f.name(row)}
		for col := range f.cols {
			cells = append(cells, f.inWords(row*f.cols+col))
		}
		d.Rows = append(d.Rows, cells)
	}
	return d
}

func (f *payoffs) inWords(cell int) string {
	if f.second == nil {
		return plot.Number(f.Payoffs[cell], tableDigits)
	}
	var halves [2]string
	for player := range halves {
		payoff, isBest := f.pair(player, cell)
		if halves[player] = plot.Number(payoff, tableDigits); isBest {
			halves[player] += "*"
		}
	}
	return strings.ReplaceAll(halves[0], ",", "") + ", " + strings.ReplaceAll(halves[1], ",", "")
}
