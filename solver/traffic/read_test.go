package traffic_test

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"
	"unicode/utf16"

	"github.com/aurea-vi/aurea/internal/limits"
	"github.com/aurea-vi/aurea/solver"
	"github.com/aurea-vi/aurea/solver/dataset"
	"github.com/aurea-vi/aurea/solver/traffic"
)

const (
	links = `<NUMBER OF ZONES> 2
<NUMBER OF NODES> 4
<FIRST THRU NODE> 3
<NUMBER OF LINKS> 5
<END OF METADATA>
~	from	to	capacity	length	time	b	power	speed	toll	type	;
	1	3	10	2	1.5	0.15	4	0	0	1	;
	1	4	20	2	4	0.15	4	0	7	1	;
	3	2	20	2	4	0.15	4	0	0	1	;
	3	4	10	2	0.5	0.15	4	0	0	1	;
	4	2	10	2	1.5	0.15	4	0	0	1	;
`
	trips = `<NUMBER OF ZONES> 2
<TOTAL OD FLOW> 30.5
<END OF METADATA>

Origin 	1
    1 :      0.0;     2 :     30.5;
`
	nodes = "Node\tX\tY\t;\n1\t0\t1\t;\n2\t4\t1\t;\n3\t2\t2\t;\n4\t2\t0\t;\n9\t50\t50\t;\n"

	linksCSV = "from,to,capacity,free flow time,B,power\n1,3,10,1.5,0.15,4\n1,4,20,4,0.15,4\n3,2,20,4,0.15,4\n3,4,10,0.5,0.15,4\n4,2,10,1.5,0.15,4\n"
	tripsCSV = "origin,destination,trips\n1,2,30.5\n"
)

func with(text string, pairs ...string) string { return strings.NewReplacer(pairs...).Replace(text) }

func wide(text string) string {
	bytes := []byte{0xff, 0xfe}
	for _, unit := range utf16.Encode([]rune(text)) {
		bytes = append(bytes, byte(unit), byte(unit>>8))
	}
	return string(bytes)
}

func TestOrdinaryVariantsGiveTheSameFlows(t *testing.T) {
	want := equilibrium(t, network(t, links, trips)).X
	for name, files := range map[string][2]string{
		"Windows' line ends":   {with(links, "\n", "\r\n"), with(trips, "\n", "\r\n")},
		"old Macs'":            {with(links, "\n", "\r"), with(trips, "\n", "\r")},
		"a byte-order mark":    {"\ufeff" + links, wide(trips)},
		"no last line end":     {strings.TrimSpace(links), strings.TrimSpace(trips)},
		"glued semicolons":     {with(links, "\t;", ";"), with(trips, " ", "", "Origin ", "Origin", "<TOTAL OD FLOW>", "<TOTAL OD FLOW>")},
		"no semicolons":        {with(links, "\t;", ""), with(trips, ";", "")},
		"spaces":               {with(links, "\t", "  "), with(trips, "  ", "\u00a0")},
		"comments":             {"~ a town\n" + with(links, "<END", "~ <NUMBER OF LINKS> 9\n<END", "7\t1\t;", "7\t1\t; ~ tolled"), "~ by day\n" + trips},
		"lower case":           {strings.ToLower(links), strings.ToLower(trips)},
		"no header":            {links[strings.Index(links, "~"):], trips[strings.Index(trips, "Origin"):]},
		"a heading in the raw": {with(links, "~", ""), trips},
		"no FIRST THRU NODE":   {with(links, "<FIRST THRU NODE> 3\n", ""), trips},
		"unused nodes":         {with(links, "NODES> 4", "NODES> 40"), trips + "Origin 17\n 1 : 0;\nOrigin 2\n"},
		"numbers with gaps":    {with(links, "\t3\t", "\t2146237932\t"), trips},
		"trips within a zone":  {links, with(trips, "0.0;", "9;", "> 30.5", "> 39.5")},
		"a pair in two parts":  {links, with(trips, ":     30.5;", ": 30; 2 : 0.5;")},
		"exponents":            {with(links, "0.15", "1.50E-01"), with(trips, " 2 :", " 2.0 :")},
		"CSV":                  {linksCSV, tripsCSV},
		"one of each":          {links, "1,2,30.5"},
		"decimal commas":       {with(linksCSV, ",", ";", ".", ","), with(tripsCSV, ",", ";", ".", ",")},
		"TNTP's names":         {with(linksCSV, "from,to", "init_node,term_node", "free flow time", "Free_Flow_Time (min)"), with(tripsCSV, "origin,destination,trips", "O,D,Ton")},
		"the usual B":          {with(linksCSV, ",B,power", "", ",0.15,4\n", "\n"), tripsCSV},
		"further columns":      {with(linksCSV, "power\n", "power,street\n", ",4\n", ",4,\"High St, north\"\n"), "id,demand,to,from\n7,30.5,2,1\n"},
		"a matrix of trips":    {linksCSV, "\t1\t2\n1\t0\t30.5\n2\t\t\n"},
	} {
		t.Run(name, func(t *testing.T) {
			for i, flow := range equilibrium(t, network(t, files[:]...)).X {
				near(t, "a flow", flow, want[i], 1e-8)
			}
		})
	}
}

func TestWhatTheHeaderAndOddLinksMean(t *testing.T) {
	n := network(t, "<TOLL FACTOR> 0.5\n<DISTANCE FACTOR> 0.25\n"+links, trips, nodes)
	if n.Links[0].Fixed != 0.5 || n.Links[1].Fixed != 4 || len(n.NoThrough) != 2 {
		t.Errorf("the fixed times are %g and %g, and no path passes %v", n.Links[0].Fixed, n.Links[1].Fixed, n.NoThrough)
	}
	if node := n.Nodes[1]; !n.Placed || node.Name != "3" || node.X != 0.5 || node.Y != 0.5 {
		t.Errorf("node 3 is %+v", node)
	}
	for _, c := range []struct {
		files   []string
		warning string
		closed  bool
	}{
		{[]string{with(links, "3\t4\t10", "3\t4\t0"), trips}, "Took for closed 1 link", true},
		{[]string{with(links, "0.5", "inf"), trips}, "3→4", true},
		{[]string{with(links, "3\t4\t10\t2\t0.5", "3\t4\t0\t2\t0"), trips}, "in no time", false},
		{[]string{with(links, "10\t2\t0.5\t0.15", "0\t2\t0.5\t0"), trips}, "", false},
		{[]string{links, with(trips, "> 30.5", "> 60")}, "add up to 30.5, but its header gives 60", false},
		{[]string{links, trips, with(nodes, "4\t2\t0\t;\n", "")}, "no place for node 4", false},
		{[]string{links, trips, "id,lat,lon\n1,0,0\n2,1,1\n3,0,1\n4,1,0\n"}, "", false},
	} {
		n, summary, err := read(t, c.files...)
		if err != nil {
			t.Fatal(err)
		}
		if said := strings.Join(summary.Warnings, " "); !strings.Contains(said, c.warning) || c.warning == "" && said != "" || n.Links[3].Closed != c.closed {
			t.Errorf("want %q, and closed %t; got %q", c.warning, c.closed, said)
		}
		equilibrium(t, n)
	}
}

func TestAFaultNamesItsFileAndLine(t *testing.T) {
	for _, c := range []struct {
		files []string
		want  string
	}{
		{[]string{with(links, "LINKS> 5", "LINKS> 6"), trips}, "links: line 4: the header gives 6 links, but the file lists 5"},
		{[]string{with(links, "3\t4\t10", "3\t44\t10"), trips}, "links: line 10: the node 44 does not exist"},
		{[]string{links, trips + "Origin 2\n 7 : 1;"}, `trips: line 8: the node "7" does not exist`},
		{[]string{linksCSV, tripsCSV + "9,1,1\n"}, `trips: line 3: the node "9" does not exist`},
		{[]string{links, trips + "Origin 2\n\n 1 : 4;"}, "trips: line 9: no path leads from 2 to 1"},
		{[]string{with(links, "NODE> 3", "NODE> 5"), trips}, "trips: line 6: no path leads from 1 to 2, for a flow of 30.5 (no path may pass"},
		{[]string{with(links, "0.5\t", "-0.5\t"), trips}, `links: line 10: the free-flow time is "-0.5", but cannot be below 0`},
		{[]string{with(links, "1\t4\t20", "1\t4\tnan"), trips}, `links: line 8: the capacity is "nan", which is not a number`},
		{[]string{links[:len(links)-20], trips}, "links: line 11: this link has only"},
		{[]string{links, with(trips, "30.5;", "")}, `trips: line 6: "2" stands alone`},
		{[]string{links, with(trips, "Origin \t1\n", "")}, "trips: line 5: trips must follow"},
		{[]string{links, with(trips, "30.5", "0")}, "trips: it lists no trips"},
		{[]string{links}, "links: a network needs its trips"},
		{[]string{trips, links}, "links: this holds a network's trips, but is given as data"},
		{[]string{links, "From \tTo \tVolume \tCost \n1 2 3 4"}, "trips: this holds a network's flows"},
		{[]string{"1,2,3\n", tripsCSV}, "links: line 1: the first row must name the columns"},
		{[]string{with(linksCSV, "4,2,10,1.5,0.15,4", "4,2,10"), tripsCSV}, `links: line 6: B is "", which is not a number`},
		{[]string{links, trips, with(nodes, "4\t1", "east\t1")}, `nodes: line 3: X is "east"`},
	} {
		n, _, err := read(t, c.files...)
		if err == nil {
			_, err = n.Equilibrium()
		}
		if _, inFile := errors.AsType[*dataset.Error](err); !inFile || !strings.HasPrefix(err.Error(), c.want) {
			t.Errorf("got %v, want %s", err, c.want)
		}
	}
}

func TestLimits(t *testing.T) {
	for _, files := range [][]string{
		{with(links, "LINKS> 5", "LINKS> 4000000000"), trips},
		{"from,to,capacity,time\n" + strings.Repeat("1,2,1,1\n", limits.Links+1), tripsCSV},
		{links, "Origin 1\n" + strings.Repeat(strings.Repeat("2:1;", 1000)+"\n", limits.Trips/1000+1)},
	} {
		if _, _, err := read(t, files...); !errors.Is(err, solver.ErrLimit) || !strings.Contains(err.Error(), "00,000") {
			t.Errorf("got %v", err)
		}
	}
}

func TestKindOf(t *testing.T) {
	for text, want := range map[string]traffic.Kind{
		links: traffic.LinksFile, linksCSV: traffic.LinksFile, trips: traffic.TripsFile, tripsCSV: traffic.TripsFile, nodes: traffic.NodesFile,
		"node,x,y\n1,2,3": traffic.NodesFile, "x,y\n1,2": "", "origin,mpg\n1,2": "", "1,2,3\n4,5,6": "", "<b>,y\n1,2": "", "": "",
	} {
		if got := traffic.KindOf(dataset.Glance([]byte(text))); got != want {
			t.Errorf("%q holds %q, want %q", text, got, want)
		}
	}
}

// fuzz wants an error that names its file, or a network that can be laid out and gives flows that are numbers.
func fuzz(f *testing.F, seeds ...[3]string) {
	for _, files := range seeds {
		f.Add(files[0], files[1], files[2])
	}
	f.Fuzz(func(t *testing.T, links, trips, nodes string) {
		n, _, err := read(t, slices.DeleteFunc([]string{links + "\n", trips + "\n", nodes}, func(text string) bool { return text == "" })...)
		var e *traffic.Equilibrium
		if err == nil {
			e, err = n.Equilibrium()
		}
		if _, inFile := errors.AsType[*dataset.Error](err); err != nil {
			if !inFile && !strings.HasPrefix(err.Error(), "link ") {
				t.Fatal(err)
			}
			return
		}
		n.LayOut()
		result := must(solver.Solve(t.Context(), e.Problem, nil, nil, &solver.Settings{MaxIter: 30}))
		if text := fmt.Sprint(result.X); strings.Contains(text, "NaN") {
			t.Fatal(text)
		}
	})
}

func FuzzTNTP(f *testing.F) {
	fuzz(f, [3]string{links, trips, nodes}, [3]string{"<TOLL FACTOR> 1e308\n" + links, trips, ""}, [3]string{with(links, "\t4\t0", "\t1700\t0"), trips, ""}, [3]string{"<>", "Origin", "~"})
}

func FuzzTables(f *testing.F) {
	fuzz(f, [3]string{linksCSV, tripsCSV, "node,x,y\n1,0,0\n2,0,0\n3,0,0\n4,0,0"}, [3]string{linksCSV, ",1,2\n1,,1e308\n", ""}, [3]string{"from,to,cap,t0\n\"", ";", ","})
}
