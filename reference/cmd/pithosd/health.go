package main

import (
	"crypto/tls"
	"fmt"
	"net"
	"net/http"
	"time"
)

const healthTimeout = 3 * time.Second

// healthCommand shares its flags' names, and so their variables, with serveCommand.
type healthCommand struct {
	Listen  string `default:"127.0.0.1:8080" help:"The address on which the server listens."`
	TLSCert string `name:"tls-cert" placeholder:"FILE" help:"The server's certificate, if it speaks HTTPS."`
}

func (c *healthCommand) Run() error {
	if err := requirePort(c.Listen); err != nil {
		return err
	}
	client := http.Client{
		Timeout:       healthTimeout,
		CheckRedirect: func(*http.Request, []*http.Request) error { return http.ErrUseLastResponse },
		// This transport ignores http_proxy, which a container may inherit.
		Transport: &http.Transport{TLSClientConfig: &tls.Config{
			InsecureSkipVerify: true, //nolint:gosec // The certificate names the public host, not this address, and no secret is sent.
		}},
	}
	url := originOf(c.Listen, c.TLSCert != "") + "/healthcheck"
	response, err := client.Get(url)
	if err != nil {
		return err
	}
	if err := response.Body.Close(); err != nil {
		return err
	}
	if response.StatusCode != http.StatusOK {
		return fmt.Errorf("%s answered %d", url, response.StatusCode)
	}
	_, err = fmt.Println("OK")
	return err
}

// requirePort refuses a --listen that does not tell where a running server is.
func requirePort(address string) error {
	if _, port, err := net.SplitHostPort(address); err != nil || port == "" || port == "0" {
		return fmt.Errorf("--listen is %q, and must be the HOST:PORT that the server printed", address)
	}
	return nil
}
