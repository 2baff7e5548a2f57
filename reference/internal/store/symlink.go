package store

import (
	"cmp"
	"context"
	"fmt"
	"strings"
)

// MaxLinks is how many symlinks in a row a read follows.
const MaxLinks = 2

// Link is the target of a symlink. An empty Account means the symlink's own.
type Link struct {
	Path

	// A static link holds only while its target has this ETag. The size, and the
	// ETag of a static large object, are kept for listings.
	ETag       string
	Size       int64
	StaticETag string
}

// IsLink reports whether the object is a symlink.
func (o Object) IsLink() bool { return o.Link.Object != "" }

// From returns the target of a symlink in the given account.
func (l Link) From(account string) Path {
	return Path{cmp.Or(l.Account, account), l.Container, l.Object}
}

// TargetError is a failure at the far end of a symlink.
type TargetError struct {
	At  Path
	Err error
}

func (e *TargetError) Error() string { return e.Err.Error() }
func (e *TargetError) Unwrap() error { return e.Err }

// PutLink stores a symlink. The target of a static one must exist and match; it
// gives its type if details has none.
func (s *Store) PutLink(ctx context.Context, p Path, link Link, details PutOptions, permit Permit) (Object, error) {
	if link.ETag != "" {
		r := resolver{store: s}
		target, err := r.target(ctx, link, p.Account, ReadOptions{Permit: permit})
		for hops := 1; err == nil && target.Link.ETag != ""; hops++ {
			if hops > MaxLinks {
				return Object{}, errLoop
			}
			target, err = r.target(ctx, target.Link, target.At.Account, ReadOptions{Permit: permit})
		}
		if gone(err) {
			err = &TargetError{link.From(p.Account), fmt.Errorf("%w: its target does not exist", ErrBadLink)}
		}
		if err != nil {
			return Object{}, err
		}
		link.Size, link.StaticETag = target.ListedSize(), target.Static.ETag
		details.ContentType = cmp.Or(details.ContentType, target.ContentType)
	}
	return s.put(ctx, p, strings.NewReader(""), details, Object{Link: link})
}

var errLoop = fmt.Errorf("%w: there are more than %d in a row", ErrBadLink, MaxLinks)

func (r *resolver) follow(ctx context.Context, p Path, reading ReadOptions) (found Resolved, err error) {
	found.At = p
	found.Object, err = r.object(ctx, p, reading)
	for hops := 0; err == nil && reading.FollowLinks && found.IsLink(); hops++ {
		if hops == MaxLinks {
			return Resolved{}, errLoop
		}
		found, err = r.target(ctx, found.Link, found.At.Account, reading)
	}
	return found, err
}

// target takes one step along a link in the given account.
func (r *resolver) target(ctx context.Context, link Link, account string, reading ReadOptions) (Resolved, error) {
	at := link.From(account)
	reading.MD5, reading.Version = reading.MD5 || link.ETag != "", 0
	object, err := r.object(ctx, at, reading)
	if err != nil {
		return Resolved{}, &TargetError{at, err}
	}
	if etag := cmp.Or(object.Link.ETag, object.ETag); link.ETag != "" && link.ETag != etag {
		return Resolved{}, &TargetError{at, fmt.Errorf("%w: its target has the ETag %q, not %q", ErrBadLink, etag, link.ETag)}
	}
	return Resolved{Object: object, At: at}, nil
}
