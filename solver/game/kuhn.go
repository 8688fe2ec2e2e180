package game

// Kuhn returns Kuhn's poker. Each player stakes 1 and is dealt one of three cards. The first may check or bet 1 more,
// and after a check so may the second. A bet is called or folded to, and if nobody folds the higher card wins.
func Kuhn() *Game {
	cards := [...]string{"J", "Q", "K"}
	moves, nodes, known := []Move{{Name: "deal"}}, []Node{{}}, map[string]int{}
	var play func(hands [2]int, turn int, history string, betOpen bool)
	end := func(won int) {
		nodes = append(nodes, Node{Move: Leaf, Payoffs: [2]float64{float64(won), float64(-won)}})
	}
	play = func(hands [2]int, turn int, history string, betOpen bool) {
		name, actions := cards[hands[turn]]+history, []string{"check", "bet"}
		if betOpen {
			actions = []string{"fold", "call"}
		}
		if known[name] == 0 {
			known[name], moves = len(moves), append(moves, Move{Player: turn + 1, Name: name, Actions: actions})
		}
		nodes = append(nodes, Node{Move: known[name]})
		showdown := min(max(hands[0]-hands[1], -1), 1)
		switch {
		case betOpen:
			end(2*turn - 1)
			end(2 * showdown)
			return
		case turn == 0:
			play(hands, 1, " check", false)
		default:
			end(showdown)
		}
		play(hands, 1-turn, history+" bet", true)
	}
	for first := range cards {
		for second := range cards {
			if first != second {
				moves[0].Actions, moves[0].Chances = append(moves[0].Actions, cards[first]+cards[second]), append(moves[0].Chances, 1.0/6)
				play([2]int{first, second}, 0, "", false)
			}
		}
	}
	g, _, _ := grow([]string{"", ""}, moves, nodes)
	g.Title = "Kuhn poker"
	return g
}
