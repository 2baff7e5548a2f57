package acl_test

import (
	"testing"

	. "github.com/onsi/gomega"

	"github.com/pithos-api/pithos/reference/internal/acl"
)

func TestContainerListsAreNormalised(t *testing.T) {
	g := NewWithT(t)

	g.Expect(acl.ParseContainer(" a:b ,, .referrer : *.x.test, .ref:- y.test,.rlistings", false)).To(BeEquivalentTo("a:b,.r:.x.test,.r:-y.test,.rlistings"))
	for _, text := range []string{".r:", ".r:-", ".r:*.", ".other:x"} {
		g.Expect(acl.ParseContainer(text, false)).Error().To(MatchError(acl.ErrInvalid), text)
	}
	g.Expect(acl.ParseContainer(".r:*", true)).Error().To(MatchError(acl.ErrInvalid))
}

func TestWhomAContainerListAllows(t *testing.T) {
	for _, c := range []struct {
		list    acl.Container
		request acl.Request
		want    bool
	}{
		{"", acl.Request{}, false},
		{"a%20b", acl.Request{Names: []string{"a b"}, Listing: true}, true},
		{"a:b", acl.Request{Names: []string{"a:c", "a"}}, false},
		{".rlistings", acl.Request{Names: []string{".rlistings"}}, false},
		{".r:*", acl.Request{}, true},
		{".r:*", acl.Request{Listing: true}, false},
		{".r:*,.rlistings", acl.Request{Listing: true}, true},
		{".r:.x.test", acl.Request{Referer: "https://WWW.x.test:8/a"}, true},
		{".r:.x.test", acl.Request{Referer: "https://notx.test/.x.test"}, false},
		{".r:*,.r:-x.test", acl.Request{Referer: "http://x.test"}, false},
		{".r:-x.test,.r:*", acl.Request{Referer: "http://x.test"}, true},
	} {
		NewWithT(t).Expect(c.list.Allows(c.request)).To(Equal(c.want), "%+v", c)
	}
}

func TestAccountLists(t *testing.T) {
	g := NewWithT(t)

	list, err := acl.ParseAccount(`{"read-write": ["a"], "read-only": ["a:b", "c"]}`)
	g.Expect(list.Rank([]string{"a:b", "a"}), err).To(Equal(acl.ReadWrite))
	g.Expect(list.Rank([]string{"d"})).To(Equal(acl.NoRank))
	for _, text := range []string{"a", "null", `{"owner": []}`, `{"admin": "a"}`, `{"admin": null}`} {
		g.Expect(acl.ParseAccount(text)).Error().To(MatchError(acl.ErrInvalid), text)
	}
}
