package hosts

import (
	"testing"

	"github.com/aurea-vi/aurea/internal/pagetest"
)

// canvasPolicy is what Canvas sends with an uploaded file. It forbids a worker made from a blob.
const canvasPolicy = "script-src 'self' 'unsafe-eval' 'unsafe-inline'"

const (
	endless = "problem=sun&m=2000&tol=0&maxiter=1000000000"
	fitted  = "tr[data-method=auto][data-status=converged]"
)

// underCanvasPolicy returns an empty tab that may log the refusal of its workers.
func underCanvasPolicy(t *testing.T) *pagetest.Page {
	page := pagetest.New(t)
	page.AllowError("Content Security Policy")
	return page
}

func TestWithNoWorkerALongRunDrawsAndStops(t *testing.T) {
	page := underCanvasPolicy(t)
	page.Goto(pagetest.Serve(t, withPolicy(canvasPolicy, pagetest.Site(t))) + "#" + endless)
	const residual = "canvas[data-view=residual]"
	page.WaitDrawn(residual)
	page.WaitWorkers(0)
	page.Wait(pagetest.Query(residual) + ".toDataURL() !== (window.first ??= " + pagetest.Query(residual) + ".toDataURL())")

	const quick = `aurea.solve("problem=sun&m=50").then(r => r.runs[0].iterations + " " + r.runs[0].x)`
	if got, want := page.String(quick), pagetest.Open(t, "").String(quick); got != want {
		t.Errorf("aurea.solve gives %.60s, and in a worker %.60s", got, want)
	}
	page.Click("[data-action=stop]")
	page.WaitFor("tr[data-method=grads][data-status=cancelled]")
}

func TestWithNoWorkerThePageRunsWhileAFileIsRead(t *testing.T) {
	page := pagetest.New(t)
	page.BeforeLoad(`delete window.Worker`)
	page.Goto(serveSite(t) + "#" + rotation)
	waitSolved(page, "")
	// A reader that never let go would tell of its progress in one burst, with no timer between the messages.
	page.Eval(`{
		const post = MessagePort.prototype.postMessage;
		window.seen = new Set();
		let ticks = 0;
		setInterval(() => ticks++);
		MessagePort.prototype.postMessage = function (message, ...rest) {
			if (message instanceof Uint8Array) seen.add(ticks);
			post.call(this, message, ...rest);
		};
	}`, nil)
	columns := page.Number(`aurea.solve("problem=logistic&maxiter=1", {data: "+1 1:0.5 2:1.25\n-1 1:2 3:0.75\n".repeat(600000)}).then(r => r.runs[0].x.length)`)
	// The greeting, the whole burst and the result would make three.
	if bursts := page.Number("seen.size"); columns != 3 || bursts <= 3 {
		t.Errorf("%v columns were read in %v bursts", columns, bursts)
	}
}

func TestWithNoWorkerAnElementSolvesAndLetsGo(t *testing.T) {
	const refusing = `<script>
		window.Worker = function () { throw new DOMException("refused", "SecurityError"); };
		const post = MessagePort.prototype.postMessage;
		turns = 0;
		MessagePort.prototype.postMessage = function (...args) { turns++; post.apply(this, args); };
	</script>`
	page := openCourse(t, refusing+embedScript+labTag(rotation))
	waitSolved(page, inLab)
	page.Eval(theLab+".experiment = "+pagetest.Quote(endless), nil)
	page.WaitFor(inLab + "tr[data-status=running]")
	page.Eval(theLab+".remove()", nil)
	page.Frames(5)
	turns := page.Number("turns")
	page.Frames(5)
	if later := page.Number("turns"); turns == 0 || later != turns {
		t.Errorf("the solver had taken %v turns when its element left, and later %v", turns, later)
	}
}
