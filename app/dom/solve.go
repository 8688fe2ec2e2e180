//go:build js && wasm

package dom

import (
	"cmp"
	"errors"
	"strconv"
	"syscall/js"

	"github.com/aurea-vi/aurea/app/worker"
	"github.com/aurea-vi/aurea/solver/experiment"
)

// The calls of aurea.solve share a worker of their own, so that they never disturb a lab.
var (
	scriptClient *worker.Client
	scriptCalls  int
	unanswered   = map[string]func(json string, err error){}
)

// forScript returns a promise of what work makes of an experiment. data is a Uint8Array or undefined.
func forScript(text string, data js.Value, work func(job worker.Job, settle func(json string, err error))) js.Value {
	executor := callback(func(args []js.Value) any {
		resolve, reject := args[0], args[1]
		settle := func(json string, err error) {
			if err != nil {
				reject.Invoke(window.Get("Error").New(err.Error()))
			} else {
				resolve.Invoke(parseJSON(json))
			}
		}
		withFile := func(file *worker.File, err error) {
			if err != nil {
				settle("", err)
			} else {
				work(worker.Job{Text: text, File: file, Purpose: worker.Result}, settle)
			}
		}
		switch parsed, err := experiment.ParseText(text); {
		case err == nil && data.Truthy():
			if !parsed.Expanded().Has("problem") && !parsed.Has("preset") && !parsed.Has("data") {
				text = parsed.With("data", "data").String() // a table alone means a fit
			}
			unpack("data", data, withFile)
		case err == nil && parsed.DataFile() != "":
			fetchData(parsed.DataFile(), "", withFile)
		default:
			withFile(nil, err)
		}
		return nil
	})
	defer executor.release()
	return window.Get("Promise").New(executor.Value)
}

func submit(job worker.Job, settle func(json string, err error)) {
	finish := func(slot, json string, err error) {
		settle := unanswered[slot]
		delete(unanswered, slot)
		scriptClient.Drop(slot)
		settle(json, err)
	}
	if scriptClient == nil {
		scriptClient = worker.NewClient(platform{}, func(reason string) {
			for slot := range unanswered {
				finish(slot, "", stoppedFor(reason))
			}
		})
	}
	scriptCalls++
	slot := strconv.Itoa(scriptCalls)
	unanswered[slot] = settle
	job.Receive = func(reply *worker.Reply) {
		if reply.Fault != nil {
			finish(slot, "", errors.New(reply.Fault.Text))
		} else if reply.JSON != "" {
			finish(slot, reply.JSON, nil)
		}
	}
	scriptClient.Run(slot, job)
}

// mapper makes a map on so many workers, which end with it.
func mapper(workers int) func(worker.Job, func(json string, err error)) {
	return func(job worker.Job, settle func(json string, err error)) {
		text, _ := experiment.ParseText(job.Text) // forScript has read it
		starts, _ := text.Window()
		plan, err := experiment.Catalog{}.PlanMap(text, "", starts)
		if err != nil {
			settle("", err)
			return
		}
		var survey *worker.Survey
		var client *worker.Client
		finish := func(json string, err error) {
			survey.Close()
			client.Close()
			settle(json, err)
		}
		client = worker.NewClient(platform{}, func(reason string) { finish("", stoppedFor(reason)) })
		survey = worker.NewSurvey(client, "map")
		survey.Start(plan, job.File, cmp.Or(workers, platform{}.Cores()), func(m *experiment.Map, fault *worker.Fault) {
			if fault != nil {
				finish("", errors.New(fault.Text))
			} else if m.Done() {
				finish(m.JSON(), nil)
			}
		})
	}
}

func stoppedFor(reason string) error {
	return errors.New("the solver stopped unexpectedly (" + reason + ")")
}

func parseJSON(json string) js.Value { return window.Get("JSON").Call("parse", json) }
