package dialect_test

import (
	"crypto/sha256"
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	. "github.com/onsi/gomega"

	"github.com/pithos-api/pithos/reference/internal/api"
	"github.com/pithos-api/pithos/reference/internal/auth"
)

var visitors = []string{"reader", "writer", "member", "stranger"}

// newSharing is a server of the last Pithos dialect, in which each visitor has an
// account with the container "own". /v1/test/s/dir is shared with all but the stranger.
func newSharing(t *testing.T) (f *fixture, as map[string]string) {
	t.Helper()
	f = newFixture(t, func(o *api.Options) {
		o.Dialects = dialectsOf("pithos-0.16")
		users := auth.TestUsers()
		for _, name := range visitors {
			users = append(users, auth.User{Identity: auth.Identity{Name: name, Account: name, Owner: true}, Key: "key"})
		}
		o.Authority = auth.New(auth.Options{Users: users, Lifetime: 100 * time.Hour, Now: o.Now})
	})
	as = map[string]string{"owner": "X-Auth-Token: " + f.token, "anonymous": anonymous}
	for _, name := range visitors {
		as[name] = f.as(name, "key")
		f.must("PUT /v1/"+name+"/own", "", as[name])
		f.must("PUT /v1/"+name+"/own/o", "theirs", as[name], typed)
	}
	f.must("POST /v1/test", "", "X-Account-Group-Team: member, nobody")
	f.must("PUT /v1/test/s", "")
	f.must("PUT /v1/test/s/dir", "", "Content-Type: application/directory", "X-Object-Sharing: read=reader,test:team;write=writer")
	f.must("PUT /v1/test/s/dir/o", "hello", typed)
	f.must("PUT /v1/test/s/private", "secret", typed)
	return f, as
}

const (
	typed = "Content-Type: a/b"
	data  = "Content-Type: application/octet-stream"
)

func hashmapOf(block string) string {
	return fmt.Sprintf(`{"bytes": %d, "hashes": ["%x"]}`, len(block), sha256.Sum256([]byte(block)))
}

func TestEveryOperationByEveryone(t *testing.T) {
	t.Parallel()
	const (
		owner   = "owner"
		writers = "owner writer"
		readers = "owner writer reader member"
		form    = "--b\r\nContent-Disposition: form-data; name=\"X-Object-Data\"\r\n\r\nx\r\n--b--\r\n"
	)
	for _, c := range []struct {
		line, body, headers, allowed string
	}{
		{"GET /v1/?format=json", "", "", readers + " stranger"},
		{"HEAD /v1/test", "", "", readers},
		{"GET /v1/test", "", "", readers},
		{"GET /v1/test?public", "", "", owner},
		{"GET /v1/test?until=9999999999", "", "", owner},
		{"POST /v1/test?update", "", "X-Account-Group-Team: stranger", owner},
		{"HEAD /v1/test/s", "", "", readers},
		{"GET /v1/test/s?shared", "", "", readers},
		{"GET /v1/test/s?public", "", "", owner},
		{"HEAD /v1/test/s?until=9999999999", "", "", owner},
		{"GET /v1/test/c", "", "", owner},
		{"PUT /v1/test/new", "", "", owner},
		{"PUT /v1/test/s", "", "X-Container-Policy-Quota: 1", owner},
		{"POST /v1/test/s", "block", data, owner},
		{"DELETE /v1/test/c", "", "", owner},
		{"DELETE /v1/test/s?delimiter=/", "", "", owner},
		{"DELETE /v1/test/s?until=9999999999", "", "", owner},
		{"HEAD /v1/test/s/dir/o", "", "", readers},
		{"GET /v1/test/s/dir/o", "", "", readers},
		{"GET /v1/test/s/dir/o?hashmap&format=json", "", "", readers},
		{"GET /v1/test/s/dir/o?version=list&format=json", "", "", readers},
		{"GET /v1/test/s/private", "", "", owner},
		{"GET /v1/test/s/private?version=list&format=json", "", "", owner},
		{"GET /swift/v1/test/s/dir/o", "", "", owner},
		{"PUT /v1/test/s/dir/o", "x", typed, writers},
		{"PUT /v1/test/s/dir/new", "x", typed, writers},
		{"PUT /v1/test/s/dirty", "x", typed, owner},
		{"PUT /v1/test/s/dir/new?hashmap", `{"bytes": 0, "hashes": []}`, typed, writers},
		{"PUT /v1/test/s/dir", "", typed, owner},
		{"PUT /v1/test/s/dir/o", "x", typed + "|X-Object-Sharing: read=*", owner},
		{"PUT /v1/test/s/dir/new", "", "X-Copy-From: /s/private|X-Source-Account: test", owner},
		{"PUT /v1/test/s/dir/new", "", "X-Move-From: /s/dir/o|X-Source-Account: test", owner},
		{"POST /v1/test/s/dir/o", "", "X-Object-Meta-A: b", writers},
		{"POST /v1/test/s/dir/o?update", "", "X-Object-Sharing:", owner},
		{"POST /v1/test/s/dir/o?update", "", "X-Object-Public: true", owner},
		{"POST /v1/test/s/dir/o", "x", data + "|Content-Range: bytes */*", writers},
		{"POST /v1/test/s/dir/o", "", "Content-Range: bytes */*|X-Source-Object: /s/dir/o|X-Source-Account: test", writers},
		{"POST /v1/test/s/dir/o", "", "Content-Range: bytes */*|X-Source-Object: /s/private|X-Source-Account: test", owner},
		{"POST /v1/test/s/dir/new", form, "Content-Type: multipart/form-data; boundary=b", writers},
		{"COPY /v1/test/s/dir/o", "", "Destination: /own/copy", readers},
		{"COPY /v1/test/s/dir?delimiter=/", "", "Destination: /own/copy", readers},
		{"COPY /v1/test/s/dir/o", "", "Destination: /s/dir/copy|Destination-Account: test", writers},
		{"COPY /v1/test/s/dir/o", "", "Destination: /s/private|Destination-Account: test", owner},
		{"COPY /v1/test/s/private", "", "Destination: /own/copy", owner},
		{"MOVE /v1/test/s/dir/o", "", "Destination: /own/moved", owner},
		{"DELETE /v1/test/s/dir/o", "", "", owner},
		{"DELETE /v1/test/s/dir?delimiter=/", "", "", owner},
		{"DELETE /v1/test/s/dir/o?until=9999999999", "", "", owner},
	} {
		f, as := newSharing(t)
		f.must("PUT /v1/test/own", "")
		stamp := func() string { return f.must("GET /v1/test?format=json", "").Body }

		for _, who := range []string{"anonymous", "stranger", "member", "reader", "writer", "owner"} {
			headers, before := append(strings.FieldsFunc(c.headers, func(r rune) bool { return r == '|' }), as[who]), stamp()

			status := f.do(c.line, c.body, headers...).StatusCode

			switch {
			case slices.Contains(strings.Fields(c.allowed), who):
				f.Expect(status).To(BeNumerically("<", 300), "%s by %s", c, who)
				continue
			case who == "anonymous":
				f.Expect(status).To(BeElementOf(400, 401), "%s by %s", c, who) // 400 asks for a user and a key
			default:
				f.Expect(status).To(Equal(403), "%s by %s", c, who)
			}
			f.Expect(stamp()).To(Equal(before), "%s by %s was refused, and changed something", c, who)
		}
	}
}

func TestAVisitorSeesOnlyWhatIsShared(t *testing.T) {
	f, as := newSharing(t)
	f.must("PUT /v1/test/s/dir/hidden/o", "x", typed, "X-Object-Sharing: read=writer", "X-Object-Meta-Secret: x")
	f.must("PUT /v1/test/s/z/alone", "x", typed, "X-Object-Sharing: read=*")

	for query, want := range map[string]string{
		"":                         "dir\ndir/o\nz/alone\n",
		"?delimiter=/":             "dir\ndir/\nz/\n",
		"?delimiter=/&prefix=dir/": "dir/o\n",
		"?reverse=1&limit=2":       "z/alone\ndir/o\n",
		"?marker=dir/o":            "z/alone\n",
		"?meta=Secret":             "",
	} {
		f.Expect(f.must("GET /v1/test/s"+query, "", as["reader"]).Body).To(Equal(want), query)
	}
	f.Expect(f.must("GET /v1/test/s", "", as["stranger"]).Body).To(Equal("z/alone\n"))
	f.Expect(f.must("GET /v1/test", "", as["member"]).Body).To(Equal("s\n"))
	f.Expect(f.must("GET /v1/", "", as["member"]).Body).To(Equal("test\n"))
	f.Expect(fmt.Sprint(f.must("GET /v1/test?format=json", "", as["member"]), f.must("HEAD /v1/test/s", "", as["member"]))).NotTo(
		MatchRegexp(`(?i)count|bytes|policy|group|secret`))

	f.must("POST /v1/test?update", "", "X-Account-Group-Team:")
	f.Expect(f.do("GET /v1/test/s/dir/o", "", as["member"]).StatusCode).To(Equal(403))
	f.must("DELETE /v1/test/s/z/alone", "")
	f.Expect(f.must("GET /v1/", "", as["member"]).Body).To(BeEmpty())
}

func TestAWriterCannotReachFurtherThroughWhatTheyWrite(t *testing.T) {
	f, as := newSharing(t)
	f.must("PUT /v1/test/s/note", "", typed, "X-Object-Sharing: write=writer", "X-Object-Public: true")
	f.must("PUT /v1/test/s/note/private", "secret", typed)
	public := "GET " + strings.TrimPrefix(f.must("HEAD /v1/test/s/note", "").Header.Get("X-Object-Public"), "http://test")

	f.Expect(f.do("PUT /v1/test/s/note", "", as["writer"], "Content-Type: application/directory").StatusCode).To(Equal(403))
	for _, planted := range []string{"X-Object-Manifest: s/private", "X-Object-Manifest: s/", "X-Symlink-Target: s/private"} {
		f.must("PUT /v1/test/s/note", "", as["writer"], typed, planted)

		f.Expect(f.do("GET /v1/test/s/note", "", as["writer"]).StatusCode).To(Equal(403), planted)
		f.Expect(f.do(public, "", anonymous)).To(And(HaveField("StatusCode", 404), HaveField("Body", "no public object has this URL\n")), planted)
	}
	f.must("PUT /v1/test/s/note", "", as["writer"], typed, "X-Object-Manifest: s/dir/")
	f.Expect(f.must("GET /v1/test/s/note", "", as["writer"]).Body).To(Equal("hello"))
}

func TestPublishingShowsOnlyThePresent(t *testing.T) {
	f, as := newSharing(t)
	old := f.must("HEAD /v1/test/s/private", "").Header.Get("X-Object-Version")
	f.must("PUT /v1/test/s/private", "cleared", typed, "X-Object-Public: true")
	public := "GET " + strings.TrimPrefix(f.must("HEAD /v1/test/s/private", "").Header.Get("X-Object-Public"), "http://test")

	f.Expect(f.must(public+"?version="+old, "", anonymous).Body).To(Equal("cleared"))
	f.Expect(f.must("GET /v1/test/s/private", "", as["stranger"]).Body).To(Equal("cleared"))
	f.Expect(f.do("GET /v1/test/s/private?version="+old, "", as["stranger"]).StatusCode).To(Equal(403))
	f.Expect(f.do("COPY /v1/test/s/private", "", as["stranger"], "Destination: /own/o", "X-Source-Version: "+old).StatusCode).To(Equal(403))
}

func TestKnowingAHashGrantsNothing(t *testing.T) {
	f, as := newSharing(t)
	put := func(who, path, block string) int {
		return f.do("PUT /v1/"+path+"?hashmap", hashmapOf(block), typed, as[who]).StatusCode
	}

	f.Expect(put("stranger", "stranger/own/loot", "secret")).To(Equal(409))
	f.Expect(put("writer", "test/s/dir/loot", "secret")).To(Equal(409), "the blocks that count are the writer's, not the owner's")
	f.Expect(put("writer", "test/s/dir/gift", "theirs")).To(Equal(201))
	f.Expect(put("owner", "test/s/again", "secret")).To(Equal(201))

	f.must("POST /v1/reader/own", "staged", data, as["reader"])
	f.Expect(put("owner", "test/s/loot", "staged")).To(Equal(409))
	f.skew.Add(int64(24*time.Hour + time.Second))
	f.Eventually(func() int {
		return f.do("PUT /v1/reader/own/late?hashmap", hashmapOf("staged"), typed, as["reader"], "ETag: wrong").StatusCode
	}).WithTimeout(time.Minute).Should(Equal(409), "422 says that the block is still there")

	f.Expect(put("reader", "reader/own/copy", "hello")).To(Equal(409))
	f.must("COPY /v1/test/s/dir/o", "", "Destination: /own/copy", as["reader"])
	f.Expect(put("reader", "reader/own/copy", "hello")).To(Equal(201))
	f.must("DELETE /v1/reader/own/copy?until=9999999999", "", as["reader"])
	f.Expect(put("reader", "reader/own/copy", "hello")).To(Equal(409))
}

func TestOnlyThisDialectsContainersKeepVersions(t *testing.T) {
	f, _ := newSharing(t)
	f.must("PUT /pithos/v1/test/old", "")
	f.must("PUT /swift/v1/test/swift", "")

	for container, versions := range map[string]int{"s": 2, "old": 1, "swift": 1} {
		f.must("PUT /swift/v1/test/"+container+"/o", "1")
		f.must("PUT /v1/test/"+container+"/o", "2", typed)
		f.Expect(strings.Count(f.must("GET /v1/test/"+container+"/o?version=list&format=xml", "").Body, "<version ")).To(Equal(versions), container)
	}
}

func TestALargeObjectsETagFollowsEveryUpdate(t *testing.T) {
	f := newFixture(t, func(o *api.Options) { o.Dialects = dialectsOf("pithos-0.16"); o.MaxObjectSize = 0 })
	f.must("PUT /v1/test/c/o", strings.Repeat("x", 16<<20), typed)
	appended := func(text string) string {
		return f.must("POST /v1/test/c/o", text, data, "Content-Range: bytes */*").Header.Get("ETag")
	}

	first := appended("y")
	f.Expect(first).To(Equal(f.must("HEAD /v1/test/c/o", "").Header.Get("X-Object-Hash")))
	f.Expect(appended("\x00")).To(And(Not(Equal(first)), HaveLen(32)), "a NUL leaves the Merkle hash as it was")
}

func TestAHashmapOfTooManyItemsIsNotParsed(t *testing.T) {
	f := newFixture(t, func(o *api.Options) { o.Dialects = dialectsOf("pithos-0.16"); o.MaxObjectSize = 0 })

	f.Expect(f.do("PUT /v1/test/c/o?hashmap", `{"bytes": 1, "hashes": [`+strings.Repeat(`"",`, 2<<20)+`""]}`, typed).StatusCode).To(Equal(413))
}
