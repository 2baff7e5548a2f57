package api

import (
	"cmp"
	"fmt"
	"net/url"
)

func (c *call) signIn() error {
	user, key := c.header("X-Auth-User"), c.header("X-Auth-Key")
	if user == "" || key == "" {
		return fmt.Errorf("%w: sign in with the X-Auth-User and X-Auth-Key headers", errBadRequest)
	}
	grant, err := c.Authority.SignIn(user, key)
	if err != nil {
		return err
	}
	storage := url.URL{
		Scheme: "http",
		Host:   cmp.Or(string(c.http.Host()), c.http.LocalAddr().String()),
		Path:   c.root + "/" + grant.Account,
	}
	c.set("X-Auth-Token", grant.Token)
	c.setNumber("X-Auth-Token-Expires", int64(grant.Lifetime.Seconds()))
	c.set("X-Storage-Url", storage.String())
	c.set("Cache-Control", "no-store")
	return c.finish(c.dialect.signedIn)
}

// authorize lets in only an owner of the account in the path.
func (c *call) authorize() error {
	token := c.http.Request.Header.Peek("X-Auth-Token")
	if len(token) == 0 {
		return errNoToken
	}
	who, err := c.Authority.Identify(token)
	if err != nil {
		return err
	}
	if !who.Owner || who.Account != c.path.Account {
		return fmt.Errorf("%w: %q does not own the account %q", errForbidden, who.Name, c.path.Account)
	}
	return nil
}
