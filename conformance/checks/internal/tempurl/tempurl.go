// Package tempurl checks the requirements tempurl.*: temporary URLs.
package tempurl

import (
	"net/http"
	"slices"
	"strconv"
	"strings"
	"time"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	. "github.com/pithos-api/pithos/conformance/internal/expect"
	. "github.com/pithos-api/pithos/conformance/internal/harness"
	"github.com/pithos-api/pithos/conformance/internal/model"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/samples"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/setup"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/tables"
	. "github.com/pithos-api/pithos/conformance/internal/target"
	"github.com/pithos-api/pithos/spec"
)

var scratch = CurrentScratch

var _ = Describe("a temporary URL", Needs(TemporaryURLs), func() {
	Describe("is signed with", Requirement("tempurl.keys"), func() {
		ForEachKey(func(container Container, s Signer) {
			object := container.Object("object", Digits)

			Expect(object.Get(s.Allows(http.MethodGet, object))).To(Reply(Reads(Digits)))
		})

		It("either of two", SetsKey(), func() {
			container, first := ContainerWithKey()
			object, second := container.Object("object", Digits), NewSigner(KeyHolder(container), "Temp-URL-Key-2")

			Expect(object.Get(first.Allows(http.MethodGet, object))).To(Reply(Reads(Digits)))
			Expect(object.Get(second.Allows(http.MethodGet, object))).To(Reply(Reads(Digits)))
		})
	})
})

var _ = DescribeSigned("a temporary URL", TemporaryURLs, func() {
	const get, put = http.MethodGet, http.MethodPut
	var object Object
	var s Signer
	BeforeEach(func() {
		var container Container
		container, s = ContainerWithKey()
		object = container.Object("d/file.txt", Digits)
		scratch.Require(object.Get(s.Allows(get, object))) // Otherwise a server that refuses everything would pass.
	})

	Describe("has a signature", Requirement("tempurl.signature"), func() {
		DescribeTable("in",
			func(digest, before, after string) {
				if !slices.Contains(scratch.Info().TempURLs.Digests, digest) {
					scratch.Skip("the server's /info does not list " + digest + " for temporary URLs")
				}
				signature := scratch.Sign(HMACInput{Key: s.Key, Digest: digest, Message: "GET\n" + FutureExpiry + "\n" + object.SignedPath(), Base64: before != ""})

				Expect(object.Get(SignedQuery(before+signature+after, FutureExpiry))).To(Reply(Reads(Digits)))
			},
			Entry("SHA-1", "sha1", "", ""),
			Entry("SHA-256", "sha256", "", ""),
			Entry("SHA-512", "sha512", "sha512:", "=="),
		)

		It("of a name that is escaped", func() {
			odd := object.Container.Object("é b+%41?", Digits)

			Expect(odd.Get(s.Allows(get, odd))).To(Reply(Reads(Digits)))
		})

		It("with the expiry in ISO 8601", func() {
			seconds, _ := strconv.ParseInt(FutureExpiry, 10, 64)

			Expect(object.Get(SignedQuery(s.Sign(get, FutureExpiry, object.SignedPath()), time.Unix(seconds, 0).UTC().Format(time.RFC3339)))).To(Reply(Reads(Digits)))
		})
	})

	Describe("allows", Requirement("tempurl.methods"), func() {
		for _, a := range Actions {
			if method, onObject := strings.CutPrefix(a.Name, "object "); onObject {
				It(method, func() {
					Expect(a.Do(object, s.Allows(method, object))).To(Reply(Success()))

					Expect(object.Get()).To(Reply(a.After))
				})
			}
		}
		for _, method := range []string{get, put} {
			It("HEAD for "+method, func() { Expect(object.Head(s.Allows(method, object))).To(Reply(Success(), ETag(model.MD5(Digits)))) })
		}
		It("a range", func() {
			Expect(object.Get(s.Allows(get, object), Header("Range", "bytes=2-5"))).To(Reply(ServesRange(Digits, Span{First: 2, Last: 5})))
		})
	})

	DescribeTable("is refused", Requirement("tempurl.refused"),
		func(method string, as func() Option) {
			Expect(object.Do(method, as())).To(Reply(Outcome(spec.Unauthenticated)))

			Expect(object.Get()).To(Reply(Reads(Digits)))
		},
		Entry("once expired", get, func() Option { return SignedQuery(s.Sign(get, PastExpiry, object.SignedPath()), PastExpiry) }),
		Entry("with a later expiry", get, func() Option { return SignedQuery(s.Sign(get, PastExpiry, object.SignedPath()), FutureExpiry) }),
		Entry("with another key", get, func() Option { return Signer{Key: scratch.NewKey()}.Allows(get, object) }),
		Entry("with an empty key", get, func() Option { return Signer{}.Allows(get, object) }),
		Entry("with another container's key", get, func() Option { return OtherContainersKey().Allows(get, object) }),
		Entry("for another object", get, func() Option { return s.Allows(get, object.Container.At("d/file")) }),
		Entry("without its expiry", get, func() Option {
			return All(Anonymous(), Query("temp_url_sig", s.Sign(get, FutureExpiry, object.SignedPath())))
		}),
		Entry("with an empty signature", get, func() Option { return SignedQuery("", FutureExpiry) }),
		Entry("GET for PUT", get, func() Option { return s.Allows(put, object) }),
		Entry("GET for HEAD", get, func() Option { return s.Allows(http.MethodHead, object) }),
		Entry("PUT for GET", put, func() Option { return All(s.Allows(get, object), Data("abc")) }),
		Entry("DELETE for GET", http.MethodDelete, func() Option { return s.Allows(get, object) }),
	)

	Describe("may be for a prefix", Requirement("tempurl.prefix"), func() {
		within := func(method, prefix, claimed string) Option {
			return All(SignedQuery(s.Sign(method, FutureExpiry, "prefix:"+object.Container.At(prefix).SignedPath()), FutureExpiry), Query("temp_url_prefix", claimed))
		}
		DescribeTable("",
			func(prefix, claimed string, expected Expectation) {
				Expect(object.Get(within(get, prefix, claimed))).To(Reply(expected))
			},
			Entry("a folder", "d/", "d/", Reads(Digits)),
			Entry("part of a name", "d/fi", "d/fi", Reads(Digits)),
			Entry("the whole container", "", "", Reads(Digits)),
			Entry("not another", "e/", "e/", Outcome(spec.Unauthenticated)),
			Entry("not a shorter one than was signed", "d/other", "d/", Outcome(spec.Unauthenticated)),
		)
		It("to upload", func() {
			inside, outside := object.Container.At("up/a"), object.Container.At("down/a")

			Expect(inside.Put(within(put, "up/", "up/"), Data("abc"))).To(Reply(Success()))
			Expect(outside.Put(within(put, "up/", "up/"), Data("abc"))).To(Reply(Outcome(spec.Unauthenticated)))

			Expect(object.Container.Get()).To(Reply(Lists(object.Name, inside.Name)))
		})
	})

	DescribeTable("names its download", Requirement("tempurl.filename"),
		func(method string, option Option, kind, filename string) {
			file := object.Container.Object("file.txt", Digits) // No document says what becomes of a name's folders.

			Expect(file.Do(method, s.Allows(method, file), option)).To(Reply(HasDisposition(kind, filename)))
		},
		Entry("after the object", get, All(), "attachment", "file.txt"),
		Entry("as asked", get, Query("filename", "My File.pdf"), "attachment", "My File.pdf"),
		Entry("as asked by HEAD", http.MethodHead, Query("filename", "a.pdf"), "attachment", "a.pdf"),
		Entry("inline", get, RawQuery("inline"), "inline", ""),
		Entry("inline as asked", get, RawQuery("inline&filename=a.pdf"), "inline", "a.pdf"),
	)

	Describe("is given a name with quotes and a line break", func() {
		const odd = "é\"; x=\"\r\nX-Forged: 1"
		download := func() *Response { return object.Get(s.Allows(get, object), Query("filename", odd)) }

		It("which forges nothing", Requirement("tempurl.filename.safe"), func() {
			Expect(download()).To(Reply(Lacks("X-Forged"), Either(HasDisposition("attachment", ""), Refusal()), LacksParameter("Content-Disposition", "x")))
		})
		It("which is kept", Requirement("tempurl.filename.exact"), func() { Expect(download()).To(Reply(HasDisposition("attachment", odd))) })
	})

	Describe("goes no further", Requirement("tempurl.scope"), func() {
		for _, kind := range []LargeKind{DynamicLarge, StaticLarge} {
			It("than a "+kind.Name+" in its container", kind.Needs, func() {
				l := kind.CreateIn(object.Container, object.Container)

				Expect(l.Get(s.Allows(get, l.Object))).To(Reply(Reads(l.Data)))
			})
			It("by a "+kind.Name, kind.Needs, func() {
				RequireContainerKeys()
				l := kind.CreateIn(object.Container, scratch.Container())

				ExpectWithheld(l.Get(s.Allows(get, l.Object), MayFail()), l.Segments[0].Data)
			})
		}
		It("by a symlink", Needs(Symlinks), func() {
			RequireContainerKeys()
			link := object.Container.Object("link", "", SymlinkTo(scratch.Object(Digits)))

			Expect(link.Get(s.Allows(get, link))).To(Reply(Denied))
		})

		Context("with the account's key", Needs(Symlinks), WritesMetadataAt(AccountLevel), func() {
			follow := func(to Option) *Response {
				link := object.Container.Object("link", "", to)
				return link.Get(NewSigner(scratch.Account(), "Temp-URL-Key").Allows(get, link))
			}
			It("than a symlink within the account", func() { Expect(follow(SymlinkTo(scratch.Object(Digits)))).To(Reply(Reads(Digits))) })
			It("by a symlink to another account", Needs(SecondUser), func() {
				Expect(follow(SymlinkAcross(scratch.Second().Container().Object("target", Digits)))).To(Reply(Denied))
			})
		})

		DescribeTable("by uploading",
			func(pointer func() Option) {
				upload := object.Container.At("upload")

				upload.Put(s.Allows(put, upload), Data(""), pointer(), Unspecified()) // The server may refuse this, or store it as a plain object.

				scratch.Settle()
				ExpectWithheld(upload.Get(s.Allows(get, upload), MayFail()), Digits)
			},
			Entry("a dynamic manifest", func() Option { return DynamicManifest(object.Container, "d/") }),
			Entry("a static manifest", StaticLarge.Needs, func() Option { return StaticManifest(ManifestEntries(object)...) }),
			Entry("a symlink", Needs(Symlinks), func() Option { return SymlinkTo(object) }),
			Entry("a copy", func() Option { return Header("X-Copy-From", object.Path()) }),
		)
	})
})
