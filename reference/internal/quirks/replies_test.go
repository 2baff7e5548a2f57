package quirks_test

import (
	"encoding/json"
	"fmt"
	"io"
	"net"
	"strings"
	"testing"
	"time"

	. "github.com/onsi/gomega"

	"github.com/pithos-api/pithos/reference/pithostest"
)

func TestShortPagesStillLeadThroughTheWholeListing(t *testing.T) {
	for _, profile := range []string{"swift", "pithos"} {
		f, whole := serve(t, profile, pithostest.Quirks(pithostest.ShortPages)), ""
		for name := range strings.SplitSeq("abcdefgh", "") {
			f.must("PUT c/"+name, "", "Content-Type: a/b")
			whole += name + "\n"
		}

		var pages []string
		for page := f.do("GET c?limit=5", ""); page.Status == 200; page = f.do("GET c?limit=5&marker="+page.Body[len(page.Body)-2:][:1], "") {
			f.Expect(strings.Count(page.Body, "\n")).To(BeNumerically("<", 5))
			pages = append(pages, page.Body)
		}

		f.Expect(strings.Join(pages, "")).To(Equal(whole))
	}
}

func TestOtherStatuses(t *testing.T) {
	const user, stranger = "X-Auth-User: test:tester", "stranger"
	for _, c := range []struct {
		profile, line string
		headers       []string
		usual         int
		others        []int
	}{
		{"swift", "GET /auth/v1.0", []string{user, "X-Auth-Key: testing"}, 200, []int{204}},
		{"swift", "GET /auth/v1.0", []string{user, "X-Auth-Key: wrong"}, 401, []int{403}},
		{"swift", "GET /auth/v1.0", []string{user}, 401, []int{400, 403}},
		{"swift", "GET c/o", []string{stranger}, 403, []int{401}},
		{"swift", "GET c/o", []string{anonymous}, 401, []int{401}},
		{"swift", "GET c?prefix=%ff", nil, 400, []int{412}},
		{"swift", "GET c?limit=10001", nil, 412, []int{400}},
		{"swift", "PUT c/%ff", nil, 412, []int{400}},
		{"swift", "COPY c/o", []string{"Destination: c"}, 412, []int{400}},
		{"swift", "PUT c/o", []string{"If-None-Match: *"}, 412, []int{412}},
		{"swift", "COPY c", nil, 405, []int{400, 412}},
		{"swift", "BREW c", nil, 405, []int{400, 501}},
		{"radosgw", "PUT c", []string{stranger}, 403, []int{401, 409}},
		{"radosgw", "OPTIONS c", []string{"Origin: http://a.example", "Access-Control-Request-Method: GET"}, 401, []int{400, 403, 404}},
		{"pithos", "GET /v1/", []string{user}, 400, []int{401}},
		{"pithos", "HEAD c/o", nil, 204, []int{200}},
		{"pithos", "GET c/o", []string{stranger}, 401, []int{403}},
		{"pithos", "GET c/o", []string{"X-Auth-Token: unknown"}, 401, []int{401}},
		{"pithos", "POST c/o", []string{"Content-Range: bytes x", "Content-Type: application/octet-stream"}, 416, []int{400}},
		{"pithos", "COPY c", nil, 405, []int{400}},
		{"pithos-0.16", "GET c/o", []string{stranger}, 403, []int{403}},
	} {
		f := serve(t, c.profile)
		f.must("PUT c/o", "data", "Content-Type: a/b")
		if len(c.headers) > 0 && c.headers[0] == stranger {
			c.headers = []string{f.stranger}
		}
		f.Expect(f.do(c.line, "", c.headers...)).To(status(c.usual), "%v", c)

		f.SetQuirks(pithostest.OtherStatuses)

		seen := map[int]bool{}
		for _, r := range f.repeated(c.line, c.headers...) {
			seen[r.Status] = true
			challenges := r.Header.Get("WWW-Authenticate") != ""
			f.Expect(challenges).To(Equal(r.Status == 401), "%v", c)
		}
		f.Expect(seen).To(HaveLen(len(c.others)), "%v", c)
		for _, other := range c.others {
			f.Expect(seen).To(HaveKey(other), "%v", c)
		}
	}
}

func TestOtherSpellingsSayTheSame(t *testing.T) {
	const name, data = `"last_modified":"2026-01-02T03:04:05/😀`, `{"last_modified":"2026-01-02T03:04:05"}`
	f := serve(t, "swift", pithostest.Quirks(pithostest.OtherSpellings))
	f.must("PUT c/"+name, data, "Content-Type: application/json", "X-Object-Meta-Colour: Blue")

	listing := f.must("GET c?format=json", "").Body
	var entries []struct {
		Name     string
		Modified time.Time `json:"last_modified"` // It parses only with a zone.
	}
	f.Expect(json.Unmarshal([]byte(listing), &entries)).To(Succeed())
	f.Expect(entries).To(ConsistOf(HaveField("Name", name)))
	f.Expect(listing).To(ContainSubstring(`\/\ud83d\ude00`))
	f.Expect(f.do("GET c?format=xml", "").Body).To(ContainSubstring("Z</last_modified>"))
	f.Expect(f.do("GET c/"+name, "")).To(body(data))
	f.Expect(f.do("GET c/"+name, "", "Range: bytes=0-1")).To(header("Content-Range", "bytes 0-1/*"))
	f.Expect(f.do("GET /pithos/v1/test/c/"+name, "").Header.Get("ETag")).To(MatchRegexp(`^"\w{32}"$`))
	f.Expect(f.do("POST ?bulk-delete", "c/none", "Accept: application/json").Body).To(HavePrefix("  \r\n\r\n{"))

	f.must("PUT c/o", "", "X-Object-Meta-Colour: Blue")
	conn, err := net.Dial("tcp", strings.TrimPrefix(f.URL, "http://"))
	f.Expect(err).To(Succeed())
	fmt.Fprintf(conn, "HEAD /v1/test/c/o HTTP/1.0\r\nX-Auth-Token: %s\r\n\r\n", f.Token)
	f.Expect(io.ReadAll(conn)).To(And(ContainSubstring("\netag: d41d"), ContainSubstring("\nx-object-meta-colour: Blue")))
	f.Expect(conn.Close()).To(Succeed())
}

// refusal repeats a request until it is refused. At one request a second that is the second try,
// unless the machine has stalled.
func (f fixture) refusal(line string) (r reply) {
	f.Eventually(func() int {
		r = f.do(line, "")
		return r.Status
	}).WithTimeout(time.Minute).Should(BeNumerically(">", 420), line)
	return r
}

func TestRateLimit429(t *testing.T) {
	f := serve(t, "pithos", pithostest.QuirkRate(1))
	f.SetQuirks(pithostest.RateLimit429)

	f.Expect(f.refusal("GET /v1/")).To(status(429))
	f.Expect(f.refusal("HEAD c")).To(And(status(429), header("Retry-After", "1")))
	f.Expect(f.do("HEAD /v1/test2", "", f.stranger)).To(status(204))
	f.Advance(time.Second)
	f.Expect(f.do("HEAD c", "")).To(status(204))
}

func TestRateLimit498(t *testing.T) {
	f := serve(t, "swift", pithostest.QuirkRate(1))
	f.SetQuirks(pithostest.RateLimit498)

	for _, line := range []string{"PUT c/o", "GET c", "PUT c"} {
		f.Expect(f.refusal(line)).To(And(status(498), body("Slow down"), HaveField("Header", Not(HaveKey("Retry-After")))))
	}
	f.Expect(append(f.repeated("GET c/o"), f.repeated("HEAD c")...)).NotTo(ContainElement(status(498)))
	f.Expect(f.do("GET /info", "").Body).To(ContainSubstring(`"ratelimit":{"account_ratelimit":1,`))
	f.Advance(time.Second)
	f.Expect(f.do("PUT c/o", "")).To(status(201))
}
