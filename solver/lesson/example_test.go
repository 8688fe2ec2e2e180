package lesson_test

import (
	"context"
	"fmt"
	"log"
	"os"

	"github.com/aurea-vi/aurea/solver/experiment"
	"github.com/aurea-vi/aurea/solver/lesson"
)

func Example() {
	source, err := os.ReadFile("testdata/ahead.md")
	if err != nil {
		log.Fatal(err)
	}
	week3, err := lesson.Parse(source)
	if err != nil {
		log.Fatal(err)
	}
	handIns, err := week3.ReadHandIns([]byte(`
		aurea-handin 1
		name: Student 7
		guess: Extragradient
		tune: extragradient.step=0.7
		best: 0,71`))
	if err != nil {
		log.Fatal(err)
	}
	marking, err := week3.Mark(handIns)
	if err != nil {
		log.Fatal(err)
	}
	if err := marking.Run(context.Background(), experiment.Options{}); err != nil {
		log.Fatal(err)
	}
	fmt.Print(marking.CSV())
	// Output:
	// name,guess,tune,best,total
	// Student 7,1,2,1,4
}
