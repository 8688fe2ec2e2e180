//go:build js && wasm

package dom

import (
	"cmp"
	"errors"
	"strconv"
	"syscall/js"

	"github.com/aurea-vi/aurea/app/lab"
	"github.com/aurea-vi/aurea/app/worker"
	"github.com/aurea-vi/aurea/solver/dataset"
	"github.com/aurea-vi/aurea/solver/experiment"
)

// The calls of aurea.solve share a worker of their own, so that they never disturb a lab.
var (
	scriptClient *worker.Client
	scriptCalls  int
	unanswered   = map[string]func(json string, err error){}
)

// forScript returns a promise of what work makes of an experiment. files has a Uint8Array for each key whose file the caller gives.
func forScript(text string, files js.Value, work func(job worker.Job, settle func(json string, err error))) js.Value {
	executor := callback(func(args []js.Value) any {
		resolve, reject := args[0], args[1]
		settle := func(json string, err error) {
			if err != nil {
				reject.Invoke(window.Get("Error").New(err.Error()))
			} else {
				resolve.Invoke(parseJSON(json))
			}
		}
		parsed, err := experiment.ParseText(text)
		for _, key := range [...]string{"trips", "nodes"} {
			if err == nil && files.Get(key).Truthy() && !parsed.Has(key) {
				parsed = parsed.With(key, key)
				text = parsed.String()
			}
		}
		withAll := func(file *worker.File, err error) {
			if err != nil {
				settle("", err)
			} else {
				work(worker.Job{Text: text, File: file, Purpose: worker.Result}, settle)
			}
		}
		withFile := func(file *worker.File, err error) {
			if further, _ := parsed.FurtherFiles(); file == nil || err != nil || further == nil {
				withAll(file, err)
			} else {
				gather(parsed, file, files, withAll)
			}
		}
		switch data := files.Get("data"); {
		case err == nil && data.Truthy():
			if !parsed.Expanded().Has("problem") && !parsed.Has("preset") && !parsed.Has("data") {
				text = parsed.With("data", "data").String() // a file alone says what it is for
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

// gather joins to a data file the further ones that the caller gives, or else the site.
func gather(text experiment.Text, data *worker.File, given js.Value, done func(*worker.File, error)) {
	bytesOf := func(file *worker.File) []byte {
		if file == nil {
			return nil
		}
		return fromJS(js.ValueOf(file.Content), dataset.MaxBytes)
	}
	lab.Gather(text, bytesOf(data), func(part dataset.Part, got func([]byte, error)) {
		take := func(file *worker.File, err error) {
			if err != nil {
				file = nil
			}
			got(bytesOf(file), err)
		}
		if content := given.Get(part.Key); content.Truthy() {
			unpack(part.Name, content, take)
		} else {
			fetchData(part.Name, "", take)
		}
	}, func(joined []byte, missing string, err error) {
		if err != nil {
			err = errors.New(missing + ": " + err.Error())
		}
		done(&worker.File{Name: data.Name, Content: toJS(joined)}, err)
	})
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
