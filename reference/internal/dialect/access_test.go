package dialect_test

import (
	"archive/tar"
	"strings"
	"testing"

	. "github.com/onsi/gomega"
)

const secret = "the secret"

// newGuardedFixture has the private object vault/secret. The container "open", which
// test2 can read and write, has symlinks and manifests that lead to it.
func newGuardedFixture(t *testing.T) *fixture {
	f := newFixture(t)
	const open = "PUT /swift/v1/test/open"
	f.must("POST /swift/v1/test", "", "X-Account-Meta-Temp-URL-Key: account")
	f.must("PUT /swift/v1/test/vault", "")
	etag := f.must("PUT /swift/v1/test/vault/secret", secret).Header.Get("ETag")
	f.must(open, "", "X-Container-Read: test2,.r:*", "X-Container-Write: test2", "X-Container-Meta-Temp-URL-Key: container")
	f.must(open+"/plain", "plain")
	f.must(open+"/link", "", "X-Symlink-Target: vault/secret")
	f.must(open+"/static-link", "", "X-Symlink-Target: vault/secret", "X-Symlink-Target-Etag: "+etag)
	f.must(open+"/link-to-link", "", "X-Symlink-Target: open/link")
	f.must(open+"/dynamic", "", "X-Object-Manifest: vault/sec")
	f.must(open+"/static?multipart-manifest=put", `[{"path": "/vault/secret"}]`)
	f.must(open+"/nested?multipart-manifest=put", `[{"path": "/open/static"}]`)
	f.must(open+"/static-of-link?multipart-manifest=put", `[{"path": "/open/link"}]`)
	f.must(open+"/dynamic-of-static", "", "X-Object-Manifest: open/nested")
	f.must(open+"/link-to-dynamic", "", "X-Symlink-Target: open/dynamic")
	return f
}

func TestEveryReadIsAuthorisedAgainstWhatItReaches(t *testing.T) {
	f := newGuardedFixture(t)
	guest := f.as("test2:tester2", "testing2")
	f.must("PUT /swift/v1/test2/mine", "", guest)
	f.must("PUT /swift/v1/test2/mine/link", "", guest, "X-Symlink-Target: open/link", "X-Symlink-Target-Account: test")

	// Each reader returns what it got of the object at path.
	readers := map[string]struct {
		read              func(root, path string) reply
		always, whenNamed bool
	}{
		"the owner": {func(root, path string) reply { return f.do("GET "+root+path, "") }, true, true},
		"a guest":   {func(root, path string) reply { return f.do("GET "+root+path, "", guest) }, false, true},
		"anyone":    {func(root, path string) reply { return f.do("GET "+root+path, "", anonymous) }, false, false},
		"the account's key": {func(root, path string) reply {
			return f.do("GET "+root+path+f.tempURL("account", "GET", "/v1"+path), "", anonymous)
		}, true, true},
		"the container's key": {func(root, path string) reply {
			return f.do("GET "+root+path+f.tempURL("container", "GET", "/v1"+path), "")
		}, false, false},
		"a guest's copy": {func(root, path string) reply {
			if r := f.do("COPY "+root+path, "", guest, "Destination: open/copy"); r.StatusCode != 201 {
				return r
			}
			return f.do("GET "+root+"/test/open/copy", "", guest)
		}, false, true},
	}
	ways := []string{"link", "static-link", "link-to-link", "dynamic", "static", "nested", "static-of-link", "dynamic-of-static", "link-to-dynamic"}

	for _, named := range []bool{false, true} {
		if named {
			f.must("POST /swift/v1/test/vault", "", "X-Container-Read: test2:tester2")
		}
		for who, reader := range readers {
			for _, root := range []string{"/pithos/v1", "/swift/v1", "/radosgw/v1"} {
				f.Expect(reader.read(root, "/test/open/plain").Body).To(Equal("plain"), who)
				for _, way := range ways {
					want := And(HaveField("StatusCode", BeElementOf(401, 403, 409)), HaveField("Body", Not(ContainSubstring(secret))))
					if reader.always || named && reader.whenNamed {
						want = HaveField("Body", secret)
					}
					f.Expect(reader.read(root, "/test/open/"+way)).To(want, "%s, %s%s, named %t", who, root, way, named)
				}
			}
		}
	}

	f.Expect(f.do("GET /swift/v1/test2/mine/link", "", guest).Body).To(Equal(secret), "from another account")
	f.must("POST /swift/v1/test/vault", "", "X-Remove-Container-Read: x")
	f.Expect(f.do("GET /swift/v1/test2/mine/link", "", guest).StatusCode).To(Equal(403))
}

func TestEveryWriteIsAuthorisedAgainstWhatItReaches(t *testing.T) {
	f := newGuardedFixture(t)
	guest := f.as("test2:tester2", "testing2")
	const swift, pithos = " /swift/v1/test", " /pithos/v1/test"
	signed := func(method string) string { return f.tempURL("account", method, "/v1/test/open/plain") }

	for _, c := range []struct {
		line, body, header string
		status             int
		says               string
	}{
		{"PUT" + swift + "/open/new", "", "X-Copy-From: vault/secret", 403, ""},
		{"COPY" + swift + "/open/plain", "", "Destination: vault/secret", 403, ""},
		{"MOVE" + pithos + "/open/plain", "", "Destination: vault/secret", 401, ""},
		{"PUT" + pithos + "/open/new", "", "X-Move-From: vault/secret", 401, ""},
		{"POST" + pithos + "/open/link", "x", "Content-Range: bytes 0-0/*", 409, ""},
		{"POST" + swift + "/open/link", "", "X-Object-Meta-A: b", 307, ""},
		{"PUT" + swift + "/open/new", "", "X-Symlink-Target: vault/secret\nX-Symlink-Target-Etag: guess", 403, ""},
		{"PUT" + swift + "/open/new?multipart-manifest=put", `[{"path": "/vault/secret"}]`, "", 400, "/vault/secret, 403"},
		{"PUT" + swift + "/open/new?multipart-manifest=put", `[{"path": "/open/link"}]`, "", 400, "/open/link, 403"},
		{"DELETE /radosgw/v1/test/open/nested?multipart-manifest=delete", "", "", 200, "/vault/secret, 403"}, // This keeps the manifests.
		{"POST" + swift + "/open?bulk-delete", "vault/secret\nopen", "", 200, "vault/secret, 403 Forbidden\nopen, 403"},
		{"PUT" + swift + "?extract-archive=tar.gz", f.archive(tar.Header{Name: "vault/secret"}, tar.Header{Name: "new/x"}), "", 200, "vault/secret, 403 Forbidden\nnew/x, 403"},
		{"POST" + swift + "/open", "", "X-Versions-Location: vault", 403, ""},
		{"PUT" + swift + "/open/plain" + signed("PUT"), "", "X-Copy-From: vault/secret", 400, ""},
		{"PUT" + pithos + "/open/plain" + signed("PUT"), "", "X-Move-From: vault/secret", 400, ""},
		{"PUT" + swift + "/open/plain" + signed("PUT"), "", "X-Symlink-Target: vault/secret", 400, ""},
		{"POST" + swift + "/open/plain" + signed("POST"), "", "X-Object-Manifest: vault/secret", 400, ""},
		{"POST" + pithos + "/open/plain" + signed("POST"), "x", "Content-Range: bytes 0-0/*", 400, ""},
		{"POST" + swift + "/open/plain" + signed("POST") + "&bulk-delete", "vault/secret", "", 202, ""},
		{"COPY" + swift + "/open/plain" + signed("COPY"), "", "Destination: vault/secret", 401, ""},
		{"DELETE" + swift + "/open/static" + f.tempURL("account", "DELETE", "/v1/test/open/static") + "&multipart-manifest=delete", "", "", 204, ""},
	} {
		headers := append(strings.FieldsFunc(c.header, func(r rune) bool { return r == '\n' }), guest)
		f.Expect(f.do(c.line, c.body, headers...)).To(And(HaveField("StatusCode", c.status), HaveField("Body", ContainSubstring(c.says))), c.line)
	}
	const vault, open = "/swift/v1/test/vault/", "/swift/v1/test/open/"
	f.Expect(f.post(vault, vault, "container", "", "secret").StatusCode).To(Equal(401))
	f.Expect(f.post(vault, open, "account", "", "secret").StatusCode).To(Equal(401))
	f.Expect(f.post(open, open, "container", "", "../vault").StatusCode).To(Equal(201))

	f.Expect(f.do("GET"+swift, "").Body).To(Equal("c\nopen\nvault\n"))
	f.Expect(f.do("GET"+swift+"/vault", "").Body).To(Equal("secret\n"))
	f.Expect(f.do("GET"+swift+"/vault/secret", "")).To(And(HaveField("Body", secret), HaveField("Header", Not(HaveKey("X-Object-Meta-A")))))
	f.Expect(f.do("GET"+swift+"/open/plain", "").Body).To(Equal("plain"))
}

func TestAWriterGetsBackOnlyWhatTheContainerArchived(t *testing.T) {
	f := newGuardedFixture(t)
	guest := f.as("test2:tester2", "testing2")
	const object = " /swift/v1/test/open/o"
	f.must("POST /swift/v1/test/open", "", "X-Versions-Location: vault")
	f.must("POST /swift/v1/test/c", "", "X-Versions-Location: vault")
	f.must("PUT"+object, "first", guest)
	f.must("PUT"+object, "second", guest)
	f.must("PUT /swift/v1/test/c/o", secret)
	f.must("PUT /swift/v1/test/c/o", "newer")

	f.Expect(f.do("GET /swift/v1/test/vault", "", guest).StatusCode).To(Equal(403))
	f.must("DELETE"+object, "", guest)
	f.Expect(f.do("GET"+object, "", guest).Body).To(Equal("first"))
	f.must("DELETE"+object, "", guest)
	f.Expect(f.do("GET"+object, "", guest).StatusCode).To(Equal(404))

	f.must("DELETE"+object, "")
	f.Expect(f.do("GET"+object, "").Body).To(Equal(secret), "the owner reaches any version")
}

func TestOnlyAnAdminSeesOrSetsKeysAndACLs(t *testing.T) {
	f := newGuardedFixture(t)
	member := f.as("test:tester3", "testing3")
	f.must("POST /swift/v1/test", "", `X-Account-Access-Control: {"read-write": ["test:tester3"]}`)
	secrets := Or(
		HaveKey("X-Container-Read"), HaveKey("X-Container-Write"), HaveKey("X-Container-Meta-Temp-Url-Key"),
		HaveKey("X-Account-Meta-Temp-Url-Key"), HaveKey("X-Account-Access-Control"),
	)

	for _, root := range []string{"/pithos/v1/test", "/swift/v1/test"} {
		f.must("POST "+root+"/open", "", member, "X-Container-Meta-Temp-URL-Key: mine", "X-Container-Read: test")
		for _, path := range []string{root, root + "/open"} {
			f.Expect(f.must("GET "+path, "").Header).To(secrets)
			f.Expect(f.must("GET "+path+"?format=json", "", member)).NotTo(Or(HaveField("Header", secrets), HaveField("Body", ContainSubstring("temp_url"))))
		}
		f.Expect(f.must("HEAD "+root+"/open", "").Header).To(And(
			HaveKeyWithValue("X-Container-Meta-Temp-Url-Key", ConsistOf("container")), HaveKeyWithValue("X-Container-Read", ConsistOf("test2,.r:*")),
		))
	}
}

func TestAStarInAnACLKeepsTheMeaningOfTheDialectThatSetIt(t *testing.T) {
	f := newFixture(t)
	f.hello()

	for setIn, want := range map[string]int{"swift": 401, "radosgw": 200} {
		f.must("POST /"+setIn+"/v1/test/c", "", "X-Container-Read: *")
		for _, readIn := range []string{"pithos", "swift", "radosgw"} {
			f.Expect(f.do("GET /"+readIn+"/v1/test/c/o", "", anonymous).StatusCode).To(Equal(want), "set in %s, read in %s", setIn, readIn)
		}
	}
}
