package tempurl

import (
	"net/http"
	"slices"
	"strconv"
	"time"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	. "github.com/pithos-api/pithos/conformance/internal/expect"
	. "github.com/pithos-api/pithos/conformance/internal/harness"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/samples"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/setup"
	. "github.com/pithos-api/pithos/conformance/internal/target"
	"github.com/pithos-api/pithos/spec"
)

var _ = DescribeSigned("a temporary URL", TemporaryURLs, func() {
	const get, put = http.MethodGet, http.MethodPut
	var object Object
	var s Signer
	BeforeEach(func() {
		var container Container
		container, s = ContainerWithKey()
		object = container.Object("é/file", Digits)
		scratch.Require(object.Get(s.Allows(get, object))) // Otherwise a server that refuses everything would pass.
	})
	signature := func() string { return s.Sign(get, FutureExpiry, object.SignedPath()) }

	Describe("is accepted", Requirement("tempurl.accepted"), func() {
		It("in base64 with any digest", func() {
			for _, digest := range scratch.Info().TempURLs.Digests {
				if !slices.Contains([]string{"sha1", "sha256", "sha512"}, digest) {
					continue
				}
				input := HMACInput{Key: s.Key, Digest: digest, Message: "GET\n" + FutureExpiry + "\n" + object.SignedPath(), Base64: true}
				Expect(object.Get(SignedQuery(digest+":"+scratch.Sign(input), FutureExpiry))).To(Reply(Reads(Digits)))
			}
		})
		It("with a key that is not ASCII", func() {
			odd := StoreKey(KeyHolder(object.Container), "Temp-URL-Key-2", scratch.NewKey()+" Åàω")

			Expect(object.Get(odd.Allows(get, object))).To(Reply(Reads(Digits)))
		})
		It("for a prefix that is not ASCII", func() {
			signed := SignedQuery(s.Sign(get, FutureExpiry, "prefix:"+object.Container.At("é/").SignedPath()), FutureExpiry)

			Expect(object.Get(signed, Query("temp_url_prefix", "é/"))).To(Reply(Reads(Digits)))
			Expect(object.Head(signed, Query("temp_url_prefix", "é/"))).To(Reply(Success()))
		})
		It("with an expiry after 2038", func() {
			const in2100 = "4102444800"

			Expect(object.Get(SignedQuery(s.Sign(get, in2100, object.SignedPath()), in2100))).To(Reply(Reads(Digits)))
		})
		It("beside a token that is not valid", func() {
			Expect(object.Get(s.Allows(get, object), Token(scratch.Random(32)))).To(Reply(Reads(Digits)))
		})
		It("for HEAD if it is for POST", func() { Expect(object.Head(s.Allows(http.MethodPost, object))).To(Reply(Success())) })
	})

	Describe("is challenged", Requirement("tempurl.challenge"), func() {
		It("with a malformed expiry", func() {
			seconds, _ := strconv.ParseInt(FutureExpiry, 10, 64)
			end := time.Unix(seconds, 0).UTC()

			for _, expires := range []string{"", "soon", FutureExpiry + ".0", FutureExpiry + "x", end.Format("2006-01-02T15:04:05"), end.Format(time.DateOnly)} {
				Expect(object.Get(SignedQuery(signature(), expires))).To(Reply(Challenges()))
			}
		})
		It("with a past expiry in ISO 8601", func() {
			Expect(object.Get(SignedQuery(s.Sign(get, PastExpiry, object.SignedPath()), "2011-05-31T09:30:00Z"))).To(Reply(Challenges()))
		})
		It("with a malformed signature", func() {
			for _, malformed := range []string{"0", "ω", "sha256:", "sha256:!", "md5:AAAA", signature() + "00"} {
				Expect(object.Get(SignedQuery(malformed, FutureExpiry))).To(Reply(Challenges()))
			}
			Expect(object.Head(Anonymous(), Query("temp_url_expires", FutureExpiry))).To(Reply(Challenges()))
		})
		It("for another method", func() {
			Expect(object.Post(s.Allows(put, object))).To(Reply(Challenges()))
			Expect(object.Delete(s.Allows(put, object))).To(Reply(Challenges()))
			Expect(object.Head(s.Allows(http.MethodDelete, object))).To(Reply(Challenges()))
			Expect(object.Get(s.Allows(http.MethodPost, object))).To(Reply(Challenges()))
		})
		It("for a container", func() {
			// Under a profile with keys on containers, radosgw does not get past the set-up.
			if Profile().AccountKeysOnly {
				scratch.Skip("radosgw 16.2.15 crashes on a temporary URL for a container, so this profile sends none")
			}
			container := object.Container

			Expect(container.Get(SignedQuery(s.Sign(get, FutureExpiry, container.SignedPath()), FutureExpiry))).To(Reply(Challenges()))
		})
		It("with a prefix that was not signed", func() {
			Expect(object.Get(s.Allows(get, object), Query("temp_url_prefix", object.Name))).To(Reply(Challenges()))
		})
		DescribeTable("once its key is",
			func(key func() string) {
				StoreKey(KeyHolder(object.Container), "Temp-URL-Key", key())

				Expect(object.Get(s.Allows(get, object))).To(Reply(Challenges()))
				Expect(object.Get(Signer{}.Allows(get, object))).To(Reply(Challenges()))
			},
			Entry("changed", func() string { return scratch.NewKey() }),
			Entry("removed", func() string { return "" }),
		)
	})

	It("may not upload a pointer to other objects", Requirement("tempurl.pointers"), func() {
		upload := object.Container.At("upload")

		for _, header := range []string{"X-Object-Manifest", "X-Symlink-Target", "X-Copy-From"} {
			Expect(upload.Put(s.Allows(put, upload), Header(header, object.Relative()))).To(Reply(Outcome(spec.Invalid)))
		}
		Expect(object.Post(s.Allows(http.MethodPost, object), Header("X-Object-Manifest", object.Relative()))).To(Reply(Outcome(spec.Invalid)))

		Expect(upload.Head()).To(Reply(Absent()))
		Expect(object.Head()).To(Reply(Success(), Lacks("X-Object-Manifest")))
	})

	Describe("may be for some addresses", Requirement("tempurl.ip-range"), func() {
		signedFor := func(network string) Option {
			return SignedQuery(s.Sign("ip="+network+"\n"+get, FutureExpiry, object.SignedPath()), FutureExpiry)
		}
		from := func(network string) Option { return All(signedFor(network), Query("temp_url_ip_range", network)) }

		It("which include the client's", func() {
			// The suite does not know its address as the server sees it, or even the family.
			reply := object.Get(from("0.0.0.0/0"))
			if reply.Status == http.StatusUnauthorized {
				reply = object.Get(from("::/0"))
			}

			Expect(reply).To(Reply(Reads(Digits)))
		})
		It("and for no others", func() {
			const unused = "192.0.2.0/24" // It is set aside for documentation.

			for _, as := range []Option{
				from(unused), from("192.0.2.1"), from("no address"), signedFor(unused),
				All(signedFor(unused), Query("temp_url_ip_range", "0.0.0.0/0")), All(s.Allows(get, object), Query("temp_url_ip_range", unused)),
			} {
				Expect(object.Get(as)).To(Reply(Outcome(spec.Unauthenticated)))
			}
		})
	})
})
