package acl_test

import (
	"strings"
	"testing"

	. "github.com/onsi/gomega"

	"github.com/pithos-api/pithos/reference/internal/acl"
)

func FuzzContainer(f *testing.F) {
	for _, text := range []string{"a:b, c", ".r:*,.rlistings", ".referrer : - *.example.com", ".r:", ".x:y", "%2A,%", ",,"} {
		f.Add(text, "http://www.example.com/")
	}
	f.Fuzz(func(t *testing.T, text, referer string) {
		g, anonymous := NewWithT(t), acl.Request{Referer: referer}
		if list, err := acl.ParseContainer(text, true); err == nil {
			g.Expect(list.Allows(anonymous)).To(BeFalse(), "a list for writing let in a request with no token")
		}
		list, err := acl.ParseContainer(text, false)
		if err != nil {
			g.Expect(err).To(MatchError(acl.ErrInvalid))
			return
		}
		g.Expect(acl.ParseContainer(string(list), false)).To(Equal(list), "a list given back can be set again")
		g.Expect(list.Allows(anonymous) && !strings.Contains(text, ".r")).To(BeFalse())
	})
}

func FuzzAccount(f *testing.F) {
	for _, text := range []string{`{"admin": ["a"], "read-only": []}`, `{}`, `null`, `{"admin": null}`, `{"Admin": ["a"]}`, `{"admin": [1]}`, `[`} {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		g := NewWithT(t)
		list, err := acl.ParseAccount(text)
		if err != nil {
			g.Expect(err).To(MatchError(acl.ErrInvalid))
			return
		}
		g.Expect(acl.ParseAccount(string(list))).To(Equal(list))
		g.Expect(string(list)).NotTo(MatchRegexp(`[\x00-\x1f]`), "it goes into a header")
		g.Expect(list.Rank(nil)).To(Equal(acl.NoRank))
	})
}

func FuzzSharing(f *testing.F) {
	for _, text := range []string{"read=a,b;write=b, c:My_Group", "write=*", " ; ", "read=", "read", "=a", "own=a", "read=a=b", "read=a;read=b"} {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		g := NewWithT(t)
		list, err := acl.ParseSharing(text)
		if err != nil {
			g.Expect(err).To(MatchError(acl.ErrInvalid))
			return
		}
		g.Expect(acl.ParseSharing(string(list))).To(Equal(list))
		g.Expect(list.Allows(acl.Grantees{""})).To(Equal(acl.Nothing))
		for _, name := range list.Grantees() {
			g.Expect(name).NotTo(Or(BeEmpty(), ContainSubstring("\x00"), ContainSubstring(",")), "it goes into a key")
			g.Expect(list.Allows(acl.Grantees{name})).NotTo(Equal(acl.Nothing))
			g.Expect(list.Allows(acl.Grantees{name}) == acl.Write && !strings.Contains(text, "write")).To(BeFalse())
		}
	})
}
