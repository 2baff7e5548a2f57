package containersync

import (
	"net/http"
	"path"
	"strings"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	. "github.com/pithos-api/pithos/conformance/internal/expect"
	. "github.com/pithos-api/pithos/conformance/internal/harness"
	"github.com/pithos-api/pithos/conformance/internal/model"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/samples"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/setup"
	. "github.com/pithos-api/pithos/conformance/internal/target"
	"github.com/pithos-api/pithos/spec"
)

var scratch = CurrentScratch

// syncing is a container with both settings. Its destination does not exist.
type syncing struct {
	Container
	to, key string
}

func newSyncing(options ...Option) syncing {
	destination, key := scratch.Unused(), scratch.NewKey()
	return syncing{scratch.Container(SyncedTo(destination, key), All(options...)), destination.SyncAddress(), key}
}

func (s syncing) hasSettings() Expectation {
	return Both(Carries(SyncToHeader, s.to), Carries(SyncKeyHeader, s.key))
}

var _ = Describe("the settings of container sync", Needs(ContainerSync), func() {
	Describe("are kept", Requirement("containersync.settings"), func() {
		for _, method := range []string{http.MethodPut, http.MethodPost} {
			It("from a "+method, func() {
				destination := scratch.Unused()
				s := syncing{scratch.Container(), destination.SyncAddress(), scratch.NewKey()}

				Expect(s.Do(method, SyncedTo(destination, s.key))).To(Reply(Success()))

				Expect(s.Head()).To(Reply(s.hasSettings()))
				Expect(s.Get()).To(Reply(s.hasSettings()))
				Expect(s.Get(In(model.JSON))).To(Reply(s.hasSettings()))
			})
		}
		It("through a POST of metadata", func() {
			s := newSyncing()

			Expect(s.Post(With(Metadata{Colour: "blue"}))).To(Reply(Success()))

			Expect(s.Head()).To(Reply(s.hasSettings()))
		})
	})

	Describe("are removed", Requirement("containersync.remove"), func() {
		It("the destination", func() {
			s := newSyncing()

			Expect(s.Post(Header(SyncToHeader, ""))).To(Reply(Success()))

			Expect(s.Head()).To(Reply(Lacks(SyncToHeader), Carries(SyncKeyHeader, s.key)))
		})
		It("the key", func() {
			s := newSyncing()

			Expect(s.Post(Header(SyncKeyHeader, ""))).To(Reply(Success()))

			Expect(s.Head()).To(Reply(Lacks(SyncKeyHeader), Carries(SyncToHeader, s.to)))
		})
	})

	// None of these values names a host, or a cluster that exists but for the server's own.
	DescribeTable("refuse a destination", Requirement("containersync.invalid"),
		func(spoil func(valid string) string) {
			s := newSyncing()

			for _, method := range []string{http.MethodPut, http.MethodPost} {
				Expect(s.Do(method, Header(SyncToHeader, spoil(s.to)))).To(Reply(Outcome(spec.Invalid)))
			}

			Expect(s.Head()).To(Reply(s.hasSettings()))
		},
		Entry("that is a bare name", path.Base),
		Entry("without a container", func(valid string) string { return valid[:strings.LastIndex(valid, "/")] }),
		Entry("with an object", func(valid string) string { return valid + "/object" }),
		Entry("in an unknown realm", func(valid string) string { return "//" + Prefix + valid[len("//"):] }),
		Entry("in an unknown cluster", func(valid string) string {
			return scratch.OwnCluster() + "-" + Prefix + "unknown" + strings.TrimPrefix(valid, scratch.OwnCluster())
		}),
	)

	Describe("are kept from", Requirement("containersync.owner"), func() {
		expectHidden := func(s syncing, reader Option) {
			scratch.Settle()
			for _, method := range []string{http.MethodHead, http.MethodGet} {
				Expect(s.Do(method, reader)).To(Reply(Success(), Lacks(SyncToHeader, SyncKeyHeader)))
			}
		}
		It("the public", Given("acl.public"), func() { expectHidden(newSyncing(ReadableBy(".r:*,.rlistings")), Anonymous()) })
		It("a reader", Needs(SecondUser), Given("acl.read"), func() {
			expectHidden(newSyncing(ReadableBy(scratch.Second().Name)), scratch.Second().Token())
		})
		It("a writer", Needs(SecondUser), Given("acl.write"), func() {
			s := newSyncing(WritableBy(scratch.Second().Name))
			scratch.Settle()

			Expect(s.Post(SyncedTo(scratch.Unused(), scratch.NewKey()), scratch.Second().Token())).To(Reply(NoServerError()))

			Expect(s.Head()).To(Reply(s.hasSettings()))
		})
	})
})
