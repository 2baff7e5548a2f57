// Package dlo sets and shows X-Object-Manifest, which makes an object a dynamic
// large object: the store reads it as all the objects under a prefix, joined.
package dlo

import (
	"strings"

	"github.com/pithos-api/pithos/reference/internal/api"
	"github.com/pithos-api/pithos/reference/internal/store"
)

const header = "X-Object-Manifest"

// Options choose how a bad manifest is treated.
type Options struct {
	// Strict refuses to store a manifest that is not "container/prefix", and to read
	// one whose container is missing. Otherwise such an object reads as empty.
	Strict bool

	// OwnTime gives a manifest its own Last-Modified, even if its segments have changed since.
	OwnTime bool
}

// New returns the extension.
func New(opts Options) api.Extension {
	e := api.Extension{
		ReadDescription: opts.readDescription,
		DescribeObject:  func(r *api.Request, object *store.Resolved) { r.SetIfAny(header, object.Manifest) },
		Info:            api.Info("dlo", struct{}{}),
	}
	if opts.Strict {
		e.ReadObject = func(_ *api.Request, read *store.ReadOptions, _ bool) {
			read.RequireSegmentContainer, read.ManifestsOwnTime = true, opts.OwnTime
		}
	}
	return e
}

func (o Options) readDescription(r *api.Request, w *api.Write) (err error) {
	w.Manifest, err = r.SingleHeader(header)
	if w.Manifest == "" {
		w.SentEmpty.Manifest = r.Sent(header)
		return err
	}
	if err := api.CheckText(header, w.Manifest); err != nil || !o.Strict {
		return err
	}
	container, prefix, _ := strings.Cut(w.Manifest, "/")
	if container == "" || prefix == "" || prefix[0] == '/' || strings.ContainsAny(w.Manifest, "?&") {
		return api.Saying(api.BadRequest("%s must be <container>/<prefix>, percent-encoded", header), "%s must be in the format container/prefix", header)
	}
	return nil
}
