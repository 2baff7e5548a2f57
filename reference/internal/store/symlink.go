package store

import (
	"cmp"
	"context"
	"fmt"
	"strings"
)

// MaxLinks is how many symlinks in a row a read follows.
const MaxLinks = 2

// Link is the target of a symlink. An empty Account means the symlink's account.
type Link struct {
	Path

	// ETag is set for a static link, which is valid only while its target has this ETag. Size and
	// StaticETag (the target's ETag as a static large object) are kept for listings.
	ETag       string
	Size       int64
	StaticETag string
}

// IsLink reports whether the object is a symlink.
func (o Object) IsLink() bool { return o.Link.Object != "" }

// Target returns the target of a symlink in the given account.
func (l Link) Target(account string) Path {
	return Path{cmp.Or(l.Account, account), l.Container, l.Object}
}

// TargetError is an error in reading the target of a symlink.
type TargetError struct {
	At  Path
	Err error
}

func (e *TargetError) Error() string { return e.Err.Error() }
func (e *TargetError) Unwrap() error { return e.Err }

// PutLink stores a symlink. A static link's target must exist and have the link's ETag, and
// supplies the content type if opts has none.
func (s *Store) PutLink(ctx context.Context, p Path, link Link, opts PutOptions, permit Permit) (Object, error) {
	if link.ETag != "" {
		r := resolver{store: s}
		target, err := r.target(ctx, link, p.Account, ReadOptions{Permit: permit})
		for hops := 1; err == nil && target.Link.ETag != ""; hops++ {
			if hops > MaxLinks {
				return Object{}, ErrLinkLoop
			}
			target, err = r.target(ctx, target.Link, target.At.Account, ReadOptions{Permit: permit})
		}
		if isNotFound(err) {
			err = &TargetError{link.Target(p.Account), ErrNoTarget}
		}
		if err != nil {
			return Object{}, err
		}
		link.Size, link.StaticETag = target.ListedSize(), target.Static.ETag
		opts.ContentType = cmp.Or(opts.ContentType, target.ContentType)
	}
	return s.put(ctx, p, strings.NewReader(""), opts, Object{Link: link})
}

// The kinds of [ErrBadLink].
var (
	ErrLinkLoop = fmt.Errorf("%w: there are more than %d in a row", ErrBadLink, MaxLinks)
	ErrNoTarget = fmt.Errorf("%w: its target does not exist", ErrBadLink)
)

// StaleLinkError is the [ErrBadLink] of a static link whose target has another ETag.
type StaleLinkError struct {
	Wanted, Found string

	// TargetIsLink says that Found is the ETag that a second static link names.
	TargetIsLink bool
}

func (e StaleLinkError) Error() string {
	return fmt.Sprintf("%s: its target has the ETag %q, not %q", ErrBadLink, e.Found, e.Wanted)
}

func (StaleLinkError) Unwrap() error { return ErrBadLink }

func (r *resolver) follow(ctx context.Context, p Path, opts ReadOptions) (found Resolved, err error) {
	found.At = p
	found.Object, err = r.object(ctx, p, opts)
	for hops := 0; err == nil && opts.FollowLinks && found.IsLink(); hops++ {
		if hops == MaxLinks {
			return Resolved{}, ErrLinkLoop
		}
		found, err = r.target(ctx, found.Link, found.At.Account, opts)
	}
	return found, err
}

// target reads the immediate target of a symlink that is in the given account.
func (r *resolver) target(ctx context.Context, link Link, account string, opts ReadOptions) (Resolved, error) {
	at := link.Target(account)
	opts.MD5, opts.Selection = opts.MD5 || link.ETag != "", Selection{OpenExpired: opts.OpenExpired}
	object, err := r.object(ctx, at, opts)
	if err != nil {
		return Resolved{}, &TargetError{at, err}
	}
	if etag := cmp.Or(object.Link.ETag, object.ETag); link.ETag != "" && link.ETag != etag {
		return Resolved{}, &TargetError{at, StaleLinkError{link.ETag, etag, object.Link.ETag != ""}}
	}
	return Resolved{Object: object, At: at, Linked: true}, nil
}
