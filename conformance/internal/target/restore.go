package target

import (
	"cmp"
	"errors"
	"fmt"
	"net/http"
	"slices"
	"strings"

	"github.com/pithos-api/pithos/conformance/internal/wire"
)

// undoPost is one of the POSTs that carry out an [undoPlan].
type undoPost struct {
	kept, removals wire.Header

	// replaces makes the POST replace the metadata. It leaves out ?update, which asks Pithos 0.16
	// to merge.
	replaces bool
}

func (u undoPost) option() Option {
	if u.replaces {
		return All(fields(u.kept), fields(u.removals))
	}
	return All(RawQuery("update"), fields(u.kept), fields(u.removals))
}

func fields(header wire.Header) Option {
	return func(r *request) { r.Header = append(r.Header, header...) }
}

// removal returns the header line that removes the named header from the account.
type removal func(name string) wire.Field

func byEmptyValue(name string) wire.Field { return wire.Field{Name: name} }

func byRemoveHeader(name string) wire.Field {
	return wire.Field{Name: "X-Remove-" + name[len("X-"):], Value: "x"}
}

// posts returns requests that carry out the plan whether the server merges or replaces metadata. A
// server that merges removes the keys that are sent empty. A server that replaces may store those
// empty keys, so a POST of nothing but the owner's metadata follows.
func (p undoPlan) posts(remove removal) (posts []undoPost) {
	for _, batch := range p.added {
		post := undoPost{kept: p.metadata}
		if slices.ContainsFunc(batch, isGroup) {
			post.kept = slices.Concat(p.metadata, p.groups)
		}
		for _, name := range batch {
			if !post.kept.Has(name) {
				post.removals = append(post.removals, remove(name))
			}
		}
		posts = append(posts, post)
	}
	if !p.partial {
		posts = append(posts, undoPost{kept: p.metadata, replaces: true})
	}
	if len(p.groups) > 0 { // A faulty server may have dropped the groups with the metadata.
		posts = append(posts, undoPost{kept: slices.Concat(p.metadata, p.groups)})
	}
	return posts
}

// send sends the POST, and splits it in two if it is over the server's limits. If even the removal
// of a single key is too large, nothing needs removing: the request that set the key was larger
// still, so it was refused too.
func (u undoPost) send(account Resource, retry *retrier) error {
	reply := account.sendRetrying(retry, http.MethodPost, Unspecified(), u.option())
	overLimits := reply.Err == nil &&
		slices.Contains([]int{http.StatusBadRequest, http.StatusRequestEntityTooLarge, http.StatusRequestHeaderFieldsTooLarge}, reply.Status)
	half := len(u.removals) / 2
	switch {
	case reply.Succeeded() || overLimits && len(u.removals) == 1:
		return nil
	case overLimits && half > 0:
		first, second := u, u
		first.removals, second.removals = u.removals[:half], u.removals[half:]
		return cmp.Or(first.send(account, retry), second.send(account, retry))
	}
	return errors.New(reply.Summary())
}

// sendAll sends every POST, even after one fails, and returns the first error.
func sendAll(posts []undoPost, account Resource, retry *retrier) (err error) {
	for _, post := range posts {
		err = cmp.Or(err, post.send(account, retry))
	}
	return err
}

// restore carries out the plan, and only then reads the account, to confirm the result
// and to find keys that the server has renamed. accepted says that the server took
// every POST of the plan, so that sending them again later would not help.
func (p undoPlan) restore(account Resource, writes, reads *retrier) (accepted bool, _ error) {
	sendErr := sendAll(p.posts(byEmptyValue), account, writes)
	accepted = sendErr == nil
	for untried := []removal{byEmptyValue, byRemoveHeader}; ; untried = untried[1:] {
		head := account.sendRetrying(reads, http.MethodHead)
		if !head.Succeeded() {
			return accepted, fmt.Errorf("the account's metadata may not be restored: %w", cmp.Or(sendErr, errors.New(head.Summary())))
		}
		rest := p
		rest.added = planFrom(head).added
		switch {
		case len(rest.added) == 0:
			return accepted, p.confirm(head)
		case !accepted:
			return false, fmt.Errorf("the account's %s is left: %w", rest.added[0][0], sendErr)
		case len(untried) == 0:
			return true, fmt.Errorf("the account's %s is left", rest.added[0][0])
		}
		_ = sendAll(rest.posts(untried[0]), account, writes) // The next HEAD shows whether this worked.
	}
}

// confirm returns an error unless the account has all of the owner's metadata and groups.
func (p undoPlan) confirm(head *Response) error {
	for _, f := range slices.Concat(p.metadata, p.groups) {
		kept := slices.ContainsFunc(head.Header, func(now wire.Field) bool {
			// The members of a group may come in any order.
			return strings.EqualFold(now.Name, f.Name) && (now.Value == f.Value || isGroup(f.Name))
		})
		if !kept {
			return fmt.Errorf("the account's %s is not restored", f.Name)
		}
	}
	return nil
}
