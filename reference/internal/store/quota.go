package store

import (
	"cmp"
	"fmt"
)

// AccountQuota returns the limit on each account's bytes, or 0 if there is no limit.
func (s *Store) AccountQuota() int64 { return s.accountQuota }

// noteGrowth records how many bytes the transaction adds to a container or an account that has a quota.
func (c *change) noteGrowth(p Path, quota, bytes int64) {
	if quota == 0 || bytes == 0 {
		return
	}
	if c.growth == nil {
		c.growth = map[Path]int64{}
	}
	c.growth[p] += bytes
}

// checkQuotas checks the net growth of the whole transaction, so that a move needs no room for
// two copies. A transaction that adds nothing passes, even if the quota is already exceeded.
func (c *change) checkQuotas() error {
	for p, bytes := range c.growth {
		if bytes <= 0 {
			continue
		}
		if err := c.checkQuota(p, c.accountQuota, 0); err != nil {
			return err
		}
	}
	return nil
}

// checkQuota returns an error if the container or account at p has no room for more bytes.
func (r records) checkQuota(p Path, accountQuota, more int64) error {
	if p.Container == "" {
		account, err := r.account(p)
		if err != nil {
			return err
		}
		return fits("account", account.Bytes+more, accountQuota)
	}
	container, err := r.container(p)
	if err != nil {
		return err
	}
	return fits("container", container.Bytes+more, container.Quota)
}

// fits returns ErrQuota if bytes exceeds quota. The message has no figures, since the writer
// may not be allowed to see them.
func fits(what string, bytes, quota int64) error {
	if quota > 0 && bytes > quota {
		return fmt.Errorf("%w: the %s has no room for this", ErrQuota, what)
	}
	return nil
}

// checkQuotasOfNonReader requires room for both the new object and the one that it replaces, if the
// writer may not read p. If the old object's size were deducted, the writer could find that size by
// trying writes of different sizes.
func (c *change) checkQuotasOfNonReader(p Path, size int64, opts WriteOptions) error {
	if readable, err := opts.MayRead.allows(c.records, p); readable || err != nil {
		return err
	}
	return c.checkRoom(p, c.accountQuota, size)
}

// checkRoom returns an error if the container of p, or its account, has no room for more bytes.
func (r records) checkRoom(p Path, accountQuota, more int64) error {
	return cmp.Or(r.checkQuota(p.Parent(), 0, more), r.checkQuota(Path{Account: p.Account}, accountQuota, more))
}

// precheckSize returns an error if an object of the declared size would exceed a quota.
func (s *Store) precheckSize(r records, container Container, p Path, opts PutOptions) error {
	if container.Quota == 0 && s.accountQuota == 0 {
		return nil
	}
	if readable, err := opts.MayRead.allows(r, p); !readable {
		return cmp.Or(err, r.checkRoom(p, s.accountQuota, opts.DeclaredSize))
	}
	old, err := r.stored(p)
	if err != nil && !isNotFound(err) {
		return err
	}
	if opts.DeclaredSize <= old.Size {
		return nil
	}
	return r.checkRoom(p, s.accountQuota, opts.DeclaredSize-old.Size)
}
