package api

import (
	"cmp"
	"strings"

	"github.com/pithos-api/pithos/reference/internal/store"
)

// Write is what a request's headers say about the object that it writes.
type Write struct {
	store.PutOptions

	// SentEmpty are the attributes whose headers were sent without a value.
	SentEmpty store.Removals

	// ReplacesExpiry has a POST set the object's expiry even if Expires is zero.
	ReplacesExpiry bool
}

// ReadWrite reads the headers of a write to the object at p.
func (r *Request) ReadWrite(p store.Path) (*Write, error) {
	w, err := r.ReadDescription()
	if err != nil {
		return nil, err
	}
	w.WriteOptions, w.ETag = r.WriteOptions(p.Account), strings.Trim(r.Header("ETag"), `"`)
	if !r.dialect.ExactETags {
		w.ETag = strings.ToLower(w.ETag)
	}
	w.Condition, err = r.writeCondition()
	if err != nil {
		return nil, err
	}
	if err := runHooks(r.dialect.readWrite, r, w); err != nil {
		return nil, err
	}
	w.Access, err = r.Caller.RequireAccessEdit(p.Account, w.Access)
	return w, err
}

// WriteOptions returns the caller's identity and restrictions for a write in an account.
func (r *Request) WriteOptions(account string) store.WriteOptions {
	opts := r.Caller.WriteOptions(account)
	for _, adjust := range r.dialect.adjustWrite {
		adjust(r, &opts)
	}
	return opts
}

// ReadDescription reads only the headers that describe an object.
func (r *Request) ReadDescription() (_ *Write, err error) {
	w := &Write{}
	w.ContentType, w.Encoding, w.Disposition = r.Header("Content-Type"), r.Text("Content-Encoding"), r.Text("Content-Disposition")
	err = cmp.Or(SayingPlainly(CheckText("Content-Type", w.ContentType), "Invalid Content-Type"),
		CheckText("Content-Encoding", w.Encoding), CheckText("Content-Disposition", w.Disposition))
	if err != nil {
		return nil, err
	}
	if IsTrue(r.Header("X-Detect-Content-Type")) {
		w.ContentType = r.GuessType(r.Path.Object)
	}
	for _, name := range r.dialect.StoredHeaders {
		if value := r.Header(name); value != "" {
			w.Headers.Set(name, value)
		}
	}
	if err := runHooks(r.dialect.readDescription, r, w); err != nil {
		return nil, err
	}
	w.Meta, err = r.Metadata(ObjectMeta)
	if err != nil {
		return nil, err
	}
	w.SentEmpty.Encoding = w.Encoding == "" && r.Sent("Content-Encoding")
	w.SentEmpty.Disposition = w.Disposition == "" && r.Sent("Content-Disposition")
	for _, f := range w.Meta {
		if f.Value == "" {
			w.SentEmpty.Meta = append(w.SentEmpty.Meta, f.Key)
		}
	}
	return w, r.CheckMetadata(ObjectMeta, w.Meta)
}

// describesNothing reports whether the request has no header that describes the object, its type aside.
func (w *Write) describesNothing() bool {
	emptied := w.SentEmpty.Encoding || w.SentEmpty.Disposition || w.SentEmpty.Manifest
	return w.IsZero() && w.Expires == 0 && !emptied && !w.ReplacesExpiry
}

// DescriptionEdit returns what a POST does to an object's description.
func (r *Request) DescriptionEdit(w *Write) func(*store.Description) error {
	return func(d *store.Description) error {
		old := *d
		*d = w.Description
		if r.dialect.MetadataPost == MergeButReplaceObjects {
			d.ContentType = cmp.Or(w.ContentType, old.ContentType)
			return nil
		}
		if !w.ReplacesExpiry {
			d.Expires = cmp.Or(w.Expires, old.Expires)
		}
		if r.dialect.MetadataPost == Merge {
			r.keepStoredHeaders(d, old, w)
			return nil
		}
		d.ContentType, d.Headers = old.ContentType, old.Headers
		if !r.mergesByUpdate() {
			return nil
		}
		d.Attributes = old.Merged(w.Attributes, w.SentEmpty)
		if len(w.Meta) == 0 {
			return nil
		}
		return r.checkMetadataTotal(d.Meta)
	}
}

// keepStoredHeaders gives d the headers of old that the POST does not mention. A header sent empty is removed.
func (r *Request) keepStoredHeaders(d *store.Description, old store.Description, w *Write) {
	d.ContentType = cmp.Or(w.ContentType, old.ContentType)
	if !w.SentEmpty.Encoding {
		d.Encoding = cmp.Or(w.Encoding, old.Encoding)
	}
	if !w.SentEmpty.Disposition {
		d.Disposition = cmp.Or(w.Disposition, old.Disposition)
	}
	d.Headers = old.Headers.Merged(w.Headers)
	for _, name := range r.dialect.StoredHeaders {
		if r.Sent(name) && r.Header(name) == "" {
			d.Headers.Delete(name)
		}
	}
}
