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

// revocations holds each revoked token's expiry, by user.
type revocations struct {
	mu     sync.RWMutex
	byUser map[string]map[AuditID]time.Time
}

func (r *revocations) has(user string, id AuditID) bool {
	r.mu.RLock()
	defer r.mu.RUnlock()
	_, found := r.byUser[user][id]
	return found
}

// Revoke ends the token that has these claims. The user's other tokens stay good.
func (a *Authority) Revoke(claims Claims) error {
	if claims.Lasting {
		return ErrIrrevocable
	}
	r, now := &a.revoked, a.now()
	r.mu.Lock()
	defer r.mu.Unlock()
	if r.byUser == nil {
		r.byUser = map[string]map[AuditID]time.Time{}
	}
	if r.byUser[claims.Name] == nil {
		r.byUser[claims.Name] = map[AuditID]time.Time{}
	}
	revoked := r.byUser[claims.Name]
	if len(revoked) >= maxRevoked {
		maps.DeleteFunc(revoked, func(_ AuditID, expiry time.Time) bool { return !now.Before(expiry) })
	}
	if len(revoked) >= maxRevoked {
		return ErrTooManyRevoked
	}
	revoked[claims.ID] = claims.Expires
	return nil
}
