package evidence

import (
	"net/http"
	"strings"

	"github.com/pithos-api/pithos/conformance/internal/identity"
	"github.com/pithos-api/pithos/conformance/internal/target"
)

// keyMark stands for the key while a sign-in's command is built. JSON leaves it as it is.
const keyMark = "@@the-key@@"

// tokenLine returns the command that sets $token to the first user's token.
func (fm Formatter) tokenLine() string {
	if fm.Session.Login(target.OwnedByFirst) == nil {
		return `token=${PITHOS_TOKEN:?}`
	}
	return fm.signInLine("token", target.OwnedByFirst)
}

// signInLine returns the command that signs a user in, and sets a variable to the token.
func (fm Formatter) signInLine(variable string, user target.SecretOwner) string {
	login := fm.Session.Login(user)
	header := login.TokenHeader()
	if header == "" {
		return variable + "=$(" + fm.signInCommand(*login, user, "--fail") +
			` | python3 -c 'import json, sys; print(json.load(sys.stdin)["access"]["token"]["id"])')`
	}
	var anyCase strings.Builder
	for _, c := range header {
		anyCase.WriteString("[" + strings.ToUpper(string(c)) + strings.ToLower(string(c)) + "]")
	}
	pattern := strings.ReplaceAll(anyCase.String(), "[--]", "-")
	return variable + "=$(" + fm.signInCommand(*login, user, "-i") + ` | tr -d '\r' | sed -n 's/^` + pattern + `: *//p')`
}

// signInCommand returns the curl command of a sign-in. It takes a real key from the environment.
func (fm Formatter) signInCommand(login identity.Login, owner target.SecretOwner, flag string) string {
	key := "wrong"
	if owner != target.OwnedByNobody {
		key = "${" + keyVariable(login, owner) + ":?}"
	}
	request, _ := login.WithKey(keyMark).Request() // The same login has been sent, so this cannot fail.

	words := []string{fm.curl(), flag}
	if request.Method != http.MethodGet {
		words = append(words, "-X", request.Method)
	}
	for _, f := range request.Header.Without("Host").Without("User-Agent").Without("Content-Length") {
		words = append(words, "-H", splice(f.Name+": "+f.Value, `"`+key+`"`))
	}
	if request.Body != "" {
		words = append(words, "--data-raw", splice(request.Body, `"$(printf %s "`+key+`" | sed 's/[\\"]/\\&/g')"`))
	}
	return strings.Join(append(words, "-g", quoteBytes(request.Origin+request.Target)), " ")
}

// splice quotes text, and puts a shell word in place of the keyMark.
func splice(text, word string) string {
	before, after, found := strings.Cut(text, keyMark)
	switch {
	case !found:
		return quoteBytes(text)
	case after == "":
		return quoteBytes(before) + word
	}
	return quoteBytes(before) + word + quoteBytes(after)
}

// keyVariable returns the variable from which the run took a user's key. For a key in clouds.yaml
// it returns the variable of --key, --key2 or --admin-key, which the reader must set.
func keyVariable(login identity.Login, owner target.SecretOwner) string {
	switch {
	case login.Cloud != nil && login.Cloud.KeyVariable != "":
		return login.Cloud.KeyVariable
	case owner == target.OwnedBySecond:
		return "PITHOS_KEY2"
	case owner == target.OwnedByAdmin:
		return "PITHOS_ADMIN_KEY"
	}
	return "PITHOS_KEY"
}
