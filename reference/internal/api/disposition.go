package api

import (
	"path"
	"strings"

	"github.com/pithos-api/pithos/reference/internal/store"
)

const dispositionType = "disposition-type"

func disposition(kind, filename string) string {
	if filename == "" {
		return kind
	}
	escaped := escapePath(filename)
	return kind + `; filename="` + strings.ReplaceAll(escaped, "%20", " ") + `"; filename*=UTF-8''` + escaped
}

// enforceDisposition also takes the guide's own spelling of attachment.
func (c *call) enforceDisposition(o store.Resolved) {
	switch kind := c.param(dispositionType); kind {
	case "inline", "attachment", "attachement":
		c.set("Content-Disposition", disposition(strings.Replace(kind, "chem", "chm", 1), path.Base(o.Name)))
	}
}
