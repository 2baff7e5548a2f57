package cli

import (
	"fmt"
	"strings"
	"testing"

	. "github.com/onsi/gomega"

	"github.com/pithos-api/pithos/reports"
)

func TestALogNamesFewFailuresOfEachCause(t *testing.T) {
	var log strings.Builder
	p := newProgress(&log, 8)

	for _, id := range []string{"a/1", "a/2", "a/3", "a/4", "a/5", "a/6", "b/1", "a/7"} {
		p.add([]reports.Result{{ID: id, Cause: "cause " + id[:1], Status: reports.Fail}})
	}

	NewWithT(t).Expect(log.String()).To(Equal("fail a/1\nfail a/2\nfail a/3\nfail a/4\nfail more checks: cause a\nfail b/1\n"))
}

func TestALogNamesFewCauses(t *testing.T) {
	var log strings.Builder
	p := newProgress(&log, 100)

	for i := range 100 {
		p.add([]reports.Result{{ID: "a/b", Cause: fmt.Sprint("cause ", i), Status: reports.Fail}})
	}

	NewWithT(t).Expect(strings.Count(log.String(), "fail a/b\n")).To(Equal(causeLines))
}
