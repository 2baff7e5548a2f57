package store

import (
	"cmp"
	"context"
	"strings"
	"time"
)

// DeletePrefix deletes every object whose name starts with p.Object, in batches.
//
// It deletes in reverse order, so that a directory's sharing list protects its children for as
// long as they exist. It skips objects written after it began, because otherwise it would never
// finish in a container that is its own archive.
func (s *Store) DeletePrefix(ctx context.Context, p Path, scope RestoreScope) error {
	var began time.Time
	q := Query{Prefix: p.Object, Limit: removalBatch, Reverse: true}
	for {
		var entries []Entry
		err := s.edit(ctx, func(c *change) error {
			container, err := c.container(p)
			if err != nil {
				return err
			}
			began = cmp.Or(began, container.Modified)
			entries, err = c.appendList(nil, p, q)
			for i := 0; err == nil && i < len(entries); i++ {
				if object := entries[i].Object; !c.expired(object) && !object.Modified.After(began) {
					_, err = c.removeObject(p.child(object.Name), scope)
				}
			}
			return err
		})
		if err != nil || len(entries) < q.Limit {
			return err
		}
		q.Marker = entries[len(entries)-1].Name
	}
}

// DeleteFolder deletes the objects under prefix, and then the object at p, which must exist.
func (s *Store) DeleteFolder(ctx context.Context, p Path, prefix string, scope RestoreScope) error {
	if _, err := s.Stat(ctx, p, ReadOptions{}); err != nil {
		return err
	}
	if err := s.DeletePrefix(ctx, p.child(prefix), scope); err != nil || strings.HasPrefix(p.Object, prefix) {
		return err
	}
	return s.Delete(ctx, p, scope)
}
