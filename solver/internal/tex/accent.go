package tex

// accentOf is the mark that a command sets over its argument, and nil for any other command.
func accentOf(command string) *node {
	switch command {
	case `\bar`:
		return rigid("¯")
	case `\hat`:
		return rigid("ˆ")
	case `\tilde`:
		return rigid("˜")
	case `\dot`:
		return rigid("˙")
	case `\ddot`:
		return rigid("¨")
	case `\check`:
		return rigid("ˇ")
	case `\breve`:
		return rigid("˘")
	case `\acute`:
		return rigid("´")
	case `\grave`:
		return rigid("`")
	case `\mathring`:
		return rigid("˚")
	case `\vec`:
		return leaf("mo", unspaced+` stretchy="false"`+classes("vec"), "→")
	case `\widehat`:
		return stretchy("\u0302")
	case `\widetilde`:
		return stretchy("˜")
	case `\overrightarrow`:
		return stretchy("\u20d7")
	case `\overleftarrow`:
		return stretchy("\u20d6")
	}
	return nil
}

// combining is the command that a combining character stands for, as in x̄.
func combining(token string) string {
	switch token {
	case "\u0302":
		return `\hat`
	case "\u0303":
		return `\tilde`
	case "\u0304", "\u0305":
		return `\bar`
	case "\u0307":
		return `\dot`
	case "\u20d7":
		return `\vec`
	}
	return ""
}

func accented(mark, base *node) *node {
	if mark.text == "\u0302" && base.length <= 1 { // unstretched, a combining mark has no width to centre
		mark = accentOf(`\hat`)
	}
	return element("mover", ` accent="true"`, base, mark)
}

// braced draws \underbrace and \overbrace, whose label comes as a script.
func braced(base *node, under bool) *node {
	n := element("mover", "", base, stretchy("⏞"))
	if under {
		n = element("munder", "", base, stretchy("⏟"))
	}
	n.limits = always
	return n.as(inner)
}

// labelledArrow reads the [below]{above} of \xrightarrow and its kin.
func (p *parser) labelledArrow(command, glyph string) *node {
	below := p.option()
	above := element("mrow", "", space(9), p.argumentIn(scriptStyle, command), space(9))
	if below != nil {
		below = element("mrow", "", space(9), below, space(9))
	}
	return attach(stretchy(glyph).as(relation), below, above, true)
}

// stack reads \overset, \underset or \stackrel. A relation or a binary operator stays one.
func (p *parser) stack(command string) *node {
	label := p.argumentIn(scriptStyle, command)
	atoms, class := p.atomsOf(command, p.scope), ordinary
	if command == `\stackrel` {
		class = relation
	} else if len(atoms) == 1 {
		class = atoms[0].class
	}
	base := row(atoms...).as(class)
	if command == `\underset` {
		return attach(base, label, nil, true)
	}
	return attach(base, nil, label, true)
}
