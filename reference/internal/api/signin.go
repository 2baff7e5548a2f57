package api

import (
	"cmp"

	"github.com/valyala/fasthttp"

	"github.com/pithos-api/pithos/reference/internal/store"
)

func (c *call) getTop() error {
	if c.dialect.sharing && c.token() != "" {
		return c.listAccounts()
	}
	return c.signIn()
}

func (c *call) signIn() error {
	user, key := cmp.Or(c.header("X-Auth-User"), c.header("X-Storage-User")), cmp.Or(c.header("X-Auth-Key"), c.header("X-Storage-Pass"))
	if user == "" || key == "" {
		return errNoCredentials
	}
	grant, err := c.Authority.SignIn(user, key)
	if err != nil {
		return err
	}
	c.set("X-Auth-Token", grant.Token)
	c.set("X-Storage-Token", grant.Token)
	c.setNumber("X-Auth-Token-Expires", int64(grant.Lifetime.Seconds()))
	c.set("X-Storage-Url", c.urlOf(store.Path{Account: grant.Account}))
	c.set("Cache-Control", "no-store")
	return c.finish(c.dialect.signedIn)
}

// signInAsSwift answers 200 in every dialect, since gophercloud takes nothing else.
func (c *call) signInAsSwift() error {
	if err := c.signIn(); err != nil {
		return err
	}
	return c.finish(fasthttp.StatusOK)
}

// challenge is the WWW-Authenticate of a 401.
func (c *call) challenge() string {
	if c.dialect.swiftHeaders {
		return `Swift realm="` + escapePath(cmp.Or(c.path.Account, "unknown")) + `"`
	}
	return `Token realm="pithos"`
}
