package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestANetworkIsSavedWithAllItsFilesAndItsFlowsAreWritten(t *testing.T) {
	dir := t.TempDir()
	in := func(name string) string { return filepath.Join(dir, name) }
	for name, content := range map[string]string{
		"a_net.csv":   "from,to,capacity,time,B,power\n=S,New T,10,1,1,1\n=S,New T,1,3,0,1\n",
		"a_trips.csv": "from,to,trips\n=S,New T,50\n",
	} {
		if err := os.WriteFile(in(name), []byte(content), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	if _, errOut, code := solveWith(t, "", "data="+in("a_net.csv"), "-flows", in("a_trips.csv")); code != exitBadInput {
		t.Fatalf("the flows may replace the trips: %s", errOut)
	}
	if _, errOut, code := solveWith(t, "", "data="+in("a_net.csv"), "tol=1e-14", "-save", in("a.aurea"), "-flows", in("a.tntp")); code != exitConverged {
		t.Fatal(errOut)
	}
	tntp, _ := os.ReadFile(in("a.tntp"))
	if items := strings.Fields(string(tntp)); len(items) != 12 || items[5] != "New_T" || !strings.HasPrefix(items[6]+".0", "20.0") && !strings.HasPrefix(items[6], "19.99999") || items[11] != "3" {
		t.Errorf("the flows as TNTP are\n%s", tntp)
	}
	if err := os.Remove(in("a_trips.csv")); err != nil {
		t.Fatal(err)
	}
	const want = "from,to,flow,time,capacity,toll,closed,run,status,before\n'=S,New T,50,6,10,0,0,auto,converged,"
	if out, errOut, _ := solveWith(t, "", in("a.aurea"), "close==S-New T (2)", "-flows", "-"); !strings.HasPrefix(out, want) {
		t.Errorf("the saved experiment gives\n%s%s", out, errOut)
	}
	if _, errOut, code := solveWith(t, "", "problem=rotation", "-flows", "-"); code != exitBadInput || !strings.Contains(errOut, "problem=traffic") {
		t.Errorf("the flows of a rotation: %s", errOut)
	}
}
