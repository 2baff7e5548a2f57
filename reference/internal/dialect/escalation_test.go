package dialect_test

import (
	"strings"
	"testing"

	. "github.com/onsi/gomega"

	"github.com/pithos-api/pithos/reference/internal/api"
	"github.com/pithos-api/pithos/reference/internal/auth"
)

func (f *fixture) versionOf(path string) string {
	return f.must("HEAD "+path, "").Header.Get("X-Object-Version")
}

func TestDeletingAHiddenObjectDoesNotRevealIt(t *testing.T) {
	f, as := newSharing(t)
	const path = "/v1/test/s/dir/hidden"
	f.must("PUT "+path, "secret", typed, "X-Object-Sharing: read=nobody")
	old := f.versionOf(path)
	f.must("DELETE "+path, "")
	outOfReach := func(who string) {
		for line, headers := range map[string][]string{
			"GET " + path + "?version=" + old:                     nil,
			"HEAD " + path + "?version=" + old:                    nil,
			"GET " + path + "?hashmap&format=json&version=" + old: nil,
			"COPY " + path:               {"Destination: /own/o"},
			"POST /v1/" + who + "/own/o": {"X-Source-Object: /s/dir/hidden", "X-Source-Account: test", "Content-Range: bytes */*"},
		} {
			f.Expect(f.do(line, "", append(headers, as[who], "X-Source-Version: "+old)...).StatusCode).To(Equal(404), line)
		}
		f.Expect(f.do("GET "+path+"?version=list&format=json", "", as[who]).Body).NotTo(ContainSubstring(old))
	}

	outOfReach("reader")
	f.must("PUT "+path, "first", typed, as["writer"])
	first := f.versionOf(path)
	f.must("PUT "+path, "second", typed)
	f.must("POST "+path, "", "X-Object-Meta-A: b")
	outOfReach("writer")

	f.Expect(f.must("GET "+path+"?version="+first, "", as["reader"]).Body).To(Equal("first"))
	f.Expect(strings.Count(f.must("GET "+path+"?version=list&format=xml", "", as["reader"]).Body, "<version ")).To(Equal(3))
	f.Expect(f.must("GET "+path+"?version="+old, "").Body).To(Equal("secret"))
}

func TestAContainerThatIsOpenToAllShowsOnlyThePresent(t *testing.T) {
	f, as := newSharing(t)
	const path = "/v1/test/s/private"
	old := f.versionOf(path)
	f.must("PUT "+path, "cleared", typed)
	f.must("POST /swift/v1/test/s", "", "X-Container-Read: .r:*,reader")

	for _, who := range []string{"anonymous", "stranger"} {
		f.Expect(f.must("GET "+path+"?version="+f.versionOf(path), "", as[who]).Body).To(Equal("cleared"))
		f.Expect(f.do("GET "+path+"?version="+old, "", as[who]).StatusCode).To(Equal(404), who)
		f.Expect(f.must("GET "+path+"?version=list&format=json", "", as[who]).Body).NotTo(ContainSubstring(old), who)
	}
	f.Expect(f.must("GET "+path+"?version="+old, "", as["reader"]).Body).To(Equal("secret"))
}

func TestAWriterCannotDeleteByExpiry(t *testing.T) {
	f, as := newSharing(t)
	const soon = "X-Delete-After: 1000"
	f.must("PUT /v1/writer/own/dir", "", typed, as["writer"])
	f.must("PUT /v1/writer/own/dir/o", "x", typed, soon, as["writer"])

	for _, c := range []struct{ line, headers string }{
		{"POST /v1/test/s/dir", soon},
		{"PUT /v1/test/s/dir/o", soon + "|" + typed},
		{"POST /v1/test/s/dir/o", soon + "|" + data + "|Content-Range: bytes */*"},
		{"PUT /v1/test/s/dir/o", "X-Copy-From: /own/dir/o"},
		{"COPY /v1/writer/own/dir?delimiter=/", "Destination: /s/dir/sub|Destination-Account: test"},
	} {
		f.Expect(f.do(c.line, "", append(strings.Split(c.headers, "|"), as["writer"])...).StatusCode).To(Equal(403), "%s", c)
	}
	f.must("POST /v1/test/s/dir/o", "", soon)
	f.must("POST /v1/test/s/dir/o", "", "X-Object-Meta-Keeps: the owner's expiry", as["writer"])
}

func TestARefusalByQuotaGivesAWriterNoCounters(t *testing.T) {
	f, as := newSharing(t)
	f.must("PUT /v1/test/s", "", "X-Container-Policy-Quota: 12")

	f.Expect(f.do("PUT /v1/test/s/dir/new", "more", typed, as["writer"])).To(And(HaveField("StatusCode", 413), HaveField("Body", Not(MatchRegexp(`\d`)))))
}

func TestAGroupCanHaveAnyName(t *testing.T) {
	f, as := newSharing(t)
	for _, name := range []string{"%CE%9F%CE%BC%CE%AC%CE%B4%CE%B1", "my%20team", "a%40b", "50%25"} {
		f.must("POST /v1/test", "", "X-Account-Group-"+name+": stranger")
		f.must("POST /v1/test/s/private", "", "X-Object-Sharing: read=test:"+name)

		f.Expect(f.do("GET /v1/test/s/private", "", as["stranger"]).Body).To(Equal("secret"), "%s", name)
		f.Expect(f.do("GET /v1/test/s", "", as["stranger"]).Body).To(Equal("private\n"), "%s", name)
	}
	for _, name := range []string{"a%00b", "a%2Cb", "%FF"} {
		f.Expect(f.do("POST /v1/test", "", "X-Account-Group-"+name+": stranger").StatusCode).To(Equal(400), "%s", name)
	}
}

func TestAMemberNamedAsTheAccountDoesNotHoldItsBlocks(t *testing.T) {
	f := newFixture(t, func(o *api.Options) {
		o.Dialects = dialectsOf("pithos-0.16")
		users := append(auth.TestUsers(), auth.User{Identity: auth.Identity{Name: "test", Account: "test"}, Key: "key"})
		o.Authority = auth.New(auth.Options{Users: users, Now: o.Now})
	})
	f.must("PUT /v1/test/c/private", "secret", typed)
	f.must("PUT /v1/test/c/note", "", typed, "X-Object-Sharing: write=*")

	f.Expect(f.do("PUT /v1/test/c/note?hashmap", hashmapOf("secret"), typed, f.as("test", "key")).StatusCode).To(Equal(409))
}
