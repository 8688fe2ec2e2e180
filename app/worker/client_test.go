package worker_test

import (
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/aurea-vi/aurea/app/worker"
	"github.com/aurea-vi/aurea/app/worker/workertest"
	"github.com/aurea-vi/aurea/solver/experiment"
)

const endless = "problem=forsaken&tol=0&maxiter=1e12"

type rig struct {
	workertest.Platform
	client  *worker.Client
	replies []*worker.Reply
	death   string
}

func newRig() *rig {
	r := new(rig)
	r.client = worker.NewClient(&r.Platform, func(reason string) { r.death = reason })
	return r
}

func (r *rig) run(slot, text string, purpose worker.Purpose, file *worker.File) {
	r.client.Run(slot, worker.Job{Text: text, File: file, Purpose: purpose, Receive: func(reply *worker.Reply) { r.replies = append(r.replies, reply) }})
}

func (r *rig) untilReply() *worker.Reply {
	for count := len(r.replies); len(r.replies) == count; {
		r.Turn()
	}
	return r.last()
}

func (r *rig) last() *worker.Reply { return r.replies[len(r.replies)-1] }

func TestOnlyTheLastOfManyWaitingJobsRuns(t *testing.T) {
	r := newRig()
	for i := range 50 {
		r.run("a", "problem=rotation&start="+strconv.Itoa(i), worker.Draw, nil)
	}
	r.Settle()
	for _, reply := range r.replies {
		if start := reply.Report.Problem.Start[0]; start != 49 && !(start == 0 && reply.Outdated) { // the first had no wait
			t.Fatalf("a job from %v ran", reply.Report.Problem.Start)
		}
	}
	if !r.last().Report.Done {
		t.Error("the last job did not finish")
	}
}

func TestStopEndsALongJobWithWhatItHas(t *testing.T) {
	r := newRig()
	r.run("a", endless, worker.Draw, nil)
	if r.untilReply().Report.Done {
		t.Fatal("the endless job ended")
	}
	r.client.Stop("a")
	r.Settle()
	if run := r.last().Report.Runs[0]; run.Status != "cancelled" || run.Iterations == 0 || r.Spawned != 1 {
		t.Errorf("%s after %d steps, with %d workers", run.Status, run.Iterations, r.Spawned)
	}
}

func TestAStuckWorkerIsReplaced(t *testing.T) {
	r := newRig()
	r.run("a", endless, worker.Draw, nil)
	r.untilReply()
	r.Stuck = true
	r.run("a", "problem=rotation", worker.Draw, nil)
	r.run("a", "problem=cournot", worker.Draw, nil)
	r.Pass(time.Second)
	r.Settle()
	if got := r.last().Report.Problem.ID; got != "cournot" || r.Spawned != 2 {
		t.Errorf("solved %s with %d workers", got, r.Spawned)
	}

	r.run("a", endless, worker.Draw, nil)
	r.untilReply()
	r.Stuck = true
	r.client.Stop("a")
	r.Pass(time.Second)
	if r.last() != nil {
		t.Error("the stopped job was not given up")
	}
}

func TestABusyWorkerIsLeftAloneWhileNothingWaitsForIt(t *testing.T) {
	r := newRig()
	r.run("a", endless, worker.Draw, nil)
	r.untilReply()
	r.Stuck = true
	r.Pass(time.Minute)
	if r.Spawned != 1 {
		t.Errorf("%d workers were started", r.Spawned)
	}
}

func TestAFileIsSentOncePerWorker(t *testing.T) {
	r := newRig()
	file := &worker.File{Name: "rows", Content: []byte("+1 1:1\n-1 1:-2\n")}
	for _, gamma := range []string{"0.1", "0.2", "0.3"} {
		r.run("a", "problem=logistic&gamma="+gamma, worker.Result, file)
		r.Settle()
	}
	if r.Files != 1 || !strings.Contains(r.last().JSON, `"converged"`) {
		t.Fatalf("%d files sent; result %s", r.Files, r.last().JSON)
	}
	r.run("a", "problem=logistic&gamma=0.4", worker.Result, file)
	r.Kill("no memory")
	r.client.Revive()
	r.Settle()
	if r.death != "no memory" || r.Files != 2 || !strings.Contains(r.last().JSON, "gamma=0.4") {
		t.Errorf("death %q, %d files sent; result %s", r.death, r.Files, r.last().JSON)
	}
}

func TestAFaultNamesItsKeyAndColumn(t *testing.T) {
	r := newRig()
	r.run("a", "F=x1+*2", worker.Draw, nil)
	if fault := r.untilReply().Fault; fault == nil || fault.Key != "F" || fault.Column != 4 {
		t.Errorf("got %+v", fault)
	}
}

func TestALaterJobWaitsForTheOthers(t *testing.T) {
	r := newRig()
	r.run("later", "problem=cournot", worker.Later, nil)
	r.run("now", endless, worker.Draw, nil)
	for range 3 {
		if reply := r.untilReply(); reply.Slot == "later" && reply.Report.Runs[0].Iterations > 0 {
			t.Fatal("it ran too soon")
		}
	}
	r.client.Drop("now")
	r.Settle()
	if reply := r.last(); reply.Slot != "later" || !reply.Report.Runs[0].Converged() {
		t.Error("it did not run in the end")
	}
}

func TestTheFieldIsThatOfTheSlotsProblem(t *testing.T) {
	r := newRig()
	r.run("a", "problem=rotation", worker.Draw, nil)
	r.Settle()
	r.client.Sample("a", experiment.Window{XMin: -1, XMax: 1, YMin: -1, YMax: 1})
	field := r.untilReply().Field
	if x, y := field.U.Node(1, 2); field.U.At(1, 2) != -y || field.V.At(1, 2) != x {
		t.Errorf("−F(%g, %g) = (%g, %g)", x, y, field.U.At(1, 2), field.V.At(1, 2))
	}
}
