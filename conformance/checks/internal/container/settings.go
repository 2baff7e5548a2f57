package container

import (
	"net/http"
	"slices"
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

var _ = Describe("a container", func() {
	Describe("has a Last-Modified", Requirement("container.dated"), func() {
		It("in HEAD and GET", func() {
			container := scratch.Container()

			Expect(container.Head()).To(Reply(ModifiedLately()))
			Expect(container.Get()).To(Reply(ModifiedLately()))
			Expect(container.Objects("a").Get(In(model.JSON))).To(Reply(ModifiedLately()))
		})
		for _, method := range []string{http.MethodPost, http.MethodPut} {
			It("that moves with "+method, Aging(), func() {
				container := scratch.Aged().Object.Container
				before := container.Head()
				modified, _ := http.ParseTime(before.Header.Get("Last-Modified"))

				scratch.Require(container.Do(method, With(Metadata{Colour: "green"})))

				Expect(container.Head()).To(Reply(ModifiedAfter(modified), Carries("X-Timestamp", before.Needed("X-Timestamp"))))
			})
		}
	})

	Describe("has a storage policy", Requirement("container.storage-policy"), func() {
		const header = "X-Storage-Policy"
		var policy string
		BeforeEach(func() {
			policies := scratch.Info().Core.Policies
			at := slices.IndexFunc(policies, func(p StoragePolicy) bool { return p.Default })
			if at < 0 {
				scratch.Skip("the server's /info names no default storage policy")
			}
			policy = policies[at].Name
		})

		It("by default", func() {
			container := scratch.Container()

			Expect(container.Head()).To(Reply(Carries(header, policy)))
			Expect(container.Get()).To(Reply(Carries(header, policy)))
		})
		It("that a PUT may name", func() {
			container := scratch.Unused()

			Expect(container.Put(Header(header, policy))).To(Reply(Success()))
			Expect(container.Put(Header(header, policy))).To(Reply(Success()))

			Expect(container.Head()).To(Reply(Carries(header, policy)))
		})
	})

	DescribeTable("is not made by a PUT that is refused", Requirement("container.put.refused"),
		func(invalid func() Option) {
			container := scratch.Unused()

			Expect(container.Put(invalid())).To(Reply(Outcome(spec.Invalid)))

			Expect(container.Head()).To(Reply(Absent()))
		},
		Entry("for its metadata", func() Option {
			longest := scratch.Feasible(scratch.Stated(scratch.Info().Core.Value, "max_meta_value_length"), LengthCeiling)
			return With(Metadata{Colour: strings.Repeat("v", longest+1)})
		}),
		Entry("for its ACL", func() Option { return WritableBy(".r:*") }),
		Entry("for its storage policy", func() Option {
			scratch.Stated(len(scratch.Info().Core.Policies), "policies")
			return Header("X-Storage-Policy", "no-such-policy")
		}),
	)

	It("that is made again has none of its old settings", Requirement("container.afresh"), func() {
		container := scratch.Container(ReadableBy(".r:*"), With(Metadata{"Access-Control-Allow-Origin": "*"}))
		scratch.Require(container.Delete())
		Expect(container.Head()).To(Reply(Absent(), Lacks("X-Container-Read"), LacksPrefix(ContainerLevel.MetaPrefix())))
		Expect(container.Post(With(Metadata{Colour: "blue"}))).To(Reply(Absent()))
		Expect(container.At("a").Put(Data(Digits))).To(Reply(Absent()))

		Expect(container.Put()).To(Reply(Status(http.StatusCreated)))

		Expect(container.Head()).To(Reply(HasMetadata(nil), Lacks("X-Container-Read")))
		Expect(container.At("a").Put(Data(Digits))).To(Reply(Success()))
	})

	It("is the same with a slash after its name", Requirement("container.slash"), func() {
		container := scratch.Unused()
		slashed := container.WithTrailingSlash()

		Expect(slashed.Put()).To(Reply(Status(http.StatusCreated)))
		Expect(slashed.Post(With(Metadata{Colour: "blue"}))).To(Reply(Success()))
		object := container.Object("a", Digits)
		Expect(slashed.Get()).To(Reply(Lists("a"), HasMetadata(Metadata{Colour: "blue"})))
		scratch.Require(object.Delete())
		scratch.Settle()
		Expect(slashed.Delete()).To(Reply(Success()))

		Expect(container.Head()).To(Reply(Absent()))
	})
})
