package dialect_test

import (
	"archive/tar"
	"bytes"
	"compress/gzip"
	"crypto/hmac"
	"crypto/sha256"
	"errors"
	"fmt"
	"io"
	"mime/multipart"
	"strings"
	"testing"
	"time"

	. "github.com/onsi/gomega"
)

func sign(key string, lines ...string) string {
	mac := hmac.New(sha256.New, []byte(key))
	mac.Write([]byte(strings.Join(lines, "\n")))
	return fmt.Sprintf("%x", mac.Sum(nil))
}

func (f *fixture) inAMinute() string { return fmt.Sprint(f.now().Unix() + 60) }

// tempURL returns the query of a temporary URL.
func (f *fixture) tempURL(key, method, path string) string {
	expires := f.inAMinute()
	return "?temp_url_sig=" + sign(key, method, expires, path) + "&temp_url_expires=" + expires
}

// post sends a form, signed for signedPath, with one file for each name. A file's content is its name.
func (f *fixture) post(path, signedPath, key, redirect string, files ...string) reply {
	var body strings.Builder
	form, expires := multipart.NewWriter(&body), f.inAMinute()
	f.Expect(errors.Join(
		form.WriteField("redirect", redirect), form.WriteField("max_file_size", "10"), form.WriteField("max_file_count", "2"),
		form.WriteField("expires", expires), form.WriteField("signature", sign(key, signedPath, redirect, "10", "2", expires)),
	)).To(Succeed())
	for _, name := range files {
		file, err := form.CreateFormFile("file", name)
		f.Expect(err).To(Succeed())
		f.Expect(io.WriteString(file, name)).Error().To(Succeed())
	}
	f.Expect(form.Close()).To(Succeed())
	return f.do("POST "+path, body.String(), anonymous, "Content-Type: "+form.FormDataContentType())
}

// archive returns a tar.gz of files of NULs.
func (f *fixture) archive(files ...tar.Header) string {
	var packed bytes.Buffer
	zipped := gzip.NewWriter(&packed)
	w := tar.NewWriter(zipped)
	for _, file := range files {
		f.Expect(w.WriteHeader(&file)).To(Succeed())
		f.Expect(w.Write(make([]byte, file.Size))).Error().To(Succeed())
	}
	f.Expect(errors.Join(w.Close(), zipped.Close())).To(Succeed())
	return packed.String()
}

func TestASignatureCoversEitherSpellingOfThePath(t *testing.T) {
	f := newFixture(t)
	f.hello()
	f.must("POST /swift/v1/test/c", "", "X-Container-Meta-Temp-URL-Key-2: k")

	for signed, want := range map[string]struct{ get, post int }{"/swift/v1": {200, 201}, "/v1": {200, 201}, "/radosgw/v1": {401, 401}} {
		f.Expect(f.do("GET /swift/v1/test/c/o"+f.tempURL("k", "GET", signed+"/test/c/o"), "", anonymous).StatusCode).To(Equal(want.get), signed)
		f.Expect(f.post("/swift/v1/test/c/up/", signed+"/test/c/up/", "k", "", "a").StatusCode).To(Equal(want.post), signed)
	}
	f.Expect(f.do("GET /swift/v1/test/c/o"+f.tempURL("", "GET", "/v1/test/c/o"), "", anonymous).StatusCode).To(Equal(401), "an unset key signs nothing")
}

func TestATempURLExpiresAndIsNotLogged(t *testing.T) {
	f := newFixture(t)
	f.hello()
	f.must("POST /swift/v1/test", "", "X-Account-Meta-Temp-URL-Key: the-secret")
	query := f.tempURL("the-secret", "GET", "/v1/test/c/o")

	f.Expect(f.must("GET /v1/test/c/o"+query, "", anonymous).Body).To(Equal("hello"))
	f.skew.Add(int64(2 * time.Minute))
	f.Expect(f.do("GET /v1/test/c/o"+query, "", anonymous).StatusCode).To(Equal(401))

	signature := query[len("?temp_url_sig="):][:64]
	f.Expect(string(f.log.Contents())).NotTo(Or(ContainSubstring(signature), ContainSubstring("the-secret")))
}

func TestAFormKeepsToItsLimits(t *testing.T) {
	f := newFixture(t)
	f.must("POST /swift/v1/test/c", "", "X-Container-Meta-Temp-URL-Key: k")
	const path, next = "/swift/v1/test/c/", "http://next.test/"

	f.Expect(f.post(path, path, "k", next, "a", "dir/b", "third").Header.Get("Location")).To(Equal(next + "?status=400&message=max%20file%20count%20exceeded"))
	f.Expect(f.post(path, path, "k", next, "eleven bytes").Header.Get("Location")).To(HavePrefix(next + "?status=400&"))
	f.Expect(f.post(path, path, "wrong", next).Header).NotTo(HaveKey("Location"), "only a signed form redirects")
	f.Expect(f.do("GET /swift/v1/test/c", "").Body).To(Equal("a\ndir/b\n"))
}

func TestUsersTextStaysText(t *testing.T) {
	f := newFixture(t)
	f.hello()
	f.must("POST /swift/v1/test/c", "", "X-Container-Meta-Temp-URL-Key: k")
	const path = "/swift/v1/test/c/"

	download := f.must("GET /swift/v1/test/c/o"+f.tempURL("k", "GET", "/v1/test/c/o")+"&filename=a%22%0d%0aX-B:%20c", "", `X-Trans-Id-Extra: "<x>`)
	f.Expect(download.Header.Get("Content-Disposition")).To(Equal(`attachment; filename="a%22%0D%0AX-B%3A c"; filename*=UTF-8''a%22%0D%0AX-B%3A%20c`))
	f.Expect(download.Header.Get("X-Trans-Id")).To(MatchRegexp(`^tx[0-9a-f]{21}-[0-9a-f]{10}-%22%3Cx%3E$`))

	f.Expect(f.post(path, path, "k", `"><script>`, "a")).To(And(HaveField("StatusCode", 303), HaveField("Body", Not(ContainSubstring("<script>")))))
	f.Expect(f.post(path, path, "k", "a\r\nX-B: c", "a").StatusCode).To(Equal(400))
	f.Expect(f.do("POST /swift/v1/test?bulk-delete", "<a>/%00", "Accept: text/xml").Body).To(ContainSubstring("<name>%3Ca%3E/%00</name>"))

	for record, value := range map[string]string{"meta.a": "b\r\nX-B: c", "meta.a: b": "c", "mime_type": "a\nb"} {
		archive := f.archive(tar.Header{Name: "tagged", PAXRecords: map[string]string{"SCHILY.xattr.user." + record: value}})
		f.Expect(f.do("PUT /swift/v1/test/c?extract-archive=tar.gz", archive).Body).To(ContainSubstring("c/tagged, 400 Bad Request"), record)
	}
}
