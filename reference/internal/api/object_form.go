package api

import (
	"cmp"
	"fmt"

	"github.com/pithos-api/pithos/reference/internal/store"
)

// postObjectForm stores a browser's upload. Of the request, it heeds only the file.
func (c *call) postObjectForm() error {
	const field = "X-Object-Data"
	body, err := c.body()
	if err != nil {
		return err
	}
	parts := newFormParts(body, c.formBoundary())
	for {
		part, err := parts.next()
		if err != nil {
			return err
		}
		if part == nil {
			return fmt.Errorf("%w: the form has no field named %s", errBadRequest, field)
		}
		if part.FormName() != field {
			continue
		}
		details := store.PutOptions{WriteOptions: c.termsIn(c.path.Account)}
		details.ContentType = cmp.Or(part.Header.Get("Content-Type"), octets)
		if err := requireHeader("Content-Type", details.ContentType); err != nil {
			return err
		}
		return c.created(c.Store.Put(c.ctx, c.path, &decodedReader{part, errBadForm}, details))
	}
}
