package api_test

import (
	"strings"
	"testing"

	. "github.com/onsi/gomega"

	"github.com/pithos-api/pithos/reference/internal/api"
	"github.com/pithos-api/pithos/reference/internal/store"
)

func FuzzPath(f *testing.F) {
	for _, path := range []string{"a", "a/c/", "a/c/x//y/../z", "a/c/a+b%20c%2Fd", "a//o", "a/c%2Fd/o", "a/c/%00", "a/c/%ff", "a/c/%", "a/π/🏺"} {
		f.Add(path)
	}
	f.Fuzz(func(t *testing.T, path string) {
		g := NewWithT(t)
		p, err := api.ParsePath(path)
		if err != nil {
			g.Expect(err).To(Or(MatchError(store.ErrBadName), MatchError(store.ErrNameEncoding)))
			return
		}
		names := p.Account + p.Container + p.Object
		g.Expect(strings.IndexByte(names, 0) < 0 && strings.IndexByte(names, 0xff) < 0).To(BeTrue(), "%q would break a key", names)

		written := api.EscapePath(p.Account + "/" + api.NameOf(p))
		g.Expect(written).To(MatchRegexp(`^[-/%._~0-9A-Za-z]+$`))
		g.Expect(api.ParsePath(written)).To(Equal(p))
	})
}
