package e2e

import (
	"bytes"
	"encoding/binary"
	"testing"

	"github.com/aurea-vi/aurea/internal/pagetest"
)

func TestTheTitanicAsPublishedIsFitted(t *testing.T) {
	l := open(t, "")
	l.Upload(fileInput, sharedData(t, "tables/titanic_train.csv"))
	l.waitText("#aurea-reading [role=alert]", "“Label column”")
	l.Select(control("label"), "Survived")
	l.waitAnswer("Sex=male", "−2.55833")
	l.waitText("#aurea-answer", "From 712 rows; left out: 179 rows, 4 columns.")
	l.waitText("#aurea-reading", `"Ticket"`)
	l.waitSaid("predictions", "training accuracy 80.2%, against 59.6% for a constant")
	l.waitSaid("path", "Sex=male goes from 0")
	l.WaitDrawn(canvasOf("path"))
	l.Axe()
	l.Fill(control("ignore"), "Embarked")
	l.Fill(control("gamma"), "0")
	l.waitSaid("predictions", "80.4%")
	l.Viewport(360, 700, 1)
	l.fits()
}

func TestAWorkbookIsFittedAndSavedWithItsExperiment(t *testing.T) {
	l := open(t, "")
	l.Upload(fileInput, sharedData(t, "tables/iris-excel.xlsx"))
	l.waitText("#aurea-reading [role=alert]", "3 classes")
	l.Select(control("label"), "Petal.Width")
	l.waitText(".facts", "Excel")
	l.waitStatus("auto", "converged")
	l.Fill(control("ignore"), "Species")
	l.Fill(control("gamma"), "0")
	l.waitAnswer("Petal.Length", "0.524083")
	l.waitSaid("predictions", "RMSE 0.189")
	l.Click(action("dialog", "export"))
	name, saved := l.Download(func() { l.Click(action("download", "experiment")) })

	again := open(t, "")
	again.Upload(fileInput, tempFile(t, name, saved))
	again.waitAnswer("intercept", "−0.240307")
}

func TestAGuessedLabelIsSaidAboveTheAnswer(t *testing.T) {
	array := bytes.NewBufferString("\x93NUMPY\x01\x00\x3c\x00{'descr': '<i8', 'fortran_order': False, 'shape': (4, 2), }\n")
	_ = binary.Write(array, binary.LittleEndian, []int64{10, 105, 11, 107, 12, 109, 13, 111})
	l := open(t, "")
	l.Upload(fileInput, tempFile(t, "trend.npy", array.Bytes()))
	l.waitAnswer("column 1", "1.99")
	l.waitText("#aurea-guessed", `it is "column 2", the last column`)
	l.Axe()
	l.Click(action("to-label"))
	l.Wait(`document.activeElement.name === "label"`)

	const table = "t,<b>sales\n10,105\n11,107\n12,109\n13,111\n"
	if slope := l.Number(`aurea.solve("gamma=0", {data: ` + pagetest.Quote(table) + `}).then(r => r.runs[0].answer.t)`); slope < 2-1e-9 || slope > 2+1e-9 {
		t.Errorf("a script gets the slope %v", slope)
	}
	embed := open(t, "data=t.csv:%0At,<b>sales%0A10,105%0A11,107%0A12,109%0A13,111&view.embed=true")
	embed.waitText("#aurea-guessed", "<b>sales")
	embed.waitSaid("predictions", "<b>sales (a guessed label) in 4 rows")
	paper := open(t, "problem=lasso&methods=auto&data=t.csv:%0Aname,t,y%0Aa,10,105%0Ab,11,107%0Ac,12,109%0Ad,13,111&view.embed=true")
	paper.waitText("#aurea-findings", "no better than a constant")
}
