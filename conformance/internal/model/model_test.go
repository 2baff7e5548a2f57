package model_test

import (
	"net/url"
	"testing"
	"time"

	. "github.com/onsi/gomega"

	"github.com/pithos-api/pithos/conformance/internal/model"
	"github.com/pithos-api/pithos/fixtures"
)

func TestHashesMatchCoreutils(t *testing.T) {
	g := NewWithT(t)
	g.Expect(fixtures.Hashmaps()).NotTo(BeEmpty())
	for _, vector := range fixtures.Hashmaps() {
		layout := model.Layout{BlockSize: vector.BlockSize, BlockHash: vector.BlockHash}

		g.Expect(layout.Hashes(vector.Data)).To(HaveExactElements(vector.Hashes), "%q", vector.Data)
		g.Expect(layout.Merkle(vector.Data)).To(Equal(vector.Merkle), "%q", vector.Data)
	}
}

func TestAnyISODateIsRead(t *testing.T) {
	g := NewWithT(t)
	for text, hasZone := range map[string]bool{
		"2011-05-31T09:30:00": false, "2011-05-31T09:30:00.000000": false, "2011-05-31T09:30": false,
		"2011-05-31T09:30:00Z": true, "2011-05-31T12:30:00,0+03:00": true, "20110531T123000+0300": true,
	} {
		date, zoned, ok := model.ParseISODate(text)

		g.Expect([]bool{ok, zoned}).To(Equal([]bool{true, hasZone}), text)
		g.Expect(date).To(BeTemporally("==", time.Date(2011, 5, 31, 9, 30, 0, 0, time.UTC)), text)
	}
}

func TestListAgreesWithTheFixtures(t *testing.T) {
	g := NewWithT(t)
	g.Expect(fixtures.Listings()).NotTo(BeEmpty())
	for requirement, cases := range fixtures.Listings() {
		for _, c := range cases {
			query, _ := url.ParseQuery(c.Query)

			g.Expect(model.List(c.Objects, query)).To(HaveExactElements(c.Entries), "%s: %s", requirement, c.Name)
		}
	}
}
