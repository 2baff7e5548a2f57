package store

import (
	"cmp"
	"context"
	"strings"
	"time"
)

// DeletePrefix deletes every object whose name starts with that of p, in batches.
//
// It goes backwards, so that a directory's list hides its children for as long as
// they are there. It leaves what is written meanwhile, which in a container that
// is its own archive would never run out.
func (s *Store) DeletePrefix(ctx context.Context, p Path, reach RestoreScope) error {
	var began time.Time
	for q := (Query{Prefix: p.Object, Limit: removalBatch, Reverse: true}); ; {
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
					_, err = c.removeObject(p.child(object.Name), reach)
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

// DeleteFolder deletes the objects under prefix and, last, the one at p, which must exist.
func (s *Store) DeleteFolder(ctx context.Context, p Path, prefix string, reach RestoreScope) error {
	if _, err := s.Stat(ctx, p, ReadOptions{}); err != nil {
		return err
	}
	if err := s.DeletePrefix(ctx, p.child(prefix), reach); err != nil || strings.HasPrefix(p.Object, prefix) {
		return err
	}
	return s.Delete(ctx, p, reach)
}
