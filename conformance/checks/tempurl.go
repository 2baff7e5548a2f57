package checks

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
	. "github.com/pithos-api/pithos/conformance/internal/target"
	"github.com/pithos-api/pithos/spec"
)

// signer is a key of temporary URLs and forms that the server has been given.
type signer struct{ key string }

// newSigner stores a new key in the metadata of a container or of the account.
func newSigner(holder Resource, name string) signer {
	if holder.Level == AccountLevel {
		scratch.RequireFree(name)
	}
	s := signer{scratch.NewKey()}
	scratch.Require(holder.Post(With(Metadata{name: s.key})))
	scratch.Settle()
	return s
}

// keyed returns a new container and its key.
func keyed() (Container, signer) {
	container := scratch.Container()
	return container, newSigner(container.Resource, "Temp-URL-Key")
}

// Signatures end so far from now that no clock is wrong enough to matter.
var (
	later   = strconv.FormatInt(time.Now().Add(30*day).Unix(), 10)
	earlier = "1306834200"
)

func (s signer) sign(method, expires, path string) string {
	return scratch.Sign(Signed{Key: s.key, Digest: scratch.Digest(scratch.Info().TempURLs), Message: method + "\n" + expires + "\n" + path})
}

// signed stands in for the token.
func signed(signature, expires string) Option {
	return All(Anonymous(), Query("temp_url_sig", signature), Query("temp_url_expires", expires))
}

// allows skips the check if the server does not sign the method.
func (s signer) allows(method string, object Object) Option {
	if !slices.Contains(scratch.Info().TempURLs.Methods, method) {
		scratch.Skip("the server's /info does not list " + method + " for temporary URLs")
	}
	return signed(s.sign(method, later, object.SignedPath()), later)
}

// inEachKey repeats a check for both keys at both levels. It gets a new container and the key.
func inEachKey(check func(Container, signer)) {
	for _, level := range []Level{AccountLevel, ContainerLevel} {
		for _, name := range []string{"Temp-URL-Key", "Temp-URL-Key-2"} {
			It(string(level)+" "+name, writesMetadata(level), func() {
				container := scratch.Container()
				holders := map[Level]Resource{AccountLevel: scratch.Account(), ContainerLevel: container.Resource}
				check(container, newSigner(holders[level], name))
			})
		}
	}
}

var _ = Describe("a temporary URL", Needs(TemporaryURLs), func() {
	Describe("is signed with", Requirement("tempurl.keys"), func() {
		inEachKey(func(container Container, s signer) {
			object := container.Object("object", digits)

			Expect(object.Get(s.allows(http.MethodGet, object))).To(Reply(Reads(digits)))
		})

		It("either of two", func() {
			container, first := keyed()
			object, second := container.Object("object", digits), newSigner(container.Resource, "Temp-URL-Key-2")

			Expect(object.Get(first.allows(http.MethodGet, object))).To(Reply(Reads(digits)))
			Expect(object.Get(second.allows(http.MethodGet, object))).To(Reply(Reads(digits)))
		})
	})
})

var _ = Describe("a temporary URL", Needs(TemporaryURLs), func() {
	const get, put = http.MethodGet, http.MethodPut
	var object Object
	var s signer
	BeforeEach(func() {
		var container Container
		container, s = keyed()
		object = container.Object("d/file.txt", digits)
		scratch.Require(object.Get(s.allows(get, object))) // or every refusal would pass
	})

	Describe("has a signature", Requirement("tempurl.signature"), func() {
		DescribeTable("in",
			func(digest, before, after string) {
				if !slices.Contains(scratch.Info().TempURLs.Digests, digest) {
					scratch.Skip("the server's /info does not list " + digest + " for temporary URLs")
				}
				signature := scratch.Sign(Signed{Key: s.key, Digest: digest, Message: "GET\n" + later + "\n" + object.SignedPath(), Base64: before != ""})

				Expect(object.Get(signed(before+signature+after, later))).To(Reply(Reads(digits)))
			},
			Entry("SHA-1", "sha1", "", ""),
			Entry("SHA-256", "sha256", "", ""),
			Entry("SHA-512", "sha512", "sha512:", "=="),
		)

		It("of a name that is escaped", func() {
			odd := object.Container.Object("é b+%41?", digits)

			Expect(odd.Get(s.allows(get, odd))).To(Reply(Reads(digits)))
		})

		It("with the expiry in ISO 8601", func() {
			seconds, _ := strconv.ParseInt(later, 10, 64)

			Expect(object.Get(signed(s.sign(get, later, object.SignedPath()), time.Unix(seconds, 0).UTC().Format(time.RFC3339)))).To(Reply(Reads(digits)))
		})
	})

	Describe("allows", Requirement("tempurl.methods"), func() {
		for _, a := range actions {
			if method, onObject := strings.CutPrefix(a.name, "object "); onObject {
				It(method, func() {
					Expect(a.do(object, s.allows(method, object))).To(Reply(Success()))

					Expect(object.Get()).To(Reply(a.done))
				})
			}
		}
		for _, method := range []string{get, put} {
			It("HEAD for "+method, func() { Expect(object.Head(s.allows(method, object))).To(Reply(Success(), ETag(model.MD5(digits)))) })
		}
		It("a range", func() {
			Expect(object.Get(s.allows(get, object), Header("Range", "bytes=2-5"))).To(Reply(ServesRange(digits, Span{First: 2, Last: 5})))
		})
	})

	DescribeTable("is refused", Requirement("tempurl.refused"),
		func(method string, as func() Option) {
			Expect(object.Do(method, as())).To(Reply(Outcome(spec.Unauthenticated)))

			Expect(object.Get()).To(Reply(Reads(digits)))
		},
		Entry("once expired", get, func() Option { return signed(s.sign(get, earlier, object.SignedPath()), earlier) }),
		Entry("with a later expiry", get, func() Option { return signed(s.sign(get, earlier, object.SignedPath()), later) }),
		Entry("with another key", get, func() Option { return signer{scratch.NewKey()}.allows(get, object) }),
		Entry("with an empty key", get, func() Option { return signer{}.allows(get, object) }),
		Entry("with another container's key", get, func() Option {
			_, other := keyed()
			return other.allows(get, object)
		}),
		Entry("for another object", get, func() Option { return s.allows(get, object.Container.At("d/file")) }),
		Entry("without its expiry", get, func() Option { return All(Anonymous(), Query("temp_url_sig", s.sign(get, later, object.SignedPath()))) }),
		Entry("with an empty signature", get, func() Option { return signed("", later) }),
		Entry("GET for PUT", get, func() Option { return s.allows(put, object) }),
		Entry("GET for HEAD", get, func() Option { return s.allows(http.MethodHead, object) }),
		Entry("PUT for GET", put, func() Option { return All(s.allows(get, object), Data("abc")) }),
		Entry("DELETE for GET", http.MethodDelete, func() Option { return s.allows(get, object) }),
	)

	Describe("may be for a prefix", Requirement("tempurl.prefix"), func() {
		within := func(method, prefix, claimed string) Option {
			return All(signed(s.sign(method, later, "prefix:"+object.Container.At(prefix).SignedPath()), later), Query("temp_url_prefix", claimed))
		}
		DescribeTable("",
			func(prefix, claimed string, expected Expectation) {
				Expect(object.Get(within(get, prefix, claimed))).To(Reply(expected))
			},
			Entry("a folder", "d/", "d/", Reads(digits)),
			Entry("part of a name", "d/fi", "d/fi", Reads(digits)),
			Entry("the whole container", "", "", Reads(digits)),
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
			Expect(object.Do(method, s.allows(method, object), option)).To(Reply(Offers(kind, filename)))
		},
		Entry("after the object", get, All(), "attachment", "file.txt"),
		Entry("as asked", get, Query("filename", "My File.pdf"), "attachment", "My File.pdf"),
		Entry("as asked by HEAD", http.MethodHead, Query("filename", "a.pdf"), "attachment", "a.pdf"),
		Entry("inline", get, RawQuery("inline"), "inline", ""),
		Entry("inline as asked", get, RawQuery("inline&filename=a.pdf"), "inline", "a.pdf"),
	)

	Describe("is given a name with quotes and a line break", func() {
		const odd = "é\"; x=\"\r\nX-Forged: 1"
		download := func() *Response { return object.Get(s.allows(get, object), Query("filename", odd)) }

		It("which forges nothing", Requirement("tempurl.filename.safe"), func() {
			Expect(download()).To(Reply(Lacks("X-Forged"), Either(Offers("attachment", ""), Refusal()), LacksParameter("Content-Disposition", "x")))
		})
		It("which is kept", Requirement("tempurl.filename.exact"), func() { Expect(download()).To(Reply(Offers("attachment", odd))) })
	})

	Describe("goes no further", Requirement("tempurl.scope"), func() {
		for _, kind := range []largeKind{dynamic, static} {
			It("than a "+kind.area+" in its container", kind.needs, func() {
				l := kind.in(object.Container, object.Container)

				Expect(l.Get(s.allows(get, l.Object))).To(Reply(Reads(l.Data)))
			})
			It("by a "+kind.area, kind.needs, func() {
				l := kind.in(object.Container, scratch.Container())

				withholds(l.Get(s.allows(get, l.Object), Doomed()), l.segments[0].Data)
			})
		}
		It("by a symlink", Needs(Symlinks), func() {
			link := object.Container.Object("link", "", linkingTo(scratch.Object(digits)))

			Expect(link.Get(s.allows(get, link))).To(Reply(denied))
		})

		Context("with the account's key", Needs(Symlinks), writesMetadata(AccountLevel), func() {
			follow := func(to Option) *Response {
				link := object.Container.Object("link", "", to)
				return link.Get(newSigner(scratch.Account(), "Temp-URL-Key").allows(get, link))
			}
			It("than a symlink within the account", func() { Expect(follow(linkingTo(scratch.Object(digits)))).To(Reply(Reads(digits))) })
			It("by a symlink to another account", Needs(SecondUser), func() {
				Expect(follow(linkingAcross(scratch.Second().Container().Object("target", digits)))).To(Reply(denied))
			})
		})

		DescribeTable("by uploading",
			func(pointer func() Option) {
				upload := object.Container.At("upload")

				upload.Put(s.allows(put, upload), Data(""), pointer(), Unspecified()) // which may be refused, or stored as it is

				scratch.Settle()
				withholds(upload.Get(s.allows(get, upload), Doomed()), digits)
			},
			Entry("a dynamic manifest", func() Option { return joining(object.Container, "d/") }),
			Entry("a static manifest", static.needs, func() Option { return listing(entries(object)...) }),
			Entry("a symlink", Needs(Symlinks), func() Option { return linkingTo(object) }),
			Entry("a copy", func() Option { return Header("X-Copy-From", object.Path()) }),
		)
	})
})
