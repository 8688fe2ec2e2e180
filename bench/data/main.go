// Data measures the time and memory of reading a9a, and ten times a9a, in each format, and how soon
// a file past a limit is refused. Run it from the module's root; it prints Markdown.
package main

import (
	"bytes"
	"context"
	"errors"
	"flag"
	"fmt"
	"io/fs"
	"log"
	"os"
	"runtime"
	"runtime/debug"
	"time"

	"github.com/aurea-vi/aurea/solver/dataset"
	"github.com/aurea-vi/aurea/solver/param"
)

const (
	copies = 10
	// mostGrowth leaves linear growth some room for caches and noise.
	mostGrowth = 12
)

func main() {
	path := flag.String("file", "../shared/data/a9a", "the LIBSVM `file` to read")
	flag.Parse()
	log.SetFlags(0)
	content, err := os.ReadFile(*path)
	if errors.Is(err, fs.ErrNotExist) {
		fmt.Printf("Not measured: %s is absent.\n", *path)
		return
	}
	if err == nil {
		err = errors.Join(printGrowth(content), printRefusals())
	}
	if err != nil {
		log.Fatal(err)
	}
}

// A cost is the least time of several readings, and all the bytes that one allocates.
type cost struct {
	time  time.Duration
	bytes uint64
}

func (c cost) String() string {
	return fmt.Sprintf("%.1f ms, %.1f MB", c.time.Seconds()*1e3, float64(c.bytes)/1e6)
}

func measure(content []byte, values param.Values, repeats int) (least cost, d *dataset.Dataset, err error) {
	for k := range repeats {
		var before, after runtime.MemStats
		debug.FreeOSMemory() // so that small and large readings alike pay for fresh pages
		runtime.ReadMemStats(&before)
		start := clock()
		d, err = dataset.Read(context.Background(), content, dataset.Classify, values, nil)
		took := clock() - start
		runtime.ReadMemStats(&after)
		if k == 0 || took < least.time {
			least = cost{took, after.TotalAlloc - before.TotalAlloc}
		}
	}
	return least, d, err
}

func printGrowth(content []byte) error {
	_, original, err := measure(content, nil, 1)
	if err != nil {
		return err
	}
	fmt.Printf("| Format | File | Least %s, memory allocated | For %d× the rows | At most %d× |\n|---|--:|--:|--:|---|\n", clockName, copies, mostGrowth)
	for _, f := range formats(content, original) {
		log.Print("reading ", f.name)
		var costs [2]cost
		for k, times := range []int{1, copies} {
			var d *dataset.Dataset
			if costs[k], d, err = measure(f.write(times), f.values, 2+copies/times); err != nil {
				return fmt.Errorf("%s: %w", f.name, err)
			}
			if d.A.Rows != times*original.A.Rows || len(d.A.Value) != times*len(original.A.Value) {
				return fmt.Errorf("%s: read %d rows and %d entries", f.name, d.A.Rows, len(d.A.Value))
			}
		}
		slower, larger := float64(costs[1].time)/float64(costs[0].time), float64(costs[1].bytes)/float64(costs[0].bytes)
		verdict := "met"
		if max(slower, larger) > mostGrowth {
			verdict = "**missed**"
		}
		fmt.Printf("| %s | %.1f MB | %v | %.1f×, %.1f× | %s |\n", f.name, float64(len(f.write(1)))/1e6, costs[0], slower, larger, verdict)
	}
	return nil
}

func printRefusals() error {
	for _, c := range []struct {
		name    string
		content []byte
	}{
		{"An index of 4,000,000,000", []byte("1 4000000000:1\n")},
		{"Gzip that unpacks to 4 GB", bytes.Repeat(gzipped(bytes.Repeat([]byte("1 1:1\n"), 4_000_000/6)), 1000)},
	} {
		took, _, err := measure(c.content, nil, 2)
		if err == nil {
			return fmt.Errorf("%s was not refused", c.name)
		}
		fmt.Printf("| %s, refused | %.1f MB | %v | | |\n", c.name, float64(len(c.content))/1e6, took)
	}
	return nil
}
