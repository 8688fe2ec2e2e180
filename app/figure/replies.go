package figure

import (
	"github.com/aurea-vi/aurea/app/plot"
	"github.com/aurea-vi/aurea/solver/experiment"
)

const repliesTitle = "Replies"

func hasReplies(*experiment.Report) bool { return false }

func newReplies(*experiment.Report, Options) plot.Layered { return notice{repliesTitle, ""} }
