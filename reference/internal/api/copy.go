package api

import (
	"context"
	"fmt"
	"net/url"
	"strings"

	"github.com/pithos-api/pithos/reference/internal/store"
)

// transfer is the store's Copy or Move.
type transfer func(ctx context.Context, from, to store.Path, details store.Details) (store.Object, error)

func (c *call) copyObject() error { return c.sendToDestination(c.Store.Copy) }
func (c *call) moveObject() error { return c.sendToDestination(c.Store.Move) }

func (c *call) sendToDestination(do transfer) error {
	to, err := c.objectIn("Destination")
	if err != nil {
		return err
	}
	return c.transfer(do, c.path, to)
}

func (c *call) putFromSource() error {
	header, do := "X-Copy-From", c.Store.Copy
	if c.sent("X-Move-From") {
		if c.sent(header) {
			return fmt.Errorf("%w: send X-Copy-From or X-Move-From, not both", errBadRequest)
		}
		header, do = "X-Move-From", c.Store.Move
	}
	from, err := c.objectIn(header)
	if err != nil {
		return err
	}
	return c.transfer(do, from, c.path)
}

func (c *call) transfer(do transfer, from, to store.Path) error {
	if c.sendsData() {
		return fmt.Errorf("%w: a copy or a move takes no body", errBadRequest)
	}
	details, err := c.details()
	if err != nil {
		return err
	}
	return c.created(do(c.ctx, from, to, details))
}

// objectIn reads "[/]container/object" from a header, as a path in this account.
func (c *call) objectIn(header string) (store.Path, error) {
	value := c.header(header)
	// Decoded before it is split, since some clients escape every slash.
	decoded, err := url.PathUnescape(value)
	if err != nil {
		return store.Path{}, fmt.Errorf("%w: %s: %w", errBadRequest, header, err)
	}
	container, object, _ := strings.Cut(strings.TrimPrefix(decoded, "/"), "/")
	if container == "" || object == "" {
		return store.Path{}, fmt.Errorf("%w: %s is %q, and must be /<container>/<object>", errBadRequest, header, value)
	}
	p := store.Path{Account: c.path.Account, Container: container, Object: object}
	return p, p.Validate()
}
