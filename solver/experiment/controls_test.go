package experiment_test

import (
	"strings"
	"testing"

	"github.com/aurea-vi/aurea/solver/experiment"
)

func TestControls(t *testing.T) {
	for _, c := range [][3]string{
		{"problem=rotation&methods=grads,extragradient", "", "damping grads.mu extragradient.step"},
		{"problem=rotation", "locked", "damping grads.mu"},
		{"problem=rotation", "none", ""},
		{"problem=rotation", "start, grads.step", "grads.step start"},
		{"problem=rotation&sweep=damping:0,1", "main", "grads.mu"},
		{"f=x^2", "main", "f grads.mu"},
		{"preset=unknown-lipschitz", "main", "grads.step graal.step"},
	} {
		text, _ := experiment.ParseText(c[0])
		var got []string
		for _, key := range (experiment.Catalog{}).Controls(text, c[1]) {
			got = append(got, key.Full)
		}
		if strings.Join(got, " ") != c[2] {
			t.Errorf("%s with %q has controls for %v, want %s", c[0], c[1], got, c[2])
		}
	}
}
