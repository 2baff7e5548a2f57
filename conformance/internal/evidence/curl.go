package evidence

import (
	"crypto/sha256"
	"fmt"
	"net/http"
	"regexp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/pithos-api/pithos/conformance/internal/target"
	"github.com/pithos-api/pithos/conformance/internal/wire"
	"github.com/pithos-api/pithos/reports"
)

// inlineLimit is the longest body that is written into a command.
const inlineLimit = 200

var plainWord = regexp.MustCompile(`^[-\w./:@=,+%]+$`)

// Quote makes text one word for a POSIX shell.
func Quote(text string) string {
	if plainWord.MatchString(text) {
		return text
	}
	return "'" + strings.ReplaceAll(text, "'", `'\''`) + "'"
}

// script returns shell commands that repeat the requests, and the files that hold their long
// bodies. The commands read secrets from the same environment variables as the suite.
func (fm Formatter) script(log []*target.Response) (string, []reports.File) {
	lines := []string{fm.tokenLine()}
	var files []reports.File
	if slices.ContainsFunc(log, func(x *target.Response) bool { return x.Secret == target.OwnedBySecond }) {
		lines = append(lines, fm.signInLine("token2", target.OwnedBySecond))
	}
	if slices.ContainsFunc(log, func(x *target.Response) bool { return x.Secret == target.OwnedByAdmin }) {
		lines = append(lines, fm.signInLine("admin_token", target.OwnedByAdmin))
	}
	lines = append(lines, generatedSecrets(log[len(log)-1].GeneratedSecrets()).lines()...)
	for _, x := range log {
		line, file := fm.command(x)
		lines = append(lines, line)
		if file.Name != "" && !slices.ContainsFunc(files, func(f reports.File) bool { return f.Name == file.Name }) {
			files = append(files, file)
		}
	}
	return strings.Join(lines, "\n") + "\n", files
}

// curl returns the start of a curl command that reaches the server as the suite does.
func (fm Formatter) curl() string {
	config, command := fm.Session.Config(), "curl -sS"
	if config.Insecure {
		command += " --insecure"
	} else if config.Trusted.Path != "" {
		command += " --cacert " + pathFrom("PITHOS_CA_CERT", config.Trusted)
	}
	if config.ClientCert.Path != "" {
		command += " --cert " + pathFrom("PITHOS_CLIENT_CERT", config.ClientCert) + " --key " + pathFrom("PITHOS_CLIENT_KEY", config.ClientKey)
	}
	if config.Proxy != "" { // Its URL may have a password.
		command += ` --noproxy '' --proxy "${PITHOS_PROXY:?}"`
	}
	return command
}

// pathFrom returns a shell word for the path in a variable, or else the path that the run used.
func pathFrom(variable string, file target.PEMFile) string {
	return `"$(printenv ` + variable + ` || printf %s ` + quoteBytes(file.Path) + `)"`
}

func (fm Formatter) command(x *target.Response) (line string, file reports.File) {
	if x.Login != nil {
		return fm.signInCommand(*x.Login, x.Secret, "-i"), file
	}
	r, secrets := x.Request, generatedSecrets(x.GeneratedSecrets())
	words := []string{fm.curl(), "-i", "-X", r.Method}
	if r.Method == http.MethodHead {
		words = []string{fm.curl(), "-I"}
	}
	if strings.Contains(r.Target, "/.") {
		words = append(words, "--path-as-is")
	}
	for _, f := range r.Header {
		if word := fm.headerWord(x, f); word != "" {
			words = append(words, "-H", word)
		}
	}

	body, comment := r.Body, ""
	if len(r.Trailer) > 0 {
		comment = " # curl cannot send the trailer that the suite sent after the last chunk"
	}
	if r.CutShort() {
		if r.ChunkSize > 0 {
			comment = " # curl cannot stop between or within chunks, as the suite did"
		} else {
			body, words = body[:r.Pause.After], append(words, "-H", Quote("Content-Length: "+r.Header.Get("Content-Length")), "--max-time", "1")
		}
	}
	if body != "" || r.ChunkSize > 0 {
		if !r.Header.Has("Content-Type") {
			words = append(words, "-H", "Content-Type:") // Otherwise curl adds a type.
		}
		words, file = withBody(words, body, secrets)
	}
	return strings.Join(append(words, "-g", fm.withoutToken(secrets.quote(r.Origin+r.Target))), " ") + comment, file
}

var tokenParameter = regexp.MustCompile(`X-Auth-Token=[^&']*`)

// withoutToken puts the script's variable in place of a real token in a quoted URL.
func (fm Formatter) withoutToken(url string) string {
	return tokenParameter.ReplaceAllStringFunc(url, func(parameter string) string {
		if fm.Session.Secrets().Hide(parameter) == parameter {
			return parameter
		}
		return `X-Auth-Token='"$token"'`
	})
}

func withBody(words []string, body string, secrets generatedSecrets) ([]string, reports.File) {
	body, sed := secrets.blank(body)
	if len(body) <= inlineLimit && printable(body) && sed == nil {
		return append(words, "--data-raw", Quote(body)), reports.File{}
	}
	file := reports.File{Name: fmt.Sprintf("%.8x", sha256.Sum256([]byte(body))), Data: []byte(body)}
	path := reports.BodyDir + "/" + file.Name
	if sed == nil {
		return append(words, "--data-binary", "@"+path), file
	}
	return slices.Concat([]string{"LC_ALL=C", "sed"}, sed, []string{path, "|"}, words, []string{"--data-binary", "@-"}), file
}

func (fm Formatter) headerWord(x *target.Response, f wire.Field) string {
	secrets := map[target.SecretOwner]map[string]string{
		target.OwnedByFirst:  {"X-Auth-Token": "$token", "X-Auth-Key": "${PITHOS_KEY:?}"},
		target.OwnedBySecond: {"X-Auth-Token": "$token2", "X-Auth-Key": "${PITHOS_KEY2:?}"},
		target.OwnedByAdmin:  {"X-Auth-Token": "$admin_token", "X-Auth-Key": "${PITHOS_ADMIN_KEY:?}"},
		target.OwnedByNobody: {"X-Auth-Token": "wrong", "X-Auth-Key": "wrong"},
	}
	name := strings.NewReplacer("X-Storage-Token", "X-Auth-Token", "X-Service-Token", "X-Auth-Token").Replace(f.Name)
	switch secret := secrets[x.Secret][name]; {
	case f.Name == "Host" || f.Name == "Content-Length" && x.Request.Body != "" && x.Request.ChunkSize == 0:
		return ""
	case f.Value == "":
		return Quote(f.Name + ";")
	case secret != "":
		return `"` + f.Name + ": " + secret + `"`
	case slices.ContainsFunc(x.GeneratedSecrets(), func(m target.GeneratedSecret) bool { return m.Value == f.Value }):
		return generatedSecrets(x.GeneratedSecrets()).quote(f.Name + ": " + f.Value)
	case target.IsSecret(f.Name) || !printable(f.Value) || fm.Session.Secrets().Hide(f.Value) != f.Value:
		// This is secret metadata of the account's owner. The shell stops unless the user supplies
		// the value, so that the script never overwrites the real value with a placeholder.
		return Quote(f.Name+": ") + `"${HIDDEN_VALUE:?}"`
	}
	return Quote(f.Name + ": " + f.Value)
}

func printable(text string) bool {
	return utf8.ValidString(text) && !strings.ContainsFunc(text, func(r rune) bool { return !unicode.IsPrint(r) })
}
