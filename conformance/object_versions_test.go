package conformance_test

import (
	"testing"

	. "github.com/onsi/gomega"

	"github.com/pithos-api/pithos/reference"
	"github.com/pithos-api/pithos/reports"
)

func TestCleanEmptiesContainersThatKeepVersions(t *testing.T) {
	t.Parallel()
	origin := serve(t, reference.Config{Profile: "swift"})
	owner := signIn(t, origin)
	start(t, "run", "--url", origin, "--profile", "swift", "--only", "objectversion.marker,objectversion.suspend", "--keep").exits(0)
	owner.Expect(owner.containers()).NotTo(BeEmpty())

	start(t, "clean", "--url", origin).exits(0)

	owner.Expect(owner.containers()).To(BeEmpty())
}

func TestAnAccountThatQuotesEveryETagIsNotAccused(t *testing.T) {
	t.Parallel()
	origin := serve(t, reference.Config{Profile: "swift"})
	signIn(t, origin).do("POST", "", "X-Account-Rfc-Compliant-Etags", "true")

	run := start(t, "run", "--url", origin, "--profile", "swift", "--strict", "--only", "etag,object.etag,cross.headers,cross.write.reply").exits(0)

	run.Expect(run.ids(reports.Skip)).To(HaveEach(HavePrefix("object.etag.bare/")))
}
