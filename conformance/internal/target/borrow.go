package target

import (
	"errors"
	"fmt"
	"net/http"
	"slices"
	"strings"

	"github.com/pithos-api/pithos/conformance/internal/wire"
)

// OwnKey starts every metadata key that the suite gives the account, in any case.
const OwnKey = "Pithos-Conformance"

// RequireNoMetadata skips a check that sends the account a POST with no metadata,
// if it has some of its own. Every POST carries that along, so that not even a
// killed run can lose it.
func (s *Scratch) RequireNoMetadata() {
	if s.borrowAccountMetadata(); len(s.borrowed) > 0 {
		s.Skip("the account has metadata of its own, which the suite will not remove even for a moment")
	}
}

// RequireFree skips a check that would set this key of the account's metadata,
// if the account has it already.
func (s *Scratch) RequireFree(key string) {
	if s.borrowAccountMetadata(); s.borrowed.Has(AccountLevel.MetaPrefix() + key) {
		s.Skip("the account has a " + key + " of its own, which the suite will not change even for a moment")
	}
}

// borrowAccountMetadata remembers the account's own metadata, and returns the
// option that sends it again.
func (s *Scratch) borrowAccountMetadata() Option {
	if !s.mustGiveBack {
		head := s.Require(s.Account().Head(quietly()))
		_, groups := groupsIn(head.Header)
		s.mu.Lock()
		s.borrowed, s.groups, s.mustGiveBack = theirMetadata(head), groups, true
		s.mu.Unlock()
	}
	return fields(s.borrowed)
}

func theirMetadata(head *Response) wire.Header {
	own := strings.ToLower(AccountLevel.MetaPrefix() + OwnKey)
	return slices.DeleteFunc(head.metadataFields(), func(f wire.Field) bool {
		return strings.HasPrefix(strings.ToLower(f.Name), own) || strings.HasPrefix(f.Value, Prefix)
	})
}

func fields(header wire.Header) Option {
	return func(r *request) { r.Header = append(r.Header, header...) }
}

// giveBackAccountMetadata sends what was borrowed, which is enough for a server
// that replaces. One that merges is then also sent an empty value for each key
// that the check added.
func (s *Scratch) giveBackAccountMetadata() error {
	if !s.mustGiveBack {
		return nil
	}
	account := s.Account()
	var removals wire.Header
	for range 2 {
		account.send(http.MethodPost, quietly(), fields(s.borrowed), fields(removals))
		head := account.send(http.MethodHead, quietly())
		if !head.Succeeded() {
			return errors.New("the account's metadata may not be restored: " + head.Summary())
		}
		for _, f := range s.borrowed {
			if value, ok := head.Header.Lookup(f.Name); !ok || value != f.Value {
				return fmt.Errorf("the account's %s is not restored", f.Name)
			}
		}
		removals = nil
		for _, f := range head.metadataFields() {
			if !s.borrowed.Has(f.Name) {
				removals = append(removals, wire.Field{Name: f.Name})
			}
		}
		if len(removals) == 0 {
			return s.removeGroups(head)
		}
	}
	return fmt.Errorf("the account's %s is left", removals[0].Name)
}
