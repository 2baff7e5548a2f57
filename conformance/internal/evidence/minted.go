package evidence

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/pithos-api/pithos/conformance/internal/target"
)

// minted is a check's keys and signatures. A script makes each afresh, in a
// variable that is named for its position.
type minted []target.Minted

func variable(i int) string { return fmt.Sprint("secret", i+1) }

// lines sets the variables.
func (m minted) lines() (lines []string) {
	for i, secret := range m {
		recipe := target.Prefix + "$(openssl rand -hex 16)"
		if s := secret.Signed; s != nil {
			encode := `| sed 's/.* //'`
			if s.Base64 {
				encode = `-binary | openssl base64 -A | tr '+/' '-_' | tr -d =`
			}
			recipe = fmt.Sprintf("$(printf %%s %s | openssl dgst -%s -hmac %s %s)", Quote(s.Message), s.Digest, cmp.Or(m.quote(s.Key), "''"), encode)
		}
		lines = append(lines, variable(i)+"="+recipe)
	}
	return lines
}

// quote is [Quote] with variables in place of the secrets. Text must not be empty.
func (m minted) quote(text string) string {
	for i, secret := range m {
		if before, after, found := strings.Cut(text, secret.Value); found {
			return m.quote(before) + `"$` + variable(i) + `"` + m.quote(after)
		}
	}
	if text == "" {
		return ""
	}
	return Quote(text)
}

// blank takes the secrets out of a body, and returns the sed arguments that put
// the script's own in.
func (m minted) blank(body string) (_ string, sed []string) {
	for i, secret := range m {
		if mark := "@" + variable(i) + "@"; strings.Contains(body, secret.Value) {
			body, sed = strings.ReplaceAll(body, secret.Value, mark), append(sed, "-e", `"s/`+mark+"/$"+variable(i)+`/"`)
		}
	}
	return body, sed
}
