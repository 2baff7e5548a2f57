package access

import (
	"slices"

	"github.com/pithos-api/pithos/reference/internal/store"
)

// signature is the authority of a temporary URL or a signed form.
type signature struct {
	// signer is the account or the container whose key made the signature. The request may not
	// follow a symlink or a manifest out of it.
	signer store.Path

	forReading bool
}

func (s *signature) decide(p store.Path, right Right) error {
	outside := p.Account != s.signer.Account || s.signer.Container != "" && p.Container != s.signer.Container
	if outside || right == Administer || right == Read && !s.forReading {
		return ErrSignature
	}
	return nil
}

// AcceptSignature makes a signature the request's only source of rights, in place of any earlier
// signature. madeBy reports whether a given key made the signature. The keys of p's account and
// container are tried, now and in each later transaction.
func (c *Caller) AcceptSignature(p store.Path, forReading bool, madeBy func(key string) bool) error {
	signed := &signature{forReading: forReading}
	c.signature, c.guarded = signed, c.unguarded
	hasKey := func(meta store.Metadata) bool {
		return slices.ContainsFunc(signingKeys, func(name string) bool {
			key, _ := meta.Get(name)
			return key != "" && madeBy(key)
		})
	}
	return c.enforce(func(v store.View) error {
		if p.Container == "" {
			return ErrSignature
		}
		if account, err := v.AccountSettings(p.Account); err != nil || hasKey(account.Meta) {
			signed.signer = store.Path{Account: p.Account}
			return err
		}
		if container, err := v.ContainerSettings(p); err != nil || hasKey(container.Meta) {
			signed.signer = p.Parent()
			return err
		}
		return ErrSignature
	})
}

// AcceptPublicID makes a public URL the request's only authority, and returns its object's path.
func (c *Caller) AcceptPublicID(id string) (p store.Path, _ error) {
	c.viaPublicURL = true
	err := c.enforce(func(v store.View) (err error) {
		p, err = v.PublicPath(id) // An ID is never given to another object.
		return err
	})
	return p, err
}

// decidePublic lets a public URL reach only public objects. A writer could otherwise
// plant a manifest or a symlink that publishes the owner's other objects.
func decidePublic(v store.View, p store.Path, right Right) error {
	grant, err := v.Grant(p)
	if err == nil && (right != Read || !grant.Public) {
		return store.ErrDenied
	}
	return err
}
