// Package archive sets and shows a container's archive container, in which the store
// keeps the objects that writes replace. Swift calls this versioned writes.
package archive

import (
	"cmp"
	"strings"

	"github.com/pithos-api/pithos/reference/internal/api"
	"github.com/pithos-api/pithos/reference/internal/store"
)

const (
	versionsLocation = "X-Versions-Location"
	historyLocation  = "X-History-Location"
)

// Options choose the modes of archiving.
type Options struct {
	// History honours X-History-Location, beside X-Versions-Location.
	History bool
}

// New returns the extension.
func New(opts Options) api.Extension {
	flags := []string{strings.ToLower(versionsLocation)}
	if opts.History {
		flags = append(flags, strings.ToLower(historyLocation))
	}
	return api.Extension{
		EditContainer: opts.editContainer, DescribeContainer: describeContainer,
		Info: api.Info("versioned_writes", struct {
			Flags []string `json:"allowed_flags"`
		}{flags}),
	}
}

func (o Options) editContainer(r *api.Request, settings *store.ContainerSettings, _ bool) error {
	versions, versionsChanged := setting(r, versionsLocation)
	history, historyChanged := setting(r, historyLocation)
	if !o.History {
		history, historyChanged = "", false
	}
	header := versionsLocation
	switch {
	case !versionsChanged && !historyChanged:
		return nil
	case versions != "" && history != "":
		return api.SayingPlainly(api.BadRequest("send %s or %s, not both", versionsLocation, historyLocation),
			"Only one of x-versions-location or x-history-location may be specified")
	case history != "":
		header = historyLocation
	}
	settings.Archiving = store.Archiving{Archive: cmp.Or(history, versions), History: history != ""}
	_, err := r.NameIn(header)
	return err
}

// setting is like [api.Request.Setting], but an X-Remove header needs a value to end versioning.
func setting(r *api.Request, header string) (value string, changed bool) {
	return r.Header(header), r.Sent(header) || r.Header("X-Remove-"+strings.TrimPrefix(header, "X-")) != ""
}

func describeContainer(r *api.Request, container *store.ContainerSummary) {
	if container.History {
		r.Set(historyLocation, container.Archive)
	} else {
		r.SetIfAny(versionsLocation, container.Archive)
	}
}
