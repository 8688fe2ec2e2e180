package tex

import (
	"slices"
	"strings"
)

// A font is one of Unicode's mathematical alphabets, by where its A, 0 and Alpha are; 0 if it has none.
type font struct{ latin, digits, greek rune }

var (
	mathItalic = font{} // the browser slants a lone letter itself
	roman      = font{latin: 'A'}
)

// fontOf is the font that a command chooses, and mathItalic for any other command.
func fontOf(command string) font {
	switch command {
	case `\mathrm`, `\mathup`:
		return roman
	case `\mathbf`:
		return font{'𝐀', '𝟎', '𝚨'}
	case `\boldsymbol`, `\bm`, `\pmb`:
		return font{'𝑨', '𝟎', '𝜜'}
	case `\mathit`, `\mathnormal`:
		return font{'𝐴', 0, '𝛢'}
	case `\mathcal`, `\mathscr`:
		return font{'𝒜', 0, 0}
	case `\mathfrak`:
		return font{'𝔄', 0, 0}
	case `\mathbb`, `\Bbb`, `\mathbbm`, `\mathds`:
		return font{'𝔸', '𝟘', 0}
	case `\mathsf`:
		return font{'𝖠', '𝟢', 0}
	case `\mathtt`:
		return font{'𝙰', '𝟶', 0}
	}
	return mathItalic
}

// greek is the order of every mathematical Greek alphabet.
var greek = []rune("ΑΒΓΔΕΖΗΘΙΚΛΜΝΞΟΠΡϴΣΤΥΦΧΨΩ∇αβγδεζηθικλμνξοπρςστυφχψω∂ϵϑϰϕϱϖ")

// Letters that Unicode had before the alphabets leave holes in them.
var (
	holes = []rune("\U0001D455" +
		"\U0001D49D\U0001D4A0\U0001D4A1\U0001D4A3\U0001D4A4\U0001D4A7\U0001D4A8\U0001D4AD\U0001D4BA\U0001D4BC\U0001D4C4" +
		"\U0001D506\U0001D50B\U0001D50C\U0001D515\U0001D51D" +
		"\U0001D53A\U0001D53F\U0001D545\U0001D547\U0001D548\U0001D549\U0001D551")
	fillings = []rune("ℎ" + "ℬℰℱℋℐℒℳℛℯℊℴ" + "ℭℌℑℜℨ" + "ℂℍℕℙℚℝℤ")
)

func (f font) spell(text string) string {
	if f == mathItalic || f == roman {
		return text
	}
	return strings.Map(f.character, text)
}

func (f font) character(r rune) rune {
	switch {
	case 'A' <= r && r <= 'Z':
		r += f.latin - 'A'
	case 'a' <= r && r <= 'z':
		r += f.latin + 26 - 'a'
	case isDigit(r) && f.digits != 0:
		r += f.digits - '0'
	case f.greek != 0 && slices.Contains(greek, r):
		r = f.greek + rune(slices.Index(greek, r))
	}
	if i := slices.Index(holes, r); i >= 0 {
		return fillings[i]
	}
	return r
}
