package main

import (
	"bytes"
	"context"
	"fmt"
	"io"
	"net/http"
	"sync"
	"time"
)

// client is the load generator for every server: net/http, with connections kept alive.
type client struct {
	http       *http.Client
	url, token string
}

func newClient(url string) *client {
	transport := &http.Transport{MaxIdleConnsPerHost: 64, DisableCompression: true, WriteBufferSize: 8 * kib, ReadBufferSize: 8 * kib}
	return &client{http: &http.Client{Transport: transport, Timeout: 10 * time.Minute}, url: url}
}

// signIn gets a token for the test user, and points the client at the user's storage URL.
func (c *client) signIn(ctx context.Context) error {
	r, err := c.do(ctx, request{method: "GET", header: http.Header{"X-Auth-User": {"test:tester"}, "X-Auth-Key": {"testing"}}})
	c.url, c.token = r.header.Get("X-Storage-Url"), r.header.Get("X-Auth-Token")
	return err
}

// payload is a request's body, which can be sent more than once.
type payload interface {
	length() int64
	open() io.Reader
}

// document is a payload that is in memory.
type document []byte

func (d document) length() int64   { return int64(len(d)) }
func (d document) open() io.Reader { return bytes.NewReader(d) }

type request struct {
	method, path string
	header       http.Header
	body         payload
	into         io.Writer // nil discards the reply's body
	status       int       // the status that the reply must have, if not a 2xx
}

type reply struct {
	header http.Header
	length int64
}

var buffers = sync.Pool{New: func() any { return new([256 * kib]byte) }}

// do sends a request. It fails on an unexpected status, so that an error never counts as work done.
func (c *client) do(ctx context.Context, r request) (reply, error) {
	buf, _ := buffers.Get().(*[256 * kib]byte)
	defer buffers.Put(buf)

	var body io.Reader
	if r.body != nil {
		body = r.body.open()
	}
	req, err := http.NewRequestWithContext(ctx, r.method, c.url+r.path, body)
	if err != nil {
		return reply{}, err
	}
	if r.header != nil {
		req.Header = r.header.Clone()
	}
	if r.body != nil {
		req.ContentLength = r.body.length()
		req.Header.Set("Content-Type", "application/octet-stream")
	}
	req.Header.Set("X-Auth-Token", c.token)

	response, err := c.http.Do(req)
	if err != nil {
		return reply{}, err
	}
	defer response.Body.Close() //nolint:errcheck // It has been read.
	if response.StatusCode != r.status && (r.status != 0 || response.StatusCode/100 != 2) {
		text, _ := io.ReadAll(io.LimitReader(response.Body, 200))
		return reply{}, fmt.Errorf("%s %s: %s: %q", r.method, req.URL, response.Status, text)
	}
	if r.into == nil {
		r.into = struct{ io.Writer }{io.Discard} // hides ReadFrom, whose buffer is small
	}
	length, err := io.CopyBuffer(r.into, response.Body, buf[:])
	return reply{response.Header, length}, err
}

func (c *client) send(ctx context.Context, r request) error {
	_, err := c.do(ctx, r)
	return err
}

func (c *client) makeContainer(ctx context.Context, name string) error {
	if c.token == "" { // nginx makes folders as it needs them
		return nil
	}
	return c.send(ctx, request{method: "PUT", path: "/" + name})
}

func (c *client) put(ctx context.Context, path string, size int64) error {
	return c.send(ctx, request{method: "PUT", path: path, body: newData(size)})
}

// get fails if the reply is shorter than atLeast.
func (c *client) get(ctx context.Context, path string, atLeast int64) error {
	r, err := c.do(ctx, request{method: "GET", path: path})
	if err == nil && r.length < atLeast {
		return fmt.Errorf("GET %s gave %d bytes, not %d", c.url+path, r.length, atLeast)
	}
	return err
}
