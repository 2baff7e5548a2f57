package target

import (
	"crypto/tls"
	"crypto/x509"
	"errors"
	"fmt"
	"net/url"

	"github.com/pithos-api/pithos/conformance/internal/wire"
)

// newClient returns a client with the run's certificates and proxy.
func newClient(config Config) (*wire.Client, error) {
	secure := &tls.Config{InsecureSkipVerify: config.Insecure, ClientSessionCache: tls.NewLRUClientSessionCache(0)} //nolint:gosec // The user asked for it.
	if len(config.Trusted.Content) > 0 {
		secure.RootCAs, _ = x509.SystemCertPool()
		if secure.RootCAs == nil {
			secure.RootCAs = x509.NewCertPool()
		}
		if !secure.RootCAs.AppendCertsFromPEM(config.Trusted.Content) {
			return nil, errors.New("the CA file holds no certificate in PEM form")
		}
	}
	if len(config.ClientCert.Content) > 0 {
		pair, err := tls.X509KeyPair(config.ClientCert.Content, config.ClientKey.Content)
		if err != nil {
			return nil, fmt.Errorf("the client certificate %s, with the key in %s: %w", config.ClientCert.Path, config.ClientKey.Path, err)
		}
		secure.Certificates = []tls.Certificate{pair}
	}

	client := &wire.Client{Timeout: config.Timeout, BodyLimit: replyLimit, TLS: secure}
	if config.Proxy != "" {
		proxy, err := url.Parse(config.Proxy)
		if err != nil || proxy.Scheme != "http" || proxy.Host == "" {
			return nil, errors.New("the proxy must have the form http://[user:password@]host[:port]")
		}
		client.Proxy = proxy
	}
	return client, nil
}
