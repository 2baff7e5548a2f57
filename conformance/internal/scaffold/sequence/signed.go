package sequence

import (
	"io"
	"mime/multipart"
	"net/http"
	"net/textproto"
	"slices"
	"strconv"
	"strings"

	. "github.com/pithos-api/pithos/conformance/internal/expect"
	. "github.com/pithos-api/pithos/conformance/internal/harness"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/samples"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/setup"
	. "github.com/pithos-api/pithos/conformance/internal/target"
	"github.com/pithos-api/pithos/spec"
)

// keyed gives a container the sequence's key for temporary URLs and forms, unless it has it. Under a
// profile that has only the account's keys, it uses the account's.
func (r *replay) keyed(id containerID) Signer {
	if Profile().AccountKeysOnly {
		if r.account.key.Key == "" {
			r.newAccountKey()
		}
		return r.account.key
	}
	if r.signer.Key == "" {
		r.signer.Key = scratch.NewKey()
	}
	if container := r.container(id); !r.containers[id].hasKey {
		r.note("give %s a key", id)
		r.expect(container.Post(With(Metadata{tempURLKey: r.signer.Key})), Success())
		r.setContainer(id, func(c *containerState) { c.hasKey = true })
		scratch.Settle()
	}
	return r.signer
}

// signed returns the parameters of a temporary URL.
func (r *replay) signed(method string, p place) Option {
	return r.keyed(p.container).Allows(method, r.object(p))
}

// canSign reports whether the server takes a digest that the suite signs with, for these methods.
func canSign(signing Signing, methods ...string) bool {
	return (slices.Contains(signing.Digests, "sha256") || slices.Contains(signing.Digests, "sha1")) &&
		!slices.ContainsFunc(methods, func(method string) bool { return !slices.Contains(signing.Methods, method) })
}

var putSigned = &kind{apply: func(r *replay, s step) {
	r.upload("put by a temporary URL", s.at, r.newObject(s), r.signed(http.MethodPut, s.at))
}}

var readSigned = &kind{subjectIs(plain), func(r *replay, s step) {
	signature := r.signed(http.MethodGet, s.at)
	r.note("read %s by a temporary URL", s.at)
	r.expect(r.object(s.at).Get(signature), Reads(r.objects[s.at].data))
}}

var putWronglySigned = &kind{apply: func(r *replay, s step) {
	signature := r.signed(http.MethodGet, s.at)
	r.note("put %s by a temporary URL for GET", s.at)
	r.expect(r.object(s.at).Put(Data(Digits), signature), Denied)
}}

var postSignedForm = &kind{apply: func(r *replay, s step) {
	o, action := r.newObject(s), r.container(s.at.container).WithTrailingSlash()
	o.meta = Metadata{}
	maxSize := strconv.Itoa(len(o.data) + 1)
	signature := scratch.Sign(HMACInput{
		Key: r.keyed(s.at.container).Key, Digest: scratch.Digest(scratch.Info().Forms),
		Message: strings.Join([]string{action.SignedPath(), "", maxSize, "1", FutureExpiry}, "\n"),
	})

	var body strings.Builder // Writes to a Builder never fail.
	form := multipart.NewWriter(&body)
	for _, field := range [][2]string{{"redirect", ""}, {"max_file_size", maxSize}, {"max_file_count", "1"}, {"expires", FutureExpiry}, {"signature", signature}} {
		_ = form.WriteField(field[0], field[1])
	}
	file, _ := form.CreatePart(textproto.MIMEHeader{"Content-Disposition": {multipart.FileContentDisposition("file", s.at.name)}, "Content-Type": {o.contentType}})
	_, _ = io.WriteString(file, o.data)
	_ = form.Close()

	r.note("post a signed form with %s of %d bytes", s.at, len(o.data))
	r.expect(action.Post(Anonymous(), Header("Content-Type", form.FormDataContentType()), Data(body.String())), Outcome(spec.FormTaken))
	r.store(s.at, o)
}}
