package conformance_test

import (
	"testing"

	. "github.com/onsi/gomega"

	"github.com/pithos-api/pithos/reference"
	"github.com/pithos-api/pithos/reports"
)

func TestAServerThatRefusesNamesConforms(t *testing.T) {
	t.Parallel()
	origin, args := serveProfile(t, "swift", reference.Config{NameCheck: true})

	run := start(t, append(args, "--strict", "--only", "name-check,value.name.copy,object.name,container.name")...).exits(0)

	run.Expect(run.ids(reports.Pass)).To(ContainElements(HavePrefix("namecheck."), "value.name.copy/a-copy-greek"))
	run.Expect(run.ids(reports.Skip)).To(And(ContainElements("value.name.copy/a-copy-markup", "value.name.copy/a-copy-long"), HaveEach(Not(HavePrefix("namecheck.")))))
	run.Expect(run.output()).To(ContainSubstring("name_check refuses"))
	run.Expect(signIn(t, origin).containers()).To(BeEmpty())
}
