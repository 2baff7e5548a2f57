package acl

import (
	"net/http"
	"strings"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	. "github.com/pithos-api/pithos/conformance/internal/expect"
	. "github.com/pithos-api/pithos/conformance/internal/harness"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/samples"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/setup"
	. "github.com/pithos-api/pithos/conformance/internal/target"
)

var _ = Describe("an ACL", func() {
	Describe("is a setting of the container", Requirement("acl.setting"), func() {
		// A server may drop a name that is no user's, so the second user's is used.
		for _, header := range []string{"X-Container-Read", "X-Container-Write"} {
			Context(header, Needs(SecondUser), func() { aclSettingChecks(header) })
		}
	})

	Describe("shows a reader no secrets", Requirement("acl.private"), SetsKey(), func() {
		hiddenFromReaders(func(container Container) (hidden []string) {
			holder := KeyHolder(container)
			for _, name := range []string{"Temp-URL-Key", "Temp-URL-Key-2"} {
				NewSigner(holder, name)
				hidden = append(hidden, holder.Level.MetaPrefix()+name)
			}
			return hidden
		})
	})

	Describe("shows a reader no secrets", Requirement("acl.private.lists"), func() {
		hiddenFromReaders(func(Container) []string { return []string{"X-Container-Read", "X-Container-Write"} })
	})
})

// hiddenFromReaders defines checks that no reader of a container is shown certain headers. prepare
// sets them, and returns their names.
func hiddenFromReaders(prepare func(Container) []string) {
	for _, method := range []string{http.MethodHead, http.MethodGet} {
		expectHidden := func(acl, reader Option) {
			container := scratch.Container(acl).Objects("a")
			hidden := prepare(container)

			Expect(container.Do(method, reader)).To(Reply(Success(), Lacks(hidden...)))
		}
		It(method+" by a user", Needs(SecondUser), func() {
			second := scratch.Second()
			expectHidden(All(ReadableBy(second.Name), WritableBy(second.Name)), second.Token())
		})
		It(method+" by anyone", func() { expectHidden(ReadableBy(".r:*,.rlistings"), Anonymous()) })
	}
}

func aclSettingChecks(header string) {
	for _, method := range []string{http.MethodPut, http.MethodPost} {
		It("set by "+method, func() {
			container, name := scratch.Container(), scratch.Second().Name

			Expect(container.Do(method, Header(header, name))).To(Reply(Success()))

			Expect(container.Head()).To(Reply(Carries(header, name)))
			Expect(container.Get()).To(Reply(Carries(header, name)))
			Expect(container.Objects("a").Get()).To(Reply(Carries(header, name)))
		})
	}
	DescribeTable("",
		func(method string, option Option, expected Expectation) {
			container := scratch.Container(Header(header, scratch.Second().Name))

			Expect(container.Do(method, option)).To(Reply(Success()))

			Expect(container.Head()).To(Reply(Success(), expected))
		},
		Entry("kept by another POST", http.MethodPost, With(Metadata{Colour: "blue"}), CarriesLike(header, ".", "present")),
		Entry("kept by another PUT", http.MethodPut, All(), CarriesLike(header, ".", "present")),
		Entry("removed by an empty value", http.MethodPost, Header(header, ""), Lacks(header)),
		Entry("removed by X-Remove", http.MethodPost, Header(strings.Replace(header, "X-", "X-Remove-", 1), "x"), Lacks(header)),
	)
}
