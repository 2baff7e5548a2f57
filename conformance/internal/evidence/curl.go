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

// script returns shell commands that send the same requests, and the bodies that
// they read from files. Secrets come from the variables that the suite itself reads.
func (w Witness) script(log []*target.Response) (string, []reports.File) {
	lines := []string{w.tokenLine()}
	var files []reports.File
	if signIn := w.Session.SignInURL(); signIn != "" && slices.ContainsFunc(log, func(x *target.Response) bool { return x.Secret == target.OtherUser }) {
		lines = append(lines, signInLine("token2", signIn, w.Session.Config().Second.User, "PITHOS_KEY2", w.curl()))
	}
	lines = append(lines, minted(log[len(log)-1].Minted()).lines()...)
	for _, x := range log {
		line, file := w.command(x)
		if lines = append(lines, line); file.Name != "" && !slices.ContainsFunc(files, func(f reports.File) bool { return f.Name == file.Name }) {
			files = append(files, file)
		}
	}
	return strings.Join(lines, "\n") + "\n", files
}

// tokenLine sets $token to the first user's.
func (w Witness) tokenLine() string {
	if signIn := w.Session.SignInURL(); signIn != "" {
		return signInLine("token", signIn, w.Session.Config().First.User, "PITHOS_KEY", w.curl())
	}
	return `token=${PITHOS_TOKEN:?}`
}

func (w Witness) curl() string {
	switch config := w.Session.Config(); {
	case config.Insecure:
		return "curl -sS --insecure"
	case len(config.Trusted) > 0:
		return `curl -sS --cacert "${PITHOS_CA_CERT:?}"`
	}
	return "curl -sS"
}

func signInLine(variable, url, user, key, curl string) string {
	return fmt.Sprintf(`%s=$(%s -i -g -H %s -H "X-Auth-Key: ${%s:?}" %s | tr -d '\r' | sed -n 's/^[Xx]-[Aa]uth-[Tt]oken: *//p')`,
		variable, curl, Quote("X-Auth-User: "+user), key, Quote(url))
}

func (w Witness) command(x *target.Response) (line string, file reports.File) {
	r, secrets := x.Request, minted(x.Minted())
	words := []string{w.curl(), "-i", "-X", r.Method}
	if r.Method == http.MethodHead {
		words = []string{w.curl(), "-I"}
	}
	if strings.Contains(r.Target, "/.") {
		words = append(words, "--path-as-is")
	}
	for _, f := range r.Header {
		if word := w.headerWord(x, f); word != "" {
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
			words = append(words, "-H", "Content-Type:") // or curl makes one up
		}
		words, file = withBody(words, body, secrets)
	}
	return strings.Join(append(words, "-g", w.withoutToken(secrets.quote(r.Origin+r.Target))), " ") + comment, file
}

var tokenParameter = regexp.MustCompile(`X-Auth-Token=[^&']*`)

// withoutToken puts the script's variable in place of a real token in a quoted URL.
func (w Witness) withoutToken(url string) string {
	return tokenParameter.ReplaceAllStringFunc(url, func(parameter string) string {
		if w.Session.Secrets().Hide(parameter) == parameter {
			return parameter
		}
		return `X-Auth-Token='"$token"'`
	})
}

func withBody(words []string, body string, secrets minted) ([]string, reports.File) {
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

func (w Witness) headerWord(x *target.Response, f wire.Field) string {
	secrets := map[target.Holder]map[string]string{
		target.OwnUser:   {"X-Auth-Token": "$token", "X-Auth-Key": "${PITHOS_KEY:?}"},
		target.OtherUser: {"X-Auth-Token": "$token2", "X-Auth-Key": "${PITHOS_KEY2:?}"},
		target.Nobody:    {"X-Auth-Token": "wrong", "X-Auth-Key": "wrong"},
	}
	name := strings.NewReplacer("X-Storage-Token", "X-Auth-Token", "X-Service-Token", "X-Auth-Token").Replace(f.Name)
	switch secret := secrets[x.Secret][name]; {
	case f.Name == "Host" || f.Name == "Content-Length" && x.Request.Body != "" && x.Request.ChunkSize == 0:
		return ""
	case f.Value == "":
		return Quote(f.Name + ";")
	case secret != "":
		return `"` + f.Name + ": " + secret + `"`
	case slices.ContainsFunc(x.Minted(), func(m target.Minted) bool { return m.Value == f.Value }):
		return minted(x.Minted()).quote(f.Name + ": " + f.Value)
	case target.IsSecret(f.Name) || !printable(f.Value) || w.Session.Secrets().Hide(f.Value) != f.Value:
		// The account's own metadata. The shell stops here, rather than replace it with a stand-in.
		return Quote(f.Name+": ") + `"${HIDDEN_VALUE:?}"`
	}
	return Quote(f.Name + ": " + f.Value)
}

func printable(text string) bool {
	return utf8.ValidString(text) && !strings.ContainsFunc(text, func(r rune) bool { return !unicode.IsPrint(r) })
}
