package auth

import (
	"errors"
	"fmt"
	"maps"
	"sync"
	"time"
)

// maxRevoked bounds the memory that one user's revocations take.
const maxRevoked = 10_000

// The errors for a token that cannot be revoked.
var (
	ErrIrrevocable    = errors.New("a lasting token cannot be revoked: change the user's key to end it")
	ErrTooManyRevoked = fmt.Errorf("the user has %d revoked tokens that have not expired yet", maxRevoked)
)

// Revocations remembers revoked tokens until they expire.
type Revocations interface {
	IsRevoked(user string, id [8]byte) (bool, error)

	// Revoke returns false if the user already has limit revoked tokens that have not expired.
	Revoke(user string, id [8]byte, expires, now time.Time, limit int) (bool, error)
}

// Revoke ends the token that has these claims. The user's other tokens stay good.
func (a *Authority) Revoke(claims Claims) error {
	if claims.Lasting {
		return ErrIrrevocable
	}
	done, err := a.revoked.Revoke(claims.Name, claims.ID, claims.Expires, a.now(), maxRevoked)
	if err == nil && !done {
		return ErrTooManyRevoked
	}
	return err
}

// revocations holds each revoked token's expiry in memory, by user.
type revocations struct {
	mu     sync.RWMutex
	byUser map[string]map[AuditID]time.Time
}

func (r *revocations) IsRevoked(user string, id [8]byte) (bool, error) {
	r.mu.RLock()
	defer r.mu.RUnlock()
	_, found := r.byUser[user][id]
	return found, nil
}

func (r *revocations) Revoke(user string, id [8]byte, expires, now time.Time, limit int) (bool, error) {
	r.mu.Lock()
	defer r.mu.Unlock()
	if r.byUser == nil {
		r.byUser = map[string]map[AuditID]time.Time{}
	}
	if r.byUser[user] == nil {
		r.byUser[user] = map[AuditID]time.Time{}
	}
	revoked := r.byUser[user]
	if len(revoked) >= limit {
		maps.DeleteFunc(revoked, func(_ AuditID, expiry time.Time) bool { return !now.Before(expiry) })
	}
	if len(revoked) >= limit {
		return false, nil
	}
	revoked[id] = expires
	return true, nil
}
