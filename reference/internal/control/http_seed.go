package control

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"net/http"
	"strings"
	"unicode"

	"github.com/pithos-api/pithos/reference/internal/jsonlist"
	"github.com/pithos-api/pithos/reference/internal/store"
)

type seedItem struct {
	Account     string `json:"account"`
	Container   string `json:"container"`
	Object      string `json:"object"`
	ContentType string `json:"content_type"`
	Text        string `json:"text"`
	Base64      []byte `json:"base64"`
}

func (i seedItem) validate(account string) error {
	hasData := i.Text != "" || len(i.Base64) > 0
	if i.Container == "" || i.Object == "" && hasData || i.Text != "" && len(i.Base64) > 0 {
		return fmt.Errorf("%w item: it needs a container and, for text or base64 but not both, an object", errInvalid)
	}
	if strings.ContainsFunc(i.ContentType, unicode.IsControl) || len(i.ContentType) > 8192 {
		return fmt.Errorf("%w item: no header can hold its content_type", errInvalid)
	}
	return store.Path{Account: cmp.Or(i.Account, account), Container: i.Container, Object: i.Object}.Validate()
}

// postSeed validates every item before it stores any. It decodes the body twice instead of keeping
// the items, which could take many times the body's size in memory.
func (p *Panel) postSeed(r *http.Request) error {
	body, err := io.ReadAll(r.Body) // The site has bounded it.
	if err != nil {
		return err
	}
	index := 0
	err = jsonlist.Decode(jsonlist.LimitStrings(bytes.NewReader(body), "text", "base64"), func(item seedItem) error {
		if err := item.validate(p.Seeder.Account); err != nil {
			return fmt.Errorf("item %d: %w", index, err)
		}
		index++
		return nil
	})
	if syntax, ok := errors.AsType[jsonlist.Error](err); ok {
		return fmt.Errorf("%w body: %w", errInvalid, syntax)
	} else if err != nil {
		return err
	}
	return jsonlist.Decode(bytes.NewReader(body), func(item seedItem) error { return p.storeItem(r.Context(), item) })
}

func (p *Panel) storeItem(ctx context.Context, item seedItem) error {
	seeder := p.Seeder
	seeder.Account = cmp.Or(p.Authority.Resolve(item.Account), seeder.Account)
	if err := seeder.Container(ctx, item.Container); err != nil || item.Object == "" {
		return err
	}
	return seeder.Object(ctx, item.Container, item.Object, item.ContentType, bytes.NewReader(append(item.Base64, item.Text...)))
}
