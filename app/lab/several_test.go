package lab

import (
	"strings"
	"testing"

	"github.com/aurea-vi/aurea/app/worker"
)

func TestTheFilesOfANetworkFindEachOther(t *testing.T) {
	const links, trips = "<NUMBER OF LINKS> 1\n1 2 1 1 1 0 1;\n", "Origin 1\n2 : 5;\n"
	contents := map[string]string{
		"A_net.tntp": links, "A_trips.tntp": trips, "B_net.tntp": links, "B_trips.tntp": trips, "README.md": "# Roads\n\nSome words.\n",
		"bare.csv": "1,2,7\n", "other.csv": "1,0,0\n2,1,1\n", "my_nodes.csv": "1,0,0\n2,1,1\n", "od.csv": ",1,2\n1,0,9\n2,0,0\n", "game.tsv": "(1,1)\t(0,0)\n(0,0)\t(1,1)\n",
	}
	for drops, want := range map[string]string{
		"A_trips.tntp README.md A_net.tntp":                   "A_net.tntp A_trips.tntp ",
		"A_net.tntp / A_trips.tntp / my_nodes.csv":            "A_net.tntp A_trips.tntp my_nodes.csv",
		"A_trips.tntp / A_net.tntp / od.csv / A_net.tntp":     "A_net.tntp od.csv ",
		"A_net.tntp bare.csv":                                 "A_net.tntp bare.csv ",
		"A_net.tntp A_trips.tntp / B_trips.tntp":              "only a part",
		"A_net.tntp A_trips.tntp / B_trips.tntp / B_net.tntp": "B_net.tntp B_trips.tntp ",
		"A_net.tntp A_trips.tntp / B_net.tntp":                "needs its trips",
		"A_net.tntp other.csv bare.csv":                       "needs its trips",
		"A_net.tntp B_net.tntp A_trips.tntp":                  "one network at a time",
		"A_trips.tntp other.csv":                              "the first row must name the columns",
		"A_net.tntp / game.tsv":                               "game.tsv  ",
	} {
		b := open(t, "")
		for drop := range strings.SplitSeq(drops, " / ") {
			var given []Given
			for name := range strings.FieldsSeq(drop) {
				given = append(given, Given{&worker.File{Name: name, Content: []byte(contents[name])}, []byte(contents[name])})
			}
			b.OpeningAll(given[0].File.Name)(given, nil)
			b.settle()
		}
		name, _ := b.Text.Data()
		if got := name + " " + b.Text.Get("trips") + " " + b.Text.Get("nodes"); b.Load == nil && (got != want || !b.Main.Report.Runs[0].Converged()) {
			t.Errorf("%s gives %q, want %q", drops, got, want)
		} else if b.Load != nil && !strings.Contains(b.Load.Fault.Text, want) {
			t.Errorf("%s: %s; want %s", drops, b.Load.Fault.Text, want)
		}
	}
}
