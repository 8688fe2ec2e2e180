package hosts

import (
	"fmt"
	"strings"
	"testing"
)

func TestElementTakesAWidthWhereBoxesShrinkToFit(t *testing.T) {
	// least is the width that each lab must have in a column of 1000 px.
	places := []struct {
		markup string
		least  float64
	}{
		{`<div style="display: flex">LAB</div>`, 900},
		{`<div style="display: flex; flex-direction: column; align-items: center">LAB</div>`, 900},
		{`<div style="display: grid; place-items: center">LAB</div>`, 900},
		{`<table><tr><td>LAB</table>`, 900},
		{`<div style="display: inline-block">LAB</div>`, 900},
		{`<div style="float: left">LAB</div>`, 900},
		{`<div style="display: flex; gap: 10px">LAB LAB</div>`, 490},
		{`<div style="display: flex"><div>LAB</div><div>LAB</div><div>LAB</div></div>`, 330},
		{`<div style="display: grid; grid-template-columns: auto auto">LAB LAB</div>`, 490},
		{`<table><tr><td>LAB<td>LAB</table>`, 490},
		{`<div style="display: flex"><p>TEXT</p>LAB</div>`, 335},
		{`<div style="display: flex"><p>TEXT</p><figure style="margin: 0">LAB</figure></div>`, 335},
		{`<table><tr><td>TEXT<td>LAB</table>`, 335},
		{`<div style="display: flex"><p style="flex: 0 0 80%">TEXT</p>LAB</div>`, 195},
	}
	fill := strings.NewReplacer("LAB", labTag(rotation+"&view.controls=none"), "TEXT", strings.Repeat("Words of a course. ", 60))
	page := openCourse(t, embedScript+`<div id="column" style="display: flow-root; max-width: 1000px"></div>`)
	for _, window := range []int{1280, 360} {
		page.Viewport(window, 900, 1)
		for _, place := range places {
			page.Eval(fmt.Sprintf("column.innerHTML = %q", fill.Replace(place.markup)), nil)
			page.Wait(`[...column.querySelectorAll("aurea-lab")].every(lab => lab.result || !lab.scrollIntoView())`)
			page.Frames(4)
			width := page.Number(`Math.min(...[...column.querySelectorAll("aurea-lab")].map(lab => lab.offsetWidth))`)
			over := page.Number(`Math.max(...[...column.querySelectorAll("aurea-lab")].map(lab => lab.getBoundingClientRect().right)) - column.getBoundingClientRect().right`)
			if least := place.least * page.Number("column.offsetWidth") / 1000; width < least-10 || over > 1 {
				t.Errorf("in a window of %d px, %s has a lab of %v px, want %.0f, and overflows by %v", window, place.markup, width, least, over)
			}
		}
	}
}
