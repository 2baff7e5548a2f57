package control

import (
	"bytes"
	"cmp"
	"fmt"
	"net/http"
	"strings"
	"unicode"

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

// postSeed looks at every item before it stores any.
func (p *Panel) postSeed(r *http.Request) error {
	items, err := decode[[]seedItem](r)
	for i := 0; err == nil && i < len(items); i++ {
		if err = items[i].validate(p.Seeder.Account); err != nil {
			return fmt.Errorf("item %d: %w", i, err)
		}
	}
	for i := 0; err == nil && i < len(items); i++ {
		item, seeder := items[i], p.Seeder
		seeder.Account = cmp.Or(item.Account, seeder.Account)
		if err = seeder.Container(r.Context(), item.Container); err == nil && item.Object != "" {
			err = seeder.Object(r.Context(), item.Container, item.Object, item.ContentType, bytes.NewReader(append(item.Base64, item.Text...)))
		}
	}
	return err
}
