package postgres

import (
	"context"
	"crypto/sha256"
	"time"

	"github.com/jackc/pgx/v5"
)

// IsRevoked reports whether any process has revoked a user's token.
func (e *Engine) IsRevoked(user string, id [8]byte) (revoked bool, _ error) {
	holder := sha256.Sum256([]byte(user))
	b := new(pgx.Batch)
	forEachRow(b.Queue(`SELECT true FROM pithos_revoked WHERE holder = $1 AND token = $2`, holder[:], id[:]), []any{&revoked}, func() {})
	e.databaseTrips.Add(1)
	err := e.send(context.Background(), e.pools.reads, b)
	return revoked, err
}

// Revoke records a token until it expires. It returns false if the user already has limit such tokens.
func (e *Engine) Revoke(user string, id [8]byte, expires, now time.Time, limit int) (done bool, _ error) {
	holder := sha256.Sum256([]byte(user))
	b := new(pgx.Batch)
	b.Queue(`DELETE FROM pithos_revoked WHERE holder = $1 AND expires <= $2`, holder[:], now)
	forEachRow(b.Queue(`
		INSERT INTO pithos_revoked SELECT $1, $2, $3 WHERE (SELECT count(*) FROM pithos_revoked WHERE holder = $1) < $4
		ON CONFLICT (holder, token) DO UPDATE SET expires = excluded.expires RETURNING true`,
		holder[:], id[:], expires, limit), []any{&done}, func() {})
	err := e.send(context.Background(), e.pools.writes, b)
	return done, err
}
