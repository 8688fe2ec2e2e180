package figure

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/aurea-vi/aurea/app/plot"
	"github.com/aurea-vi/aurea/solver/experiment"
	"github.com/aurea-vi/aurea/solver/picture"
)

// triangles shows a 3×3 game: each player's mix is a point of a triangle whose corners are the pure strategies.
type triangles struct {
	scene
	players []picture.Player
}

const strategiesTitle = "Strategies"

func hasStrategies(report *experiment.Report) bool { return len(report.Problem.Picture.Players) > 0 }

func strategyWord(p picture.Player) string { return cmp.Or(p.Strategy, "strategy") }

func newStrategies(report *experiment.Report, options Options) plot.Layered {
	all := newScene(report, options)
	players := all.players()
	if len(players) == 0 {
		return notice{strategiesTitle, "This view belongs to games."}
	}
	// A sweep may change the game: show the runs whose game has the shape of the one in focus.
	all.keep(func(run shownRun) bool {
		return slices.EqualFunc(report.PictureOf(run.RunReport).Players, players, func(a, b picture.Player) bool { return a.Strategies == b.Strategies })
	})
	all.takeSizeOfFocus()
	switch {
	case all.report.Problem.Dim > mostBars:
		return (&profile{scene: all, title: strategiesTitle, hint: "Each stem is the probability of one strategy.", stems: true, players: players}).orNotice()
	case len(players) != 2 || players[0].Strategies != 3 || players[1].Strategies != 3:
		return newBars(&bars{scene: all, title: strategiesTitle, hint: "Each bar is the probability of one strategy.", axis: "Probability", goal: "equilibrium"})
	case !all.keepPoints():
		return notice{strategiesTitle, nothingShown(report, options)}
	}
	return &triangles{all, players}
}

// picture returns that of the run in focus.
func (s *scene) picture() picture.Picture {
	if len(s.runs) == 0 {
		return s.report.Problem.Picture
	}
	return s.report.PictureOf(s.runs[s.focus].RunReport)
}

// players returns those of the run in focus, or nil if its problem is no game.
func (s *scene) players() []picture.Player { return s.picture().Players }

// strategyOf returns the player whose unknown this is, or nil outside a game, and the strategy's name
// without the player's symbol. One with no name but a number, such as "x2", is called "row 2".
func (s *scene) strategyOf(unknown int) (player *picture.Player, name string) {
	if unknown < len(s.names) {
		name = s.names[unknown]
	}
	players := s.players()
	for i := range players {
		if player = &players[i]; unknown >= player.Strategies {
			unknown -= player.Strategies
			continue
		}
		own, marked := strings.CutPrefix(name, player.Symbol+": ")
		if strings.TrimSpace(own) == "" || !marked && own == player.Symbol+strconv.Itoa(unknown+1) {
			own = strategyWord(*player) + " " + plot.Count(unknown+1)
		}
		return player, own
	}
	return nil, ""
}

// triangle is one player's part of the figure.
type triangle struct {
	player  int // 0 for x, 1 for y
	column  plot.Rect
	corners [3]plot.Point
	mix     plot.Rect // for the bars of the mix; empty if there is no room
}

// place returns the pixel of the player's part of a point.
func (t *triangle) place(point []float64) plot.Point {
	if len(point) != 6 {
		return planePoint(nil)
	}
	var q plot.Point
	for i, corner := range t.corners {
		q = q.Add(corner.Times(point[3*t.player+i]))
	}
	return q
}

func (f *triangles) layout(width, height float64, theme plot.Theme) (plot.Header, [2]triangle) {
	key := runKey(f.runs, theme)
	if f.solutionFor(f.runs[f.focus]) != nil {
		key = append(key, starKey("equilibrium", theme))
	}
	header := plot.NewKey(key, plot.Margin, width, 3)
	// Above a triangle are its player and a corner's name; below, two corners' names, and then the mix.
	const above, caption, aspect = 40, 20, 0.866
	var both [2]triangle
	for i := range both {
		column := plot.Rect{X: plot.Margin + float64(i)*(width/2-plot.Margin), Y: header.Bottom, W: width/2 - plot.Margin, H: height - header.Bottom - plot.Margin}
		below := 20.0
		mixHeight := min(column.H-above-below-caption-aspect*(column.W-26), 78)
		if mixHeight < 3*(plot.TickSize+3) { // the shares go under the corners' names
			mixHeight, below = 0, below+noteHeight
		}
		side := max(min(column.W-26, (column.H-above-below-caption)/aspect), 1)
		spare := column.H - above - below - caption - aspect*side
		column.Y += (spare - mixHeight) / 2
		x, top := column.Centre().X, column.Y+above
		base := top + aspect*side
		both[i] = triangle{
			player: i, column: column,
			corners: [3]plot.Point{{X: x, Y: top}, {X: x - side/2, Y: base}, {X: x + side/2, Y: base}},
			mix:     plot.Rect{X: x - side/2, Y: base + below + caption, W: side, H: mixHeight},
		}
	}
	return header, both
}

// strategy returns the name of a player's pure strategy.
func (f *triangles) strategy(player, i int) string {
	_, name := f.strategyOf(3*player + i)
	return name
}

func (f *triangles) Draw(s plot.Surface, width, height float64, theme plot.Theme) {
	header, both := f.layout(width, height, theme)
	plot.Background(s, width, height, theme)
	header.Draw(s, theme)
	var p plot.Path
	for _, t := range both {
		for i, a := range t.corners {
			b, c := t.corners[(i+1)%3], t.corners[(i+2)%3]
			for _, share := range [2]float64{1.0 / 3, 2.0 / 3} {
				p.Line(a.Toward(b, share), a.Toward(c, share))
			}
		}
		stroke(s, &p, plot.Pen{Color: theme.Grid, Width: 1})
		p.Polygon(t.corners[:]...)
		stroke(s, &p, plot.Pen{Color: theme.Axis, Width: 1.2})
		style := plot.TextStyle{Color: theme.Ink, Size: plot.LabelSize, Bold: true, Anchor: plot.Middle}
		s.Text(t.corners[0].X, t.column.Y+15, plot.Shorten(f.players[t.player].Caption, style, t.column.W), style)
	}
}

func (f *triangles) DrawOverlay(s plot.Surface, width, height float64, theme plot.Theme) {
	_, both := f.layout(width, height, theme)
	k, focus := newSketch(s, plot.Rect{W: width, H: height}, theme), f.runs[f.focus]
	for _, t := range both {
		for _, run := range f.paintOrder() {
			k.drawRun(run, f.options.Cursor, false, t.place)
		}
		if at := t.place(f.solutionFor(focus)); at.Finite() {
			k.drawStar(at)
		}
		k.ring(t.place(focus.Trace.Point(0)), theme.Ink)
		f.drawMix(k, &t)
	}
	style := noteStyle(theme).Anchored(plot.Middle)
	s.Text(width/2, both[0].mix.Y-5, plot.Shorten(f.caption(focus), style, width-2*plot.Margin), style)

	run, entry, t := f.nearest(both, f.options.Hover)
	if run != nil {
		point, pen := run.Trace.Point(entry), run.style.pen(theme)
		for _, each := range both {
			drawBead(k, &k.path, each.place(point), pen.Color, theme)
		}
		box := readout{heading: run.Label + " after " + plot.Counted(int(run.Trace.N[entry]), "step")}
		for i := range 3 {
			box.rows = append(box.rows, readoutRow{name: f.strategy(t.player, i), value: percent(point[3*t.player+i])})
		}
		box.draw(k, t.place(point), width, height, theme)
	}
}

// drawMix names the corners and gives the mix of the run in focus: as bars, or else beside the names.
func (f *triangles) drawMix(k *sketch, t *triangle) {
	focus := f.runs[f.focus]
	mix := f.at(focus)[3*t.player:][:3]
	style := plot.TextStyle{Color: k.theme.Ink, Size: plot.TickSize}
	names := 0.0
	for i, corner := range t.corners {
		names = max(names, plot.TextWidth(f.strategy(t.player, i), style))
		at := corner.Add([3]plot.Point{{Y: -7}, {X: -3, Y: 15}, {X: 3, Y: 15}}[i])
		style := style.Anchored([3]plot.Anchor{plot.Middle, plot.Start, plot.End}[i])
		room, share := t.column.W-8, ""
		if i > 0 { // the base is shared, and a short name leaves more of it to the other
			base := 0.86 * t.mix.W
			room = max(base/2, base-plot.TextWidth(f.strategy(t.player, 3-i), style))
		}
		if t.mix.H == 0 && i == 0 {
			share = " " + percent(mix[i])
		} else if t.mix.H == 0 {
			k.Text(at.X, at.Y+noteHeight, percent(mix[i]), style)
		}
		k.Text(at.X, at.Y, plot.Shorten(f.strategy(t.player, i), style, room-plot.TextWidth(share, style))+share, style)
	}
	names = min(names, 0.5*t.mix.W, t.mix.W-60)
	left, length := t.mix.X+names+6, t.mix.W-names-6-36
	for i := 0; i < 3 && t.mix.H > 0 && length > 10; i++ {
		pitch := t.mix.H / 3
		y := t.mix.Y + (float64(i)+0.5)*pitch
		k.Text(left-6, plot.Baseline(y, style), plot.Shorten(f.strategy(t.player, i), style, names), style.Anchored(plot.End))
		k.Text(t.mix.Right(), plot.Baseline(y, style), percent(mix[i]), style.Anchored(plot.End))
		k.meter(plot.Rect{X: left, Y: y - 0.26*pitch, W: length, H: 0.52 * pitch}, mix[i], focus.style.pen(k.theme).Color)
	}
}

// meter fills a share of a faint track.
func (k *sketch) meter(track plot.Rect, share float64, color plot.Color) {
	k.path.Rect(track)
	fill(k, &k.path, k.theme.Grid)
	if share > 0 {
		track.W *= min(share, 1)
		k.path.Rect(track)
		fill(k, &k.path, color)
	}
}

func tenthsOfPercent(share float64) string { return plot.Number(100*share, 3) + "%" }

func percent(share float64) string { return plot.Number(math.Round(100*share), 3) + "%" }

// nearest returns the point of a path, in either triangle, that lies within reach of the pointer.
func (f *triangles) nearest(both [2]triangle, at *plot.Point) (run *shownRun, entry int, t triangle) {
	if at == nil {
		return nil, 0, t
	}
	if t = both[0]; at.X > t.column.Right() {
		t = both[1]
	}
	run, entry = f.nearestPoint(*at, t.place)
	return run, entry, t
}

func (f *triangles) stepAt(at plot.Point, width, height float64) (int, bool) {
	_, both := f.layout(width, height, plot.Light)
	run, entry, _ := f.nearest(both, &at)
	if run == nil {
		return 0, false
	}
	return int(run.Trace.N[entry]), true
}

func (f *triangles) Describe() plot.Description {
	return f.describePoint(strategiesTitle, "A point in a triangle is a mix of its three corners.", false)
}
