package evidence

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/pithos-api/pithos/conformance/internal/target"
)

// generatedSecrets holds the keys and signatures that a check made. A script must not show them, so
// it generates its own, in the variables $secret1, $secret2 and so on.
type generatedSecrets []target.GeneratedSecret

func variable(i int) string { return fmt.Sprint("secret", i+1) }

// lines returns the commands that set the variables.
func (m generatedSecrets) lines() (lines []string) {
	for i, secret := range m {
		recipe := target.Prefix + "$(openssl rand -hex 16)"
		if s := secret.Input; s != nil {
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

// quote is [Quote] with variables in place of the secrets. It returns "" for empty text.
func (m generatedSecrets) quote(text string) string {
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

// blank replaces the secrets in a body with placeholders, and returns the sed arguments that fill
// in the script's values.
func (m generatedSecrets) blank(body string) (_ string, sed []string) {
	for i, secret := range m {
		if mark := "@" + variable(i) + "@"; strings.Contains(body, secret.Value) {
			body, sed = strings.ReplaceAll(body, secret.Value, mark), append(sed, "-e", `"s/`+mark+"/$"+variable(i)+`/"`)
		}
	}
	return body, sed
}
