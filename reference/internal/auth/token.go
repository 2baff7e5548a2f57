package auth

import (
	"bytes"
	"cmp"
	"crypto/hmac"
	"crypto/rand"
	"crypto/sha256"
	"encoding/base64"
	"encoding/binary"
	"hash"
	"time"
)

// Methods is a set of the ways in which a user has proved who they are.
type Methods uint8

// The methods.
const (
	ByPassword Methods = 1 << iota
	ByApplicationCredential
	ByToken
)

// AuditID identifies a token without giving it away.
type AuditID [8]byte

// String returns the ID as Keystone writes one.
func (id AuditID) String() string { return tokenEncoding.EncodeToString(id[:]) }

// Claims are what a token says.
type Claims struct {
	Identity
	Issued, Expires time.Time
	Methods         Methods

	// Unscoped marks a token that gives no rights, and can only be exchanged for another.
	Unscoped bool

	// Lasting marks a token from [User.LastingToken]. Its times are those of a token issued now.
	Lasting bool

	// ID is the token's own. Chain is that of the first token in a series of exchanges, or zero.
	ID, Chain AuditID
}

// A token is these fields, then the user's name, and then a signature of it all.
const (
	expiresAt = 0 // The high bytes come first, so that no token starts with a hyphen.
	issuedAt  = 8
	idAt      = 16
	chainAt   = 24
	flagsAt   = 32
	nameAt    = 33

	unscopedFlag = 0x80
)

var tokenEncoding = base64.RawURLEncoding.Strict()

// Issue returns a new token for claims. It sets the ID and the time of issue and, if there is none, the expiry.
func (a *Authority) Issue(claims Claims) Session {
	claims.Issued = a.now()
	if claims.Expires.IsZero() {
		claims.Expires = claims.Issued.Add(a.lifetime)
	}
	_, _ = rand.Read(claims.ID[:]) // It never fails.

	flags := byte(claims.Methods)
	if claims.Unscoped {
		flags |= unscopedFlag
	}
	raw := binary.BigEndian.AppendUint64(nil, uint64(claims.Expires.UnixMicro()))
	raw = binary.BigEndian.AppendUint64(raw, uint64(claims.Issued.UnixMicro()))
	raw = append(append(raw, claims.ID[:]...), claims.Chain[:]...)
	raw = append(append(raw, flags), claims.Name...)
	return Session{claims, tokenEncoding.EncodeToString(append(raw, a.sign(raw)...)), claims.Expires.Sub(claims.Issued)}
}

// ExpiredToken returns a correctly signed token that has already expired.
func (a *Authority) ExpiredToken() string { return a.Issue(Claims{Expires: time.Unix(0, 0)}).Token }

// Identify returns the holder of a token that gives rights in the storage API.
func (a *Authority) Identify(token []byte) (Identity, error) {
	claims, err := a.Inspect(token)
	if claims.Unscoped {
		return Identity{}, ErrUnscoped
	}
	return claims.Identity, err
}

// Inspect returns the claims of any token that is still good.
func (a *Authority) Inspect(token []byte) (Claims, error) {
	if bytes.HasPrefix(token, []byte(lastingPrefix)) {
		return a.inspectLasting(string(token))
	}
	raw, err := tokenEncoding.AppendDecode(nil, token)
	if err != nil || len(raw) < nameAt+sha256.Size {
		return Claims{}, ErrUnknownToken
	}
	raw, signature := raw[:len(raw)-sha256.Size], raw[len(raw)-sha256.Size:]
	if !hmac.Equal(signature, a.sign(raw)) {
		return Claims{}, ErrUnknownToken
	}
	claims := Claims{
		Identity: a.identity(string(raw[nameAt:])),
		Issued:   time.UnixMicro(int64(binary.BigEndian.Uint64(raw[issuedAt:]))),
		Expires:  time.UnixMicro(int64(binary.BigEndian.Uint64(raw[expiresAt:]))),
		Methods:  Methods(raw[flagsAt] &^ unscopedFlag), Unscoped: raw[flagsAt]&unscopedFlag != 0,
		ID: AuditID(raw[idAt:]), Chain: AuditID(raw[chainAt:]),
	}
	if !a.now().Before(claims.Expires) {
		return Claims{}, ErrExpiredToken
	}
	if revoked, err := a.revoked.IsRevoked(claims.Name, claims.ID); revoked || err != nil {
		return Claims{}, cmp.Or(err, ErrRevokedToken)
	}
	return claims, nil
}

func (a *Authority) sign(claim []byte) []byte {
	mac, _ := a.signers.Get().(hash.Hash)
	defer a.signers.Put(mac)
	mac.Reset()
	mac.Write(claim)
	return mac.Sum(nil)
}
