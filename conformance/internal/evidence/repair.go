package evidence

import (
	"fmt"
	"slices"
	"strings"

	"github.com/pithos-api/pithos/conformance/internal/target"
	"github.com/pithos-api/pithos/conformance/internal/wire"
)

// Repair returns shell commands that restore the account's metadata and groups, or "" if the
// session has restored them. The commands do not read the account. The user supplies each secret
// value in a variable; if a variable is unset, the shell does not send that request.
func (fm Formatter) Repair() string {
	repair := fm.Session.Repair()
	if len(repair.Posts) == 0 {
		return ""
	}
	var hidden []wire.Field
	var posts []string
	for _, post := range repair.Posts {
		words := []string{fm.curl(), "--retry 5 --fail -X POST", `-H "X-Auth-Token: $token"`}
		for _, f := range post.Header {
			switch {
			case f.Name == "Host" || f.Name == "User-Agent" || f.Name == "X-Auth-Token":
			case f.Value == "":
				words = append(words, "-H", Quote(f.Name+";"))
			case f.Name != "Content-Length" && (target.IsSecret(f.Name) || fm.Session.Secrets().Hide(f.Value) != f.Value):
				if !slices.Contains(hidden, f) {
					hidden = append(hidden, f)
				}
				words = append(words, "-H", fmt.Sprintf(`%s"${HIDDEN_%d:?}"`, Quote(f.Name+": "), slices.Index(hidden, f)+1))
			default:
				words = append(words, "-H", quoteBytes(f.Name+": "+f.Value))
			}
		}
		posts = append(posts, strings.Join(append(words, "-g", quoteBytes(post.Origin+post.Target)), " "))
	}

	var lines []string
	if repair.MergingOnly {
		lines = append(lines, "# Only for a server whose POST keeps the metadata that it does not name, as in Swift and Pithos 0.16.")
	}
	for i, f := range hidden {
		lines = append(lines, fmt.Sprintf("# First set HIDDEN_%d to the value of the account header %s.", i+1, strings.Map(inComment, f.Name)))
	}
	return strings.Join(slices.Concat(lines, []string{fm.tokenLine()}, posts), "\n") + "\n"
}

// inComment replaces a character that a shell could act on. Even a comment needs this, because an
// interactive zsh runs a pasted comment as a command.
func inComment(r rune) rune {
	if plainWord.MatchString(string(r)) {
		return r
	}
	return '_'
}

// quoteBytes is [Quote] for text that may not be fit for a terminal.
func quoteBytes(text string) string {
	if printable(text) {
		return Quote(text)
	}
	var octal strings.Builder
	for _, b := range []byte(text) {
		fmt.Fprintf(&octal, `\%03o`, b)
	}
	return `"$(printf '` + octal.String() + `')"`
}
