package console_test

import (
	"io"
	"io/fs"
	"net"
	"net/http"
	"os"
	"strings"
	"testing"

	. "github.com/onsi/gomega"

	"github.com/pithos-api/pithos/reference"
)

type server struct {
	*reference.Server
	URL string
}

// serve starts the whole server, since pithostest serves only the API.
func serve(t *testing.T, config reference.Config) server {
	g := NewWithT(t)
	s, err := reference.New(config)
	g.Expect(err).NotTo(HaveOccurred())
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	g.Expect(err).NotTo(HaveOccurred())
	go s.Serve(listener) //nolint:errcheck // Every request would fail too.
	t.Cleanup(func() { g.Expect(s.Close()).To(Succeed()) })
	return server{s, "http://" + listener.Addr().String()}
}

type reply struct {
	status int
	header http.Header
	body   string
}

// send follows no redirect. Each header is "Name: value".
func send(t *testing.T, method, url, body string, headers ...string) reply {
	t.Helper()
	g := NewWithT(t)
	request, err := http.NewRequestWithContext(t.Context(), method, url, strings.NewReader(body))
	g.Expect(err).NotTo(HaveOccurred())
	for _, header := range headers {
		name, value, _ := strings.Cut(header, ": ")
		request.Header.Set(name, value)
	}
	response, err := http.DefaultTransport.RoundTrip(request)
	g.Expect(err).NotTo(HaveOccurred())
	defer response.Body.Close() //nolint:errcheck // It has been read.
	data, err := io.ReadAll(response.Body)
	g.Expect(err).NotTo(HaveOccurred())
	return reply{response.StatusCode, response.Header, string(data)}
}

func TestEveryFileIsServedWithATypeAndThePolicy(t *testing.T) {
	g, server := NewWithT(t), serve(t, reference.Config{})
	g.Expect(fs.WalkDir(os.DirFS("web"), ".", func(name string, entry fs.DirEntry, err error) error {
		if err == nil && !entry.IsDir() {
			got := send(t, "GET", server.URL+"/console/"+name, "")
			g.Expect(got.status).To(Equal(200), name)
			g.Expect(got.header.Get("Content-Type")).To(MatchRegexp(`^(text/(html|css|javascript)|image/svg)`), name)
			g.Expect(got.header.Get("Content-Security-Policy")).To(HavePrefix("default-src 'none';"), name)
		}
		return err
	})).To(Succeed())
	g.Expect(send(t, "GET", server.URL+"/console/", "").body).To(ContainSubstring(`src="main.js"`))
	g.Expect(send(t, "GET", server.URL+"/console/views", "").status).To(Equal(404))
}

func TestOnlyABrowserIsRedirectedFromTheRoot(t *testing.T) {
	g, server := NewWithT(t), serve(t, reference.Config{})
	const browser = "Accept: text/html,application/xhtml+xml,*/*;q=0.8"
	for _, path := range []string{"/", "/console"} {
		got := send(t, "GET", server.URL+path, "", browser)
		g.Expect(got.status).To(Equal(302), path)
		g.Expect(got.header.Get("Location")).To(Equal("console/"), path)
	}
	g.Expect(send(t, "GET", server.URL+"/", "", "Accept: */*").status).To(Equal(300), "the identity service lists its versions")
	g.Expect(send(t, "PUT", server.URL+"/", "", browser).status).To(Equal(405))
}
