package e2e

import (
	"bytes"
	"net/http"
	"path/filepath"
	"strings"
	"testing"

	"github.com/aurea-vi/aurea/internal/pagetest"
)

func siouxFalls(t *testing.T, kind string) string {
	return sharedData(t, "traffic/SiouxFalls/SiouxFalls_"+kind+".tntp")
}

func TestANetworksFilesAreOpenedTogetherAndSavedAsOne(t *testing.T) {
	l := open(t, "")
	l.Upload(fileInput, siouxFalls(t, "flow"), siouxFalls(t, "node"), siouxFalls(t, "trips"), siouxFalls(t, "net"))
	l.waitAnswer("total time", "7,480,225")
	l.waitText(".facts", "24 nodes, 76 links, 360,600 trips")
	l.WaitDrawn(canvasOf("roads"))
	l.Fill(control("close"), "10-15")
	l.waitSaid("changes", "+45.1% against the network as given")
	l.WaitDrawn(canvasOf("changes"))
	l.Axe()
	l.Click(action("dialog", "export"))
	if _, flows := l.Download(func() { l.Click(action("download", "flows.tntp")) }); !bytes.Contains(flows, []byte("\n10\t15\t0\t6\n")) {
		t.Errorf("the flows are\n%s", flows)
	}
	name, saved := l.Download(func() { l.Click(action("download", "experiment")) })
	l.Click("dialog [aria-label=Close]")
	l.Click(action("dialog", "embed"))
	l.WaitFor(".preview [data-state=done]") // which moves the buttons as it grows
	l.WaitDrawn(".preview " + canvasOf("changes"))
	page, html := l.Download(func() { l.Click(action("download", "page")) })
	alone := lab{pagetest.New(t), t}
	alone.Goto("file://" + tempFile(t, page, html))
	alone.waitSaid("changes", "+45.1%")

	again := open(t, "")
	again.Upload(fileInput, tempFile(t, name, saved))
	again.waitSaid("changes", "+45.1%")
	again.Upload(fileInput, tempFile(t, "night.csv", []byte("from,to,trips\n1,2,10\n")))
	again.waitAnswer("total time", "60")
	again.Viewport(360, 700, 1)
	again.fits()
}

func TestAClickClosesARoadOrTollsIt(t *testing.T) {
	l := open(t, "")
	l.Upload(fileInput, sharedData(t, "traffic/Braess-Example/Braess_net.tntp"))
	l.waitText("#aurea-reading [role=alert]", "trips")
	l.Upload(fileInput, sharedData(t, "traffic/Braess-Example/Braess_trips.tntp"))
	l.waitAnswer("mean time", "92")
	l.Reload() // so small a network is in its link
	l.waitAnswer("mean time", "92")
	clickBridge := func() {
		l.WaitDrawn(canvasOf("roads"))
		x, y := l.Box(canvasOf("roads")).At(0.5, 0.5)
		l.ClickAt(x+14, y) // the map has a margin on its left
	}
	clickBridge()
	l.waitAnswer("mean time", "83")
	l.Wait(`location.hash.includes("close=3-4")`)
	clickBridge()
	l.waitAnswer("mean time", "92")
	l.Select(control("road.tool"), "toll")
	clickBridge()
	l.Wait(`location.hash.includes("toll=3-4:6")`)

	l.Fill(control("toll"), "")
	l.Select(control("optimum"), "system")
	l.waitAnswer("price of anarchy", "1.10843")
	l.Click(action("charge"))
	l.waitAnswer("total time as given", "552")
	l.waitAnswer("mean time", "83")
}

func TestTheLessonsRoadIsClosedByAClick(t *testing.T) {
	l := open(t, "preset=closing-a-road")
	l.waitAnswer("mean time", "91")
	l.WaitDrawn(canvasOf("roads"))
	x, y := l.Box(canvasOf("roads")).At(0.5, 0.5)
	l.ClickAt(x+14, y)
	l.waitAnswer("mean time", "75")
}

func TestALinkAnEmbedAndAScriptFetchANetworksFiles(t *testing.T) {
	mux := http.NewServeMux()
	mux.Handle("/", pagetest.Site(t))
	mux.Handle("/roads/", http.StripPrefix("/roads/", http.FileServer(http.Dir(filepath.Dir(siouxFalls(t, "net"))))))
	l, site := lab{pagetest.New(t), t}, pagetest.Serve(t, mux)
	l.AllowError("404")
	l.Goto(site + "#data=roads/SiouxFalls_net.tntp&view.embed=true&view.controls=close")
	l.waitSaid("roads", "Total time 7,480,225")
	l.Fill(control("close"), "10-15")
	l.waitSaid("changes", "+45.1%")

	l.Eval(`location.hash = "data=roads/SiouxFalls_net.tntp&trips=roads/absent.csv"`, nil)
	l.waitText("#aurea-wanted", "roads/absent.csv")
	l.Upload("#aurea-wanted input", tempFile(t, "absent.csv", []byte("1,2,10\n")))
	l.waitSaid("roads", "Total time 60")

	const flow = `.then(({runs}) => runs[0].answer["1→2"].toFixed(2), (error) => error.message)`
	for call, want := range map[string]string{
		`aurea.solve("data=roads/SiouxFalls_net.tntp")`:                                              "4494.66",
		`aurea.solve("data=roads/SiouxFalls_net.tntp", {trips: "1,2,7"})`:                            "7.00",
		`aurea.solve("demand=2&problem=traffic", {data: "from,to,cap,t0\n1,2,1,1", trips: "1,2,3"})`: "6.00",
		`aurea.solve("", {data: "from,to,cap,t0\n1,2,1,1", trips: "1,3,3"})`:                         `trips: line 1: the node "3" does not exist`,
	} {
		if got := l.String(call + flow); !strings.HasPrefix(got, want) {
			t.Errorf("%s gives %s, want %s", call, got, want)
		}
	}
}

func TestPastedPairsAreAGameOrAQuestion(t *testing.T) {
	l := open(t, "problem=game")
	l.Upload(fileInput, tempFile(t, "pennies.tsv", []byte("1,-1\t-1,1\n-1,1\t1,-1\n")))
	l.Wait(`location.hash.includes("problem=nash")`)
	l.Upload(fileInput, tempFile(t, "either.tsv", []byte("3,3\t0,5\n5,0\t1,1\n")))
	l.waitText("#aurea-reading [role=alert]", "pair of payoffs, or one number")
	l.Select(control("data.problem"), "nash")
	l.waitAnswer("Player 1: 2", "1")

	l = open(t, "data=typed:%0A(2,2)%09(0,5)%0A(5,0)%09(1,1)")
	l.Wait(`location.hash.includes("problem=nash")`)
	l.waitAnswer("Player 1: 2", "1")
}
