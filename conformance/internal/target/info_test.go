package target

import (
	"net/url"
	"testing"

	. "github.com/onsi/gomega"

	"github.com/pithos-api/pithos/conformance/internal/wire"
	"github.com/pithos-api/pithos/spec"
)

func TestInfoOverridesOnlyTheDefaultsThatItStates(t *testing.T) {
	g := NewWithT(t)

	info := parseInfo(wire.Response{Status: 200, Body: `{"swift": {"container_listing_limit": 50, "max_meta_count": "many"}}`})

	g.Expect([]int{info.PageLimit(AccountLevel), info.PageLimit(ContainerLevel)}).To(HaveExactElements(10000, 50))
	g.Expect(info.Core.OrDefault().Count).To(Equal(90))
}

func TestAFeatureIsOfferedIfItIsClaimedOrAssumed(t *testing.T) {
	g := NewWithT(t)
	offers := func(status int, feature spec.Feature) bool {
		info := parseInfo(wire.Response{Status: status, Body: `{"writes": {"allowed_flags": ["stack"]}}`})
		return (&Session{info: info, config: Config{Assume: []string{"assumed"}}}).Offers(feature)
	}

	g.Expect(offers(200, spec.Feature{Claim: "writes", Flag: "stack"})).To(BeTrue())
	g.Expect(offers(200, spec.Feature{Claim: "writes", Flag: "history"})).To(BeFalse())
	g.Expect(offers(200, spec.Feature{Claim: "other", Name: "assumed"})).To(BeTrue())
	g.Expect(offers(404, spec.Feature{Claim: "swift"})).To(BeFalse())
	g.Expect(offers(500, spec.Feature{Claim: "swift"})).To(BeTrue(), "a broken /info must be checked")
}

func TestAClaimMayNameAPathInInfo(t *testing.T) {
	g := NewWithT(t)
	info := parseInfo(wire.Response{Status: 200, Body: `{"swift": {"on": true, "off": false, "policies": [{"name": "gold"}]}}`})

	for path, has := range map[string]bool{
		"swift.off": true, "swift.policies.0.name": true,
		"swift.policies.1": false, "swift.policies.-1": false, "swift.policies.name": false, "swift.on.more": false, "other.on": false,
	} {
		g.Expect(info.claims(spec.Feature{Claim: "swift", Has: path})).To(Equal(has), path)
	}
	for path, enabled := range map[string]bool{"swift.on": true, "swift.off": false, "swift.policies": false, "swift.none": false} {
		g.Expect(info.claims(spec.Feature{Claim: "swift", Enabled: path})).To(Equal(enabled), path)
	}
	g.Expect(info.claims(spec.Feature{Claim: "slo", Has: "swift.on"})).To(BeFalse())
}

func TestInfoIsBesideTheAPIsRoot(t *testing.T) {
	for path, prefix := range map[string]string{"/v1/account": "", "/swift/v1": "/swift", "/a/b/v1.0/account/": "/a/b", "/account": ""} {
		NewWithT(t).Expect(beside(&url.URL{Path: path})).To(Equal(prefix), path)
	}
}
