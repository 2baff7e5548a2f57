package auth_test

import (
	"testing"
	"time"

	. "github.com/onsi/gomega"
	"golang.org/x/text/encoding/unicode"

	"github.com/pithos-api/pithos/reference/internal/auth"
)

func authority(guests bool, now *time.Time) *auth.Authority {
	return auth.New(auth.Options{Users: auth.TestUsers(), Guests: guests, Lifetime: time.Hour, Now: func() time.Time { return *now }})
}

func TestATokenNamesItsHolderUntilItExpires(t *testing.T) {
	g, now := NewWithT(t), time.Now()
	a := authority(false, &now)
	grant, err := a.SignIn("test:tester3", "testing3")
	g.Expect(err).To(Succeed())

	now = now.Add(time.Hour - time.Millisecond)
	g.Expect(a.Identify([]byte(grant.Token))).To(Equal(auth.Identity{Name: "test:tester3", Account: "test"}))
	now = now.Add(time.Millisecond)
	g.Expect(a.Identify([]byte(grant.Token))).Error().To(MatchError(auth.ErrExpiredToken))
}

func TestOnlyTheExactTokenIsAccepted(t *testing.T) {
	g, now := NewWithT(t), time.Now()
	a := authority(false, &now)
	grant, _ := a.SignIn("test:tester", "testing")

	for i := range grant.Token {
		altered := []byte(grant.Token)
		altered[i] ^= 1
		g.Expect(a.Identify(altered)).Error().To(MatchError(auth.ErrUnknownToken), "byte %d", i)
		g.Expect(a.Identify([]byte(grant.Token[:i]))).Error().To(MatchError(auth.ErrUnknownToken), "%d bytes", i)
	}
	g.Expect(authority(false, &now).Identify([]byte(grant.Token))).Error().To(MatchError(auth.ErrUnknownToken))
}

func TestGuests(t *testing.T) {
	g, now := NewWithT(t), time.Now()
	account := func(name string) string {
		grant, err := authority(true, &now).SignIn(name, "any")
		g.Expect(err).To(Succeed())
		return grant.Account
	}

	g.Expect(account("test:nobody")).To(And(HavePrefix("guest-"), Equal(account("test:nobody")), Not(Equal(account("other")))))
	g.Expect(authority(true, &now).SignIn("test:tester", "wrong")).Error().To(MatchError(auth.ErrRefused))
	g.Expect(authority(false, &now).SignIn("nobody", "")).Error().To(MatchError(auth.ErrRefused))
}

func TestAUsersFileReadsTheSameHoweverItIsSaved(t *testing.T) {
	utf16, _ := unicode.UTF16(unicode.BigEndian, unicode.UseBOM).NewEncoder().String("é:a k#1\r\nb #2 member")
	for name, file := range map[string]string{
		"plain":    "é:a k#1\nb #2 member\n",
		"Windows":  "\ufeffé:a k#1\r\nb #2 member\r\n",
		"old Mac":  "é:a k#1\rb #2 member",
		"UTF-16":   utf16,
		"comments": "# users\n\n  é:a\tk#1  # the owner\n b\u00a0#2 member #\n\n",
	} {
		NewWithT(t).Expect(auth.ParseUsers([]byte(file))).To(Equal([]auth.User{
			{Identity: auth.Identity{Name: "é:a", Account: "é", Owner: true}, Key: "k#1"},
			{Identity: auth.Identity{Name: "b", Account: "b"}, Key: "#2"},
		}), name)
	}
}

func TestABrokenUsersFileIsRefusedByLine(t *testing.T) {
	for file, message := range map[string]string{
		"# nobody\n":            "names no user",
		"a hush\nb\n":           "line 2: expected",
		"a hush hush\n":         "line 1: expected",
		"a hush\n\na hush\n":    `line 3: "a" is already on line 1`,
		"a/b hush\n":            "line 1: invalid name",
		":b hush\n":             "line 1: invalid name",
		"caf\xe9 hush\n":        "line 1: it has an invisible character or is not UTF-8",
		"a\x00 \x00h\x00\n\x00": "line 1: it has an invisible character or is not UTF-8",
	} {
		NewWithT(t).Expect(auth.ParseUsers([]byte(file))).Error().To(MatchError(And(ContainSubstring(message), Not(ContainSubstring("hush")))))
	}
}

func TestRevocationsAreBoundedUntilTheirTokensExpire(t *testing.T) {
	g, now := NewWithT(t), time.Now()
	a := authority(false, &now)
	revokeOne := func(user auth.User) error { return a.Revoke(a.Issue(auth.Claims{Identity: user.Identity}).Claims) }
	users := auth.TestUsers()
	for range 10_000 {
		g.Expect(revokeOne(users[0])).To(Succeed())
	}

	g.Expect(revokeOne(users[0])).To(MatchError(auth.ErrTooManyRevoked))
	g.Expect(revokeOne(users[1])).To(Succeed())
	now = now.Add(time.Hour)
	g.Expect(revokeOne(users[0])).To(Succeed())
}

func TestAResellerOwnsNoAccountByName(t *testing.T) {
	g := NewWithT(t)
	g.Expect(auth.ParseUsers([]byte("ops:root 9f2c81 reseller\n"))).To(ConsistOf(
		auth.User{Identity: auth.Identity{Name: "ops:root", Account: "ops", Reseller: true}, Key: "9f2c81"}))
	for _, line := range []string{"ops:root 9f2c81 member reseller", "ops:root 9f2c81 reseler"} {
		g.Expect(auth.ParseUsers([]byte(line))).Error().To(HaveOccurred(), line)
	}
}
