package tex

import (
	"strings"
	"sync"
)

type symbol struct {
	glyph string
	kind  string // how it is drawn
	class class
}

// symbols finds a symbol by its command or by its own character. A character that is listed
// twice means what it does the first time.
var symbols = sync.OnceValue(func() map[string]symbol {
	all := map[string]symbol{}
	add := func(kind string, c class, table string) {
		for entry := range strings.FieldsSeq(table) {
			name, glyph, drawn := strings.Cut(entry, "=")
			if !drawn {
				glyph = name
			}
			s := symbol{strings.ReplaceAll(glyph, "~", "\u2009"), kind, c}
			if name != "" {
				all[`\`+name] = s
			}
			if _, listed := all[glyph]; !listed && !strings.ContainsAny(glyph, `\{}$&_`) {
				all[glyph] = s
			}
		}
	}
	add("letter", ordinary, letters)
	add("plain", ordinary, plainSymbols)
	add("", ordinary, `|=‖ Vert=‖ vert=| =/ backslash=\`)
	add("", binary, binaries)
	add("plain", binary, "bmod=mod mod")
	add("", relation, relations)
	add("", relation, arrows)
	add("", opening, "=( lbrack=[ {={ lbrace={ langle=⟨ lfloor=⌊ lceil=⌈ lvert=| lVert=‖ llbracket=⟦")
	add("", closing, "=) rbrack=] }=} rbrace=} rangle=⟩ rfloor=⌋ rceil=⌉ rvert=| rVert=‖ rrbracket=⟧ =! =?")
	add("", punctuation, "=, =; colon=:")
	add("", inner, "ldots=… dots=… dotsc=… dotso=… cdots=⋯ dotsb=⋯ dotsm=⋯ ddots=⋱")
	add("large", operator, largeOperators)
	add("integral", operator, "int=∫ iint=∬ iiint=∭ oint=∮")
	add("function", operator, functions)
	add("limit", operator, functionsWithLimits)
	all["-"], all["*"], all["·"] = all["−"], all["∗"], all["⋅"]
	return all
})

// Each entry is command=glyph, =glyph where there is no command, or a name drawn as it is spelt.
// A ~ is a thin space.
const (
	letters = `alpha=α beta=β gamma=γ delta=δ epsilon=ϵ varepsilon=ε zeta=ζ eta=η theta=θ vartheta=ϑ iota=ι
		kappa=κ varkappa=ϰ lambda=λ mu=μ nu=ν xi=ξ omicron=ο pi=π varpi=ϖ rho=ρ varrho=ϱ sigma=σ varsigma=ς tau=τ
		upsilon=υ phi=ϕ varphi=φ chi=χ psi=ψ omega=ω eps=ε
		Gamma=Γ Delta=Δ Theta=Θ Lambda=Λ Xi=Ξ Pi=Π Sigma=Σ Upsilon=Υ Phi=Φ Psi=Ψ Omega=Ω
		partial=∂ ell=ℓ imath=ı jmath=ȷ hbar=ℏ R=ℝ N=ℕ Z=ℤ Q=ℚ C=ℂ E=𝔼 RR=ℝ NN=ℕ Re=ℜ Im=ℑ aleph=ℵ wp=℘`

	plainSymbols = `infty=∞ nabla=∇ forall=∀ exists=∃ nexists=∄ emptyset=∅ varnothing=∅ neg=¬ lnot=¬ top=⊤ bot=⊥
		intercal=⊺ angle=∠ triangle=△ square=□ Box=□ blacksquare=■ checkmark=✓ complement=∁ degree=° vdots=⋮
		prime=′ sharp=♯ flat=♭ S=§ =. %=% $=$ &=& #=# _=_`

	binaries = `=+ =− pm=± mp=∓ times=× div=÷ cdot=⋅ ast=∗ star=⋆ circ=∘ bullet=∙ diamond=⋄ oplus=⊕ ominus=⊖
		otimes=⊗ oslash=⊘ odot=⊙ boxplus=⊞ cap=∩ cup=∪ sqcap=⊓ sqcup=⊔ uplus=⊎ setminus=∖ smallsetminus=∖
		wedge=∧ land=∧ vee=∨ lor=∨ dagger=† ddagger=‡`

	relations = `== =: lt=< gt=> le=≤ leq=≤ ge=≥ geq=≥ leqslant=⩽ geqslant=⩾ leqq=≦ geqq=≧ ne=≠ neq=≠ ll=≪ gg=≫
		nleq=≰ ngeq=≱ nless=≮ ngtr=≯ lesssim=≲ gtrsim=≳ prec=≺ succ=≻ preceq=⪯ succeq=⪰ preccurlyeq=≼ succcurlyeq=≽
		equiv=≡ approx=≈ sim=∼ simeq=≃ cong=≅ asymp=≍ propto=∝ doteq=≐ triangleq=≜ coloneqq=≔ coloneq=≔ eqqcolon=≕
		in=∈ notin=∉ ni=∋ subset=⊂ supset=⊃ subseteq=⊆ supseteq=⊇ subsetneq=⊊ supsetneq=⊋ nsubseteq=⊈
		perp=⟂ mid=∣ nmid=∤ parallel=∥ vdash=⊢ models=⊨ therefore=∴ because=∵`

	arrows = `to=→ rightarrow=→ gets=← leftarrow=← leftrightarrow=↔ Rightarrow=⇒ Leftarrow=⇐ Leftrightarrow=⇔
		longrightarrow=⟶ longleftarrow=⟵ longleftrightarrow=⟷ Longrightarrow=⟹ Longleftarrow=⟸ Longleftrightarrow=⟺
		implies=~⟹~ impliedby=~⟸~ iff=~⟺~ mapsto=↦ longmapsto=⟼ uparrow=↑ downarrow=↓ Uparrow=⇑ Downarrow=⇓
		nearrow=↗ searrow=↘ swarrow=↙ nwarrow=↖ rightharpoonup=⇀ rightrightarrows=⇉ rightleftarrows=⇄
		hookrightarrow=↪ twoheadrightarrow=↠ rightsquigarrow=⇝ leadsto=⇝ nrightarrow=↛ nRightarrow=⇏`

	largeOperators = `sum=∑ prod=∏ coprod=∐ bigcup=⋃ bigcap=⋂ bigsqcup=⨆ bigvee=⋁ bigwedge=⋀ bigoplus=⨁
		bigotimes=⨂ bigodot=⨀ bigtimes=⨉`

	functions = `sin cos tan cot sec csc arcsin arccos arctan sinh cosh tanh coth exp log ln lg arg deg dim hom ker
		prox proj dom epi conv dist diag rank tr sign sgn`

	functionsWithLimits = `min max inf sup lim det gcd Pr liminf=lim~inf limsup=lim~sup argmin=arg~min argmax=arg~max
		minimize maximize`
)
