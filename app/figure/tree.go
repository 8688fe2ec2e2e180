package figure

import (
	"slices"
	"strconv"

	"github.com/aurea-vi/aurea/app/plot"
	"github.com/aurea-vi/aurea/solver/experiment"
	"github.com/aurea-vi/aurea/solver/picture"
)

// gameTree shows a tree from left to right, with the probabilities of the run in focus.
type gameTree struct {
	scene
	*picture.Tree
	sides   []string
	spots   []treeSpot
	free    []float64 // at each depth, the first row that is not taken
	numbers []int     // of each move, among its player's
}

// treeSpot is where a node stands, and how it is reached.
type treeSpot struct {
	parent, action, depth int
	row                   float64
}

const treeTitle = "Game tree"

func hasTree(report *experiment.Report) bool {
	game := report.Problem.Picture.Game
	return game != nil && game.Tree != nil
}

func newTree(report *experiment.Report, options Options) plot.Layered {
	f := &gameTree{scene: newScene(report, options)}
	game := f.picture().Game
	if game == nil || game.Tree == nil {
		return notice{treeTitle, "This view belongs to game trees of up to " + plot.Count(picture.MostNodes) + " nodes, such as Kuhn poker."}
	}
	if f.takeSizeOfFocus(); !f.keepPoints() || f.picture().Game != game {
		return notice{treeTitle, nothingShown(report, options)}
	}
	f.Tree, f.sides, f.free = game.Tree, game.Players, []float64{0}
	f.place(treeSpot{})
	var counts [3]int
	for _, m := range f.Moves {
		counts[m.Player]++
		f.numbers = append(f.numbers, counts[m.Player])
	}
	return f
}

// place gives rows to the next node and all below it, and returns the node's: midway between its first and its last child.
func (f *gameTree) place(spot treeSpot) float64 {
	node, depth := len(f.spots), spot.depth
	f.spots, spot.row = append(f.spots, spot), f.free[depth]
	if move := f.Nodes[node].Move; move >= 0 {
		if len(f.free) == depth+1 {
			f.free = append(f.free, 0)
		}
		actions, first := len(f.Moves[move].Actions), 0.0
		f.free[depth+1] = max(f.free[depth+1], spot.row-float64(actions-1)/2)
		for action := range actions {
			row := f.place(treeSpot{node, action, depth + 1, 0})
			if action == 0 {
				first = row
			}
			spot.row = (first + row) / 2
		}
		f.free[depth+1] += 0.2
	}
	f.spots[node], f.free[depth] = spot, spot.row+1
	return spot.row
}

// shares returns the probabilities of a move's actions.
func (f *gameTree) shares(move int, x []float64) []float64 {
	m := &f.Moves[move]
	if m.Player == 0 {
		return m.Chances
	}
	return picture.Normalise(slices.Clone(x[f.First[move]:][:len(m.Actions)]))
}

func (f *gameTree) hue(move int, theme plot.Theme) plot.Color {
	if player := f.Moves[move].Player; player > 0 {
		return playerHue(player - 1)
	}
	return theme.Muted
}

// plans returns the latest point that is known at the cursor, and says whose it is.
func (f *gameTree) plans() (x []float64, caption string) {
	run := f.runs[f.focus]
	frame, caption := f.frameAt(run, f.options.Cursor)
	if frame == nil {
		return f.at(run), f.caption(run)
	}
	return widened(frame), caption
}

func (f *gameTree) Draw(s plot.Surface, width, height float64, theme plot.Theme) {
	plot.Background(s, width, height, theme)
}

// DrawOverlay gives each node a line of its column: the action that leads to it, and then its information set or its payoff.
func (f *gameTree) DrawOverlay(s plot.Surface, width, height float64, theme plot.Theme) {
	const left = 3 * plot.Margin
	x, caption := f.plans()
	header := plot.NewHeader(caption, []plot.KeyEntry{
		{Text: f.sides[0], Mark: plot.Block, Pen: replyPen(0)}, {Text: f.sides[1], Mark: plot.Block, Pen: replyPen(1)},
		{Text: "chance", Mark: plot.Block, Pen: dotPen(theme.Muted.Alpha(0.45), 8)},
	}, width, 2)
	header.Draw(s, theme)
	k := newSketch(s, plot.Rect{W: width, H: height}, theme)
	pitch, column := (height-header.Bottom-2)/extentOf(f.free, false).Max, (width-left-plot.Margin)/float64(max(len(f.free)-1, 1))
	style := plot.TextStyle{Color: theme.Ink, Size: plot.Clamp(min(pitch, column/8), 8, plot.LabelSize)}
	end := func(node int) plot.Point {
		return plot.Point{X: left + column*float64(f.spots[node].depth), Y: header.Bottom + pitch*(f.spots[node].row+0.5)}
	}
	named := true // or else the sets are numbered
	for _, m := range f.Moves {
		named = named && (m.Player == 0 || plot.TextWidth(m.Name, style) < column-7*style.Size)
	}
	for node, spot := range f.spots {
		at, move, tag := end(node), f.Nodes[node].Move, ""
		switch {
		case move < 0:
			tag = plot.Number(f.Nodes[node].Payoffs[0], 3)
		case f.Moves[move].Player == 0:
		case named && node > 0:
			tag = f.Moves[move].Name
		default:
			tag = strconv.Itoa(f.numbers[move])
		}
		box := plot.Rect{Y: at.Y - min(pitch, 16)/2, W: max(plot.TextWidth(tag, style)+5, 10), H: min(pitch, 16)}
		if box.X = at.X - box.W; move >= 0 {
			k.path.Rect(box)
			fill(s, &k.path, f.hue(move, theme).Alpha(0.35))
		}
		legible := pitch >= 7 && column > 30
		if tagStyle := style; legible {
			tagStyle.Bold = move < 0
			writeIn(s, box, tag, tagStyle)
		}
		if node == 0 {
			continue
		}
		from, before := end(spot.parent), f.Nodes[spot.parent].Move
		share, bend := f.shares(before, x)[spot.action], min(column/7, 18)
		words, label := style, ""
		if words.Anchor = plot.End; share < 0.005 {
			words.Color = theme.Muted
		}
		if room := column - bend - box.W - 4 - plot.TextWidth(" "+percent(share), style); legible && room > -3 {
			label = plot.Shorten(f.Moves[before].Actions[spot.action], style, room) + " " + percent(share)
			s.Text(box.X-2, plot.Baseline(at.Y, style), label, words)
		}
		k.path.Polyline([]plot.Point{from, {X: from.X + bend, Y: at.Y}, {X: max(from.X+bend, box.X-4-plot.TextWidth(label, style)), Y: at.Y}})
		k.stroke(plot.Pen{Color: f.hue(before, theme).Alpha(0.35 + 0.65*share), Width: 0.8 + 2.2*share})
	}
}

func (f *gameTree) Describe() plot.Description {
	x, caption := f.plans()
	d := plot.Description{
		Title: treeTitle, Hint: "A player cannot tell like boxes apart. A leaf has what " + f.sides[0] + " wins.",
		Summary: "A game tree of " + plot.Counted(len(f.Nodes), "node") + ", with the probabilities of " + caption + "." + f.measuresInWords(f.runs[f.focus]),
		Columns: []string{"Player", "Number", "Information set", "Action", "Probability"},
	}
	for move, m := range f.Moves {
		for action := 0; action < len(m.Actions) && m.Player > 0; action++ {
			share := plot.Number(f.shares(move, x)[action], tableDigits)
			d.Rows = append(d.Rows, []string{f.sides[m.Player-1], strconv.Itoa(f.numbers[move]), m.Name, m.Actions[action], share})
		}
	}
	return d
}
