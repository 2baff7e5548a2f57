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

func TestCleanRemovesAnObjectThatNoDeleteReaches(t *testing.T) {
	t.Parallel()
	origin := serve(t, reference.Config{NameCheck: true})
	owner := signIn(t, origin)
	const container = "/pithos-conformance-abcdefgh-0001-c1"
	owner.do("PUT", container)
	owner.do("PUT", container+"/object", "Content-Type", "a/b")
	owner.do("COPY", container+"/object", "Destination", container+"/a%3Cb")

	start(t, "clean", "--url", origin).exits(0)

	owner.Expect(owner.containers()).To(BeEmpty())
}
