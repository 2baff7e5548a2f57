package cli

import (
	"strings"
	"testing"

	. "github.com/onsi/gomega"

	"github.com/pithos-api/pithos/reports"
)

func TestALogNamesFewFailuresOfEachRequirement(t *testing.T) {
	var log strings.Builder
	p := newProgress(&log, 8)

	for _, id := range []string{"a/1", "a/2", "a/3", "a/4", "a/5", "a/6", "b/1", "a/7"} {
		p.show([]reports.Result{{ID: id, Requirement: id[:1], Status: reports.Fail}})
	}

	NewWithT(t).Expect(log.String()).To(Equal("fail a/1\nfail a/2\nfail a/3\nfail a/4\nfail more checks of a\nfail b/1\n"))
}
