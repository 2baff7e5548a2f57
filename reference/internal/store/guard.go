package store

import (
	"context"
	"errors"
)

// The store's callers decide who may do what. The store calls them back inside the transaction that
// reads or writes, so that a request whose right has been revoked cannot reach data stored after
// that.

// View is a consistent snapshot of the catalogue. It is valid only during the call that receives it.
type View struct{ records records }

// Guard returns an error to refuse a transaction. It must not call the store.
type Guard func(View) error

// Permit decides one right, such as reading, for any path. It refuses with an
// error that wraps [ErrDenied]. A nil Permit allows everything.
type Permit func(View, Path) error

func (permit Permit) check(r records, p Path) error {
	if permit == nil {
		return nil
	}
	return permit(View{r}, p)
}

func (permit Permit) allows(r records, p Path) (bool, error) {
	err := permit.check(r, p)
	if errors.Is(err, ErrDenied) {
		return false, nil
	}
	return err == nil, err
}

// At returns a guard that requires the right at p.
func (permit Permit) At(p Path) Guard {
	return func(v View) error { return permit.check(v.records, p) }
}

// Guarded returns the same store, with guard run at the start of each of its
// transactions, after any guards that s has.
func (s *Store) Guarded(guard Guard) *Store {
	return &Store{core: s.core, guard: func(v View) error {
		if err := s.checkGuard(v.records); err != nil {
			return err
		}
		return guard(v)
	}}
}

func (s *Store) checkGuard(r records) error {
	if s.guard == nil {
		return nil
	}
	return s.guard(View{r})
}

// WithView calls look with the current state of the catalogue, and returns look's error. It may call look
// twice, and only the second call then counts.
func (s *Store) WithView(ctx context.Context, look func(View) error) error {
	_, err := view(ctx, s, func(r records) (struct{}, error) { return struct{}{}, look(View{r}) })
	return err
}

// AccountSettings returns the settings of an account.
func (v View) AccountSettings(account string) (AccountSettings, error) {
	state, err := v.records.account(Path{Account: account})
	return state.AccountSettings, err
}

// ContainerSettings returns the settings of p's container. A missing container yields empty
// settings, so that an unauthorised user cannot tell it from a private container.
func (v View) ContainerSettings(p Path) (ContainerSettings, error) {
	container, err := v.records.container(p)
	if errors.Is(err, ErrNoContainer) {
		return ContainerSettings{}, nil
	}
	return container.ContainerSettings, err
}

// Object returns the current version at p.
func (v View) Object(p Path) (Object, error) { return v.records.object(p) }
