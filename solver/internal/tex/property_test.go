package tex

import (
	"encoding/xml"
	"errors"
	"flag"
	"io"
	"os"
	"regexp"
	"strings"
	"testing"

	"pgregory.net/rapid"
)

// A fixed seed makes every run alike; -rapid.seed still overrides it.
func init() { _ = flag.Set("rapid.seed", "1") }

const anyNumber = -1

// allowedElements gives each element's number of children.
var allowedElements = map[string]int{
	"mi": 0, "mn": 0, "mo": 0, "mtext": 0, "mspace": 0, "wbr": 0,
	"mfrac": 2, "mroot": 2, "msub": 2, "msup": 2, "munder": 2, "mover": 2, "msubsup": 3, "munderover": 3,
	"msqrt": 1, "mstyle": 1, "merror": 1, "mphantom": 1, "mpadded": 1, "mtd": 1,
	"math": anyNumber, "mrow": anyNumber, "mtable": anyNumber, "mtr": anyNumber,
}

var allowedAttribute = regexp.MustCompile(`^(display=block|mathvariant=normal|class=tex(-[a-z-]+( tex-[a-z-]+)*)?` +
	`|(stretchy|symmetric|largeop|movablelimits|accent|displaystyle)=(true|false)` +
	`|(lspace|rspace|linethickness|scriptlevel|width|minsize|maxsize)=[0-9.]+(em)?)$`)

func checkSafe(t rapid.TB, source string, display bool) {
	markup, faults := MathML(source, display)
	if len(markup) > 300*(len(source)+1) || len(faults) > maxFaults {
		t.Fatalf("%d bytes give %d bytes and %d faults", len(source), len(markup), len(faults))
	}
	if strings.Contains(markup, "<merror>") && faults == nil {
		t.Fatalf("%q has a mark and no fault", source)
	}
	decoder, children := xml.NewDecoder(strings.NewReader(markup)), []int{0}
	for {
		token, err := decoder.Token()
		if errors.Is(err, io.EOF) {
			return
		}
		last := len(children) - 1
		switch token := token.(type) {
		case xml.StartElement:
			children[last]++
			children = append(children, 0)
			for _, a := range token.Attr {
				if !allowedAttribute.MatchString(a.Name.Local + "=" + a.Value) {
					t.Fatalf("%q gives the attribute %v", source, a)
				}
			}
		case xml.EndElement:
			if want, ok := allowedElements[token.Name.Local]; !ok || want != anyNumber && want != children[last] {
				t.Fatalf("%q gives %s with %d children", source, token.Name.Local, children[last])
			}
			children = children[:last]
		case xml.CharData:
		default:
			t.Fatalf("%q gives %v, %v", source, token, err)
		}
	}
}

var fragments = strings.Fields(`{ { } } [ ] ( ) ^ _ ' & \\ $ % \ ~ < > " x 1.5 - = , . | ² ₁ √ * \left \middle \right \big
	\frac \sqrt \binom \over \text{ \textbf \mathbb \rm \operatorname \sum \limits \not \bar \underbrace \overset \xrightarrow
	\substack \tag \label \hspace {2em} {-1pt} \norm \vphantom \displaystyle \hline \begin \end \begin{array} {l|c} \end{array}
	\begin{aligned} \end{aligned} \begin{cases} \foo <script> ]]>`)

func TestAnySourceGivesSafeMarkup(t *testing.T) {
	fragment := rapid.SampledFrom(fragments)
	rapid.Check(t, func(t *rapid.T) {
		for _, parts := range rapid.SliceOfN(rapid.SliceOf(rapid.OneOf(fragment, fragment, rapid.String())), 20, 20).Draw(t, "sources") {
			checkSafe(t, strings.Join(parts, ""), true)
			checkSafe(t, strings.Join(parts, " "), false)
		}
	})
}

func TestLongSourcesStayInProportion(t *testing.T) {
	for _, fragment := range fragments {
		checkSafe(t, strings.Repeat(fragment+" ", 500), false)
	}
}

func TestEveryClassIsStyled(t *testing.T) {
	sheet, err := os.ReadFile("../../../web/6-math.css")
	if err != nil {
		t.Fatal(err)
	}
	source := `\vec x\overline x\underline x\emph{a}\textsf{a}\texttt{a}\textsc{a}\substack{a}\\`
	for _, c := range structures {
		source += c[0] + " "
	}
	markup, _ := MathML(source, true)
	for _, class := range regexp.MustCompile(`tex-[a-z-]+`).FindAllString(markup, -1) {
		if !strings.Contains(string(sheet), "."+class) {
			t.Errorf("%s has no rule", class)
		}
	}
}

func FuzzMathML(f *testing.F) {
	for _, c := range structures {
		f.Add(c[0], true)
	}
	for _, c := range slips {
		f.Add(c[0], false)
	}
	f.Add("\\text{\x00\xff\uffff\\", false)
	f.Fuzz(func(t *testing.T, source string, display bool) { checkSafe(t, source, display) })
}
