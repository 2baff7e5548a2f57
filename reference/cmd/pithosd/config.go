package main

import (
	"fmt"
	"slices"
	"strings"

	"github.com/pithos-api/pithos/reference/internal/api"
	"github.com/pithos-api/pithos/reference/internal/auth"
	"github.com/pithos-api/pithos/reference/internal/clientconfig"
	"github.com/pithos-api/pithos/reference/internal/dialect"
)

// configCommand shares its flags' names, and so their variables, with serveCommand.
type configCommand struct {
	File string `arg:"" enum:"openrc,clouds.yaml,kamakirc" help:"openrc, clouds.yaml or kamakirc."`

	User                  string `env:"-" placeholder:"ACCOUNT:USER" help:"Whose file it is (default: the first user's, and every user's in a clouds.yaml)."`
	ApplicationCredential bool   `env:"-" help:"Give the user's application credential in place of the name and the key."`

	Listen    string `default:"127.0.0.1:8080" help:"The address on which the server listens."`
	TLSCert   string `name:"tls-cert" placeholder:"FILE" help:"The server's certificate, if it speaks HTTPS."`
	PublicURL string `placeholder:"URL" help:"Where clients find the server, in place of those two."`
	Profile   string `default:"pithos" predictor:"profile" help:"The server's profile."`
	Users     string `placeholder:"FILE" help:"The server's users file."`
}

func (c *configCommand) Run() error {
	server, err := c.server()
	if err != nil {
		return err
	}
	users, err := auth.LoadUsers(c.Users)
	if err != nil {
		return err
	}
	if c.User != "" {
		users = slices.DeleteFunc(users, func(user auth.User) bool { return user.Name != c.User })
	}
	if len(users) == 0 {
		return fmt.Errorf("there is no user %q: give the whole name, such as test:tester, and the server's --users", c.User)
	}
	text := server.OpenRC(users[0])
	switch c.File {
	case "clouds.yaml":
		text = server.CloudsYAML(users...)
	case "kamakirc":
		text = server.KamakiRC(users[0])
	}
	_, err = fmt.Print(text)
	return err
}

func (c *configCommand) server() (clientconfig.Server, error) {
	if _, err := dialect.New(dialect.Options{Profile: c.Profile}); err != nil {
		return clientconfig.Server{}, err
	}
	server := clientconfig.Server{Paths: dialect.ClientPaths(c.Profile), ApplicationCredentials: c.ApplicationCredential}
	if c.PublicURL != "" {
		public, err := api.ParsePublicURL(c.PublicURL)
		if err != nil {
			return server, err
		}
		server.URL = strings.TrimSuffix(public.String(), "/")
		return server, nil
	}
	if err := requirePort(c.Listen); err != nil {
		return server, err
	}
	server.URL = originOf(c.Listen, c.TLSCert != "")
	return server, nil
}
