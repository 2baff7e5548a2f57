package quirks_test

import (
	"errors"
	"io"
	"net/http"
	"strings"
	"testing"
	"time"

	. "github.com/onsi/gomega"
	"github.com/onsi/gomega/types"

	"github.com/pithos-api/pithos/reference/pithostest"
)

// lag is long enough that only Advance ends it.
const lag = time.Hour

// fixture is a server with the container "c", which starts without quirks.
type fixture struct {
	*WithT
	*pithostest.Server

	// stranger is the header with another account's token.
	stranger string
}

// anonymous is a header that takes the token off a request.
const anonymous = "X-Auth-Token: "

func serve(t *testing.T, profile string, options ...pithostest.Option) fixture {
	t.Helper()
	f := fixture{WithT: NewWithT(t), Server: pithostest.New(t, append(options, pithostest.Profile(profile), pithostest.QuirkLag(lag))...)}
	f.stranger = "X-Auth-Token: " + f.must("GET /auth/v1.0", "", "X-Auth-User: test2:tester2", "X-Auth-Key: testing2").Header.Get("X-Auth-Token")
	f.must("PUT c", "")
	return f
}

type reply struct {
	Status int
	Header http.Header
	Body   string
}

// do sends a request as the owner. A path without a first slash is below the account.
func (f fixture) do(line, body string, headers ...string) reply {
	method, path, _ := strings.Cut(line, " ")
	if !strings.HasPrefix(path, "/") {
		path = "/v1/test/" + path
	}
	request, err := http.NewRequest(method, f.URL+path, strings.NewReader(body))
	f.Expect(err).To(Succeed())
	request.Header.Set("X-Auth-Token", f.Token)
	for _, header := range headers {
		name, value, _ := strings.Cut(header, ": ")
		request.Header.Set(name, value)
		if name == "Transfer-Encoding" {
			request.ContentLength = -1
		}
	}
	response, err := http.DefaultTransport.RoundTrip(request)
	f.Expect(err).To(Succeed())
	text, err := io.ReadAll(response.Body)
	f.Expect(errors.Join(err, response.Body.Close())).To(Succeed())
	return reply{response.StatusCode, response.Header, string(text)}
}

func (f fixture) must(line, body string, headers ...string) reply {
	r := f.do(line, body, headers...)
	f.ExpectWithOffset(1, r.Status).To(BeNumerically("<", 300), "%s: %s", line, r.Body)
	return r
}

// repeated returns the replies to a read that is sent so often that every replica answers it.
func (f fixture) repeated(line string, headers ...string) (replies []reply) {
	for range 20 {
		replies = append(replies, f.do(line, "", headers...))
	}
	return replies
}

func status(code int) types.GomegaMatcher  { return HaveField("Status", code) }
func body(text string) types.GomegaMatcher { return HaveField("Body", text) }

func header(name, value string) types.GomegaMatcher {
	return HaveField("Header", HaveKeyWithValue(name, ConsistOf(value)))
}
