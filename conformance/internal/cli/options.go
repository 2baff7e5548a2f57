package cli

import (
	"cmp"
	"errors"
	"time"

	"github.com/alecthomas/kong"

	"github.com/pithos-api/pithos/spec"
)

// Options has the fields of conformance.Options, which documents them.
type Options struct {
	URL                   string
	User, Key             string
	Token                 string
	User2, Key2           string
	Cloud, Cloud2         string
	AdminUser, AdminKey   string
	CloudAdmin            string
	Proxy                 string
	CACert                string
	ClientCert, ClientKey string
	Insecure              bool
	Profile               *spec.Profile
	Only, Skip            []string
	Require, Assume       []string
	Baseline              string
	Strict, FailFast      bool
	Timeout, Settle       time.Duration
	Rate                  float64
	RetryBudget           time.Duration
	IdleTimeout           time.Duration
	FillTime              time.Duration
	Seed, Sequences       int
	Explore               time.Duration
	Keep                  bool
}

// command returns the `run` command that the options stand for.
func (o Options) command() (*runCommand, error) {
	if o.URL == "" && o.Cloud == "" {
		return nil, errors.New("the options need a URL or a Cloud")
	}
	// Parsing fills in the flags' defaults.
	c := &runCommand{}
	parser, err := kong.New(c, helpVariables())
	if err != nil {
		return nil, err
	}
	if _, err := parser.Parse([]string{"--url=" + o.URL}); err != nil {
		return nil, err
	}
	c.User, c.Key, c.Token, c.User2, c.Key2 = o.User, o.Key, o.Token, o.User2, o.Key2
	c.Cloud, c.Cloud2, c.Proxy, c.Rate, c.RetryBudget = o.Cloud, o.Cloud2, o.Proxy, o.Rate, cmp.Or(o.RetryBudget, c.RetryBudget)
	c.AdminUser, c.AdminKey, c.CloudAdmin = o.AdminUser, o.AdminKey, o.CloudAdmin
	c.CACert, c.ClientCert, c.ClientKey, c.Insecure = o.CACert, o.ClientCert, o.ClientKey, o.Insecure
	c.loaded, c.Only, c.Skip, c.Require, c.Assume = o.Profile, o.Only, o.Skip, o.Require, o.Assume
	c.Baseline, c.Strict, c.FailFast, c.Keep = o.Baseline, o.Strict, o.FailFast, o.Keep
	c.Settle, c.IdleTimeout, c.Explore = o.Settle, o.IdleTimeout, o.Explore
	c.Timeout, c.FillTime = cmp.Or(o.Timeout, c.Timeout), cmp.Or(o.FillTime, c.FillTime)
	c.Seed, c.Sequences = cmp.Or(o.Seed, c.Seed), cmp.Or(o.Sequences, c.Sequences)
	return c, nil
}
