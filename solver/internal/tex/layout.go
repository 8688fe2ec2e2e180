package tex

// A layout says how an environment sets its lines.
type layout struct {
	name        string   // the table's class
	columns     []string // the classes of the columns, repeated as needed
	style       style
	left, right string
}

func layoutOf(environment string) (l layout, known bool) {
	l = layout{name: "matrix", style: textStyle}
	switch environment {
	case "matrix", "array":
	case "pmatrix":
		l.left, l.right = "(", ")"
	case "bmatrix":
		l.left, l.right = "[", "]"
	case "Bmatrix":
		l.left, l.right = "{", "}"
	case "vmatrix":
		l.left, l.right = "|", "|"
	case "Vmatrix":
		l.left, l.right = "‖", "‖"
	case "smallmatrix", "subarray":
		l = layout{name: "small", style: scriptStyle}
	case "cases":
		l.left, l.columns = "{", []string{"left"}
	case "dcases":
		l.left, l.columns, l.style = "{", []string{"left"}, displayStyle
	case "rcases":
		l.right, l.columns = "}", []string{"left"}
	case "aligned", "align", "split", "alignat", "alignedat", "flalign":
		l = layout{name: "aligned", columns: []string{"right", "left"}}
	case "eqnarray":
		l.columns, l.style = []string{"right", "", "left"}, displayStyle
	case "gather", "gathered", "multline", "equation", "displaymath":
		l = layout{name: "gathered"}
	default:
		return l, false
	}
	return l, true
}

func (l layout) draw(lines []line) *node {
	var rows []*node
	for _, line := range lines {
		var cells []*node
		for i, atoms := range line.cells {
			column := ""
			if l.columns != nil {
				column = l.columns[i%len(l.columns)]
			}
			if l.name == "aligned" && i%2 == 1 { // so that the = of &= has something on its left
				atoms = append([]*node{row()}, atoms...)
			}
			cells = append(cells, element("mtd", classes(column), row(atoms...)))
		}
		if line.tag != nil {
			cells = append(cells, element("mtd", classes("tag"), line.tag))
		}
		rows = append(rows, element("mtr", classes(line.rules), cells...))
	}
	table := element("mtable", classes(l.name)+l.style.attributes(), rows...)
	if l.left == "" && l.right == "" {
		return table
	}
	return fenced(l.left, table, l.right)
}
