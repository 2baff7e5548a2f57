package faults

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"net"
	"net/http"
	"net/url"
	"os"
	"regexp"
	"strconv"
	"strings"
	"sync"
	"sync/atomic"
	"time"

	"github.com/pithos-api/pithos/conformance/internal/wire"
	"github.com/pithos-api/pithos/spec"
)

// Proxy forwards requests to a correct server, and plants a fault. It writes its replies itself,
// because net/http would correct some of the faults.
type Proxy struct {
	// URL is the proxy's origin.
	URL string

	profile  *spec.Profile
	upstream string
	fault    Fault
	client   *wire.Client
	listener net.Listener

	memory sync.Map
	busy   atomic.Int64

	mu          sync.Mutex
	exercisedBy map[string]map[string]bool // the ids of the checks that exercised each status, header or parameter
}

// Start starts a proxy on loopback for the server whose origin is upstream. The zero Fault plants
// nothing.
func Start(profile *spec.Profile, upstream string, fault Fault) (*Proxy, error) {
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		return nil, err
	}
	p := &Proxy{
		URL: "http://" + listener.Addr().String(), profile: profile, upstream: upstream, fault: fault, listener: listener,
		client: &wire.Client{Timeout: time.Minute, BodyLimit: 1 << 30}, exercisedBy: map[string]map[string]bool{},
	}
	go func() {
		for conn, err := listener.Accept(); err == nil; conn, err = listener.Accept() {
			go p.serve(conn)
		}
	}()
	return p, nil
}

// Close stops the proxy from taking connections.
func (p *Proxy) Close() error {
	p.client.StopReusing()
	return p.listener.Close()
}

// ChecksThatExercised returns the ids of the checks that have exercised a point: one documented
// status, header or parameter, such as "getObject.206".
func (p *Proxy) ChecksThatExercised(point string) (ids []string) {
	p.mu.Lock()
	defer p.mu.Unlock()
	for id := range p.exercisedBy[point] {
		ids = append(ids, id)
	}
	return ids
}

func (p *Proxy) serve(conn net.Conn) {
	defer func() { _ = conn.Close() }()
	for in := bufio.NewReader(conn); ; {
		_, _ = in.Peek(1) // This waits for the request, and ReadRequest reports any error.
		buffered, _ := in.Peek(in.Buffered())
		raw := string(buffered)
		request, err := http.ReadRequest(in)
		if err != nil {
			if raw != "" { // The request is malformed, for example in its Content-Length.
				_, _ = io.WriteString(conn, "HTTP/1.1 400 Bad Request\r\nConnection: close\r\nContent-Length: 0\r\n\r\n")
			}
			return
		}
		p.busy.Add(1)
		call := p.newCall(request)
		call.Raw = raw
		p.readBody(call, request.Body, conn)
		call.Trailer = fields(request.Trailer)
		unfinished := call.CutShort || call.Waiting
		p.answer(call)
		p.busy.Add(-1)
		_, err = io.WriteString(conn, frame(request.Method, call.Reply))
		if call.Drains {
			_, _ = io.Copy(io.Discard, in)
		}
		if err != nil || unfinished {
			return
		}
	}
}

// Continue is the value of [Fault.On] for a fault that answers "Expect: 100-continue". The fault's
// reply may be a 100, a refusal, or the status 0 for silence.
const Continue = "continue"

// BlockSize is the block size that the server behind the proxy must have.
const BlockSize = 4096

// IdleTimeout is how long the proxy waits for more of a body. After that it forwards the partial
// body, so that the server times out too.
const IdleTimeout = 4 * time.Second

func (p *Proxy) readBody(c *Call, body io.Reader, conn net.Conn) {
	if c.Header.Has("Expect") {
		c.Waiting = true
		probe := c.Clone()
		probe.Op = Continue
		if p.fault.On == Continue {
			p.fault.Do(probe)
		} else {
			probe.Forward()
		}
		if probe.Reply.Status >= http.StatusOK {
			return
		} else if probe.Reply.Status != 0 {
			_, _ = io.WriteString(conn, "HTTP/1.1 100 Continue\r\n\r\n")
		}
		c.Header = c.Header.Without("Expect")
	}
	_ = conn.SetReadDeadline(time.Now().Add(IdleTimeout))
	data, err := io.ReadAll(body)
	_ = conn.SetReadDeadline(time.Time{})
	c.Body, c.Waiting = string(data), errors.Is(err, os.ErrDeadlineExceeded)
	c.CutShort = err != nil && !c.Waiting
}

var (
	apiRoot    = regexp.MustCompile(`^(/[a-z]+)?/v1/`)
	besideRoot = regexp.MustCompile(`/(info|crossdomain\.xml|auth/v1\.0|endpoints/.*|public/[^/]+)$`)
)

func (p *Proxy) newCall(request *http.Request) *Call {
	c := &Call{Method: request.Method, Query: request.URL.Query(), proxy: p, root: "/v1"}

	rawPath, _, _ := strings.Cut(request.RequestURI, "?")
	var names []string
	if root := apiRoot.FindString(rawPath); root != "" {
		c.root, names = strings.TrimSuffix(root, "/"), strings.SplitN(rawPath[len(root):], "/", 3)
	} else {
		c.beside = rawPath
	}
	c.slash = len(names) == 3 && names[2] == ""
	names = append(names, "", "", "")
	c.Account, _ = url.PathUnescape(names[0])
	c.Container, _ = url.PathUnescape(names[1])
	c.Object, _ = url.PathUnescape(names[2])
	c.RawObject = names[2]
	if op := p.profile.Find(c.Method, c.describedPath()); op != nil {
		c.Op = op.ID
	}

	c.Header = wire.Header{{Name: "Host", Value: request.Host}}
	if len(request.TransferEncoding) > 0 {
		c.Header = c.Header.With("Transfer-Encoding", "chunked")
	}
	c.Header = append(c.Header, fields(request.Header)...)
	return c
}

// fields converts from net/http's form. Lines with the same name keep their order.
func fields(standard http.Header) (header wire.Header) {
	for name, values := range standard {
		for _, value := range values {
			header = append(header, wire.Field{Name: name, Value: value})
		}
	}
	return header
}

// answer applies the fault only to the requests of checks. The suite's start-up requests pass unchanged.
func (p *Proxy) answer(c *Call) {
	_, check, ofCheck := strings.Cut(strings.TrimSuffix(c.Header.Get("User-Agent"), ")"), " (")
	if ofCheck && p.fault.applies(c) {
		p.fault.Do(c)
		return
	}
	c.Forward()
	if !ofCheck || p.fault.Do != nil {
		return
	}

	p.mu.Lock()
	defer p.mu.Unlock()
	for _, point := range p.profile.Exercised(spec.Exchange{
		Method: c.Method, Path: c.describedPath(), Query: c.Query, RequestHeader: c.Header.Standard(),
		Status: c.Reply.Status, Header: c.Reply.Header.Standard(),
	}) {
		if p.exercisedBy[point] == nil {
			p.exercisedBy[point] = map[string]bool{}
		}
		p.exercisedBy[point][check] = true
	}
}

func frame(method string, reply wire.Response) string {
	header := reply.Header.Without("Connection")
	if method != http.MethodHead && reply.Status != http.StatusNoContent && reply.Status != http.StatusNotModified {
		header = header.Without("Transfer-Encoding").With("Content-Length", strconv.Itoa(len(reply.Body)))
	}
	return fmt.Sprintf("HTTP/1.1 %d %s\r\n%s\r\n%s", reply.Status, http.StatusText(reply.Status), header, reply.Body)
}
