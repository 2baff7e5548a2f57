package store

import (
	"errors"
	"slices"

	"github.com/pithos-api/pithos/reference/internal/engine"
)

// names walks, in byte order and once each, the names that follow any of
// several key stems.
type names struct {
	name string
	ok   bool

	sources []source
}

type source struct {
	engine.Cursor
	stem []byte
	ok   bool
}

func (s *source) name() []byte { return s.Key()[len(s.stem):] }

// openNames returns an unpositioned walk over the names that start with prefix.
func (r records) openNames(prefix string, stems ...[]byte) (*names, error) {
	n := &names{}
	for _, stem := range stems {
		lower := slices.Concat(stem, []byte(prefix))
		cursor, err := r.Cursor(lower, slices.Concat(lower, []byte(afterAll)))
		if err != nil {
			return nil, errors.Join(err, n.close())
		}
		n.sources = append(n.sources, source{Cursor: cursor, stem: stem})
	}
	return n, nil
}

// seek moves to the first name at or after from.
func (n *names) seek(from string) {
	for i := range n.sources {
		s := &n.sources[i]
		s.ok = s.Seek(slices.Concat(s.stem, []byte(from)))
	}
	n.takeLeast()
}

// seekBefore moves to the last name before end. Only a seek can follow it.
func (n *names) seekBefore(end string) {
	n.ok = false
	for i := range n.sources {
		s := &n.sources[i]
		if s.ok = s.SeekBefore(slices.Concat(s.stem, []byte(end))); s.ok && (!n.ok || string(s.name()) > n.name) {
			n.name, n.ok = string(s.name()), true
		}
	}
}

func (n *names) next() {
	for i := range n.sources {
		if s := &n.sources[i]; s.ok && string(s.name()) == n.name {
			s.ok = s.Next()
		}
	}
	n.takeLeast()
}

func (n *names) takeLeast() {
	n.ok = false
	for i := range n.sources {
		if s := &n.sources[i]; s.ok && (!n.ok || string(s.name()) < n.name) {
			n.name, n.ok = string(s.name()), true
		}
	}
}

// record returns what is stored under the name, in a walk over one stem.
func (n *names) record() []byte { return n.sources[0].Value() }

func (n *names) close() (err error) {
	for _, s := range n.sources {
		err = errors.Join(err, s.Close())
	}
	return err
}
