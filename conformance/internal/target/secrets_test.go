package target

import (
	"testing"

	. "github.com/onsi/gomega"

	"github.com/pithos-api/pithos/conformance/internal/wire"
)

func TestASecretIsHiddenInEverySpelling(t *testing.T) {
	g, secrets := NewWithT(t), newSecrets(Config{Token: "0000", First: Credentials{Key: `a "long" & odd key`}})
	g.Expect(secrets.learn(wire.Header{}.With("X-Container-Meta-Temp-URL-Key", "learnt-from-a-reply").With("ETag", "not-a-secret"))).To(Succeed())
	g.Expect(secrets.learn(wire.Header{}.With("X-Auth-Token", `"a`).With("X-Auth-Key", "//"))).To(Succeed())

	for text, shown := range map[string]string{
		`a "long" & odd key`:                 Hidden,
		`a+%22long%22+%26+odd+key`:           Hidden,
		`a &#34;long&#34; &amp; odd key`:     Hidden,
		`a \"long\" & odd key`:               Hidden,
		"xlearnt-from-a-replyx not-a-secret": "x" + Hidden + "x not-a-secret",
		"token=0000, limit=10000":            "token=" + Hidden + ", limit=10000",
		`["a"], a// and "//"`:                `["a"], a// and "//"`,
	} {
		g.Expect(secrets.Hide(text)).To(Equal(shown))
	}
}
