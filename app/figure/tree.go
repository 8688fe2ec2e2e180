package figure

import (
	"github.com/aurea-vi/aurea/app/plot"
	"github.com/aurea-vi/aurea/solver/experiment"
)

const treeTitle = "Tree"

func hasTree(*experiment.Report) bool { return false }

func newTree(*experiment.Report, Options) plot.Layered { return notice{treeTitle, ""} }
