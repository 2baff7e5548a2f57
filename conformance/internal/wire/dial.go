package wire

import (
	"bufio"
	"cmp"
	"context"
	"crypto/tls"
	"encoding/base64"
	"fmt"
	"io"
	"net"
	"net/http"
	"net/url"
	"slices"
	"strings"
)

// dial connects to a server, through the proxy if there is one.
func (c *Client) dial(ctx context.Context, server *url.URL) (net.Conn, error) {
	socket, err := (&net.Dialer{}).DialContext(ctx, "tcp", address(cmp.Or(c.Proxy, server)))
	if err != nil || server.Scheme != "https" {
		return socket, err
	}
	if c.Proxy != nil {
		if err := c.openTunnel(ctx, socket, address(server)); err != nil {
			_ = socket.Close()
			return nil, err
		}
	}
	config := cmp.Or(c.TLS, &tls.Config{}).Clone()
	config.ServerName = cmp.Or(config.ServerName, server.Hostname())
	secure := tls.Client(socket, config)
	if err := secure.HandshakeContext(ctx); err != nil {
		_ = socket.Close()
		return nil, err
	}
	return secure, nil
}

func address(u *url.URL) string {
	port := "80"
	if u.Scheme == "https" {
		port = "443"
	}
	return net.JoinHostPort(u.Hostname(), cmp.Or(u.Port(), port))
}

// openTunnel asks the proxy for a connection to an address.
func (c *Client) openTunnel(ctx context.Context, socket net.Conn, to string) error {
	deadline, _ := ctx.Deadline()
	_ = socket.SetDeadline(deadline)
	request := Request{Method: http.MethodConnect, Target: to, Header: append(Header{{"Host", to}}, c.proxyCredentials()...)}
	if _, err := io.WriteString(socket, request.Head()); err != nil {
		return err
	}
	// The reply ends with its header, as the reply to a HEAD does.
	reply, _, err := readResponse(bufio.NewReader(socket), http.MethodHead, c.BodyLimit)
	if err == nil && reply.Status/100 != 2 {
		err = fmt.Errorf("it answered %d", reply.Status)
	}
	if err != nil {
		return fmt.Errorf("asking the proxy %s for a tunnel: %w", c.Proxy.Host, err)
	}
	return nil
}

// addressedToProxy returns a request as a proxy takes it: with the whole URL as its target. A
// request in a tunnel, or without a proxy, is returned as it is.
func (c *Client) addressedToProxy(request *Request) *Request {
	if request == nil || c.Proxy == nil || strings.HasPrefix(request.Origin, "https:") {
		return request
	}
	addressed := *request
	addressed.Target = request.Origin + request.Target
	addressed.Header = slices.Concat(request.Header, c.proxyCredentials())
	addressed.Next = c.addressedToProxy(request.Next)
	return &addressed
}

func (c *Client) proxyCredentials() Header {
	if c.Proxy.User == nil {
		return nil
	}
	password, _ := c.Proxy.User.Password()
	return Header{{"Proxy-Authorization", "Basic " + base64.StdEncoding.EncodeToString([]byte(c.Proxy.User.Username()+":"+password))}}
}
