package api

import (
	"errors"
	"strings"

	"github.com/pithos-api/pithos/reference/internal/store"
)

// errNotPublic says nothing of the object, whose name is hidden too.
var errNotPublic = errors.New("no public object has this URL")

func (c *call) publicURL(id string) string {
	root := c.publicRoot()
	return c.origin() + root[:strings.LastIndex(root, "/")] + "/public/" + id
}

func (c *call) headPublic() error { return c.servePublic((*call).headObject) }
func (c *call) getPublic() error  { return c.servePublic((*call).getData) }

func (c *call) servePublic(serve func(*call) error) (err error) {
	_, id, _ := strings.Cut(c.rawPath(), "/public/")
	query, disposition := c.http.QueryArgs(), c.param(dispositionType)
	query.Reset() // no other parameter is heeded
	query.Set(dispositionType, disposition)

	c.caller.viaPublicURL = true
	err = c.enforce(func(v store.View) (err error) {
		c.path, err = v.Published(id) // an ID is never given to another object
		return err
	})
	if err == nil {
		err = serve(c)
	}
	c.path = store.Path{}
	if isMissing(err) || errors.Is(err, store.ErrDenied) || errors.Is(err, store.ErrBadLink) || errors.Is(err, store.ErrBadSegment) {
		return errNotPublic
	}
	return err
}

// permitPublic keeps a writer from planting a manifest or a symlink that would
// publish the owner's other objects.
func permitPublic(v store.View, p store.Path) error {
	grant, err := v.Grant(p)
	if err == nil && !grant.Public {
		return store.ErrDenied
	}
	return err
}
