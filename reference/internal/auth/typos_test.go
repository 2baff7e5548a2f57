package auth_test

import (
	"strings"
	"testing"

	. "github.com/onsi/gomega"

	"github.com/pithos-api/pithos/reference/internal/auth"
)

// asWritten is the user that a line makes when each word is taken at face value.
func asWritten(line string) []auth.User {
	words := strings.Fields(line)
	account, _, _ := strings.Cut(words[0], ":")
	member := len(words) > 2 && words[2] == "member"
	return []auth.User{{Identity: auth.Identity{Name: words[0], Account: account, Owner: !member}, Key: words[1]}}
}

func TestAnAmbiguousLineIsRefusedUnlessItIsMarkedLiteral(t *testing.T) {
	for problem, lines := range map[string][]string{
		"the key seems to be missing": {
			"lab:new member", "lab:new menber", "lab:new member#hush", "lab:new read-only", "lab:new Member", "lab:new (member)", "lab:new owner", "lab:new literal", "new member",
			"lab:new #hush", "lab:new #", "lab:new #42", "lab:new #HUSH-42", "lab:new #hush member", "lab:new //hush", "lab:new ;hush",
			"lab:new TODO", "lab:new <hush>", "lab:new ${HUSH}", "lab:new ???", "lab:new - member", "lab:new =",
		},
		"a title or a remark": {
			"Lab users", "lab users", "Hush Project", "LAB USERS", "Ada's hush", "New hush member", "Χρήστες εργαστηρίου", "实验室 用户",
			"Users 2026", "Updated: 2026-01-05", "R&D accounts", "R&D department", "user password", "ACCOUNT:USER KEY", "account key member",
			"[lab hush]", "; hush", ";lab:old hush1x", "-- hush", "----- -----", "* hush",
		},
		"the quotes":       {`lab:a "hush"`, `lab:a 'hush' member`, "lab:a “hush”", "lab:a `hush`", `lab:a ""`, `"lab:a" hush`, `"lab:a hush"`},
		"the wrong order":  {"9f2hush lab:a", "9f2hush lab:ada@example.org member"},
		"a combining mark": {"zoe\u0308 hush", "lab:a hushe\u0301"},
		"a separator": {
			"lab: hush", "lab :hush", "lab:a: hush", "lab:a, hush", "lab:a= hush", "lab:a hush, member", "lab:a hush,member",
		},
	} {
		for _, line := range lines {
			t.Run(line, func(t *testing.T) {
				g := NewWithT(t)
				for _, comment := range []string{"", " # a comment"} {
					g.Expect(auth.ParseUsers([]byte("lab:admin 9f2c\n" + line + comment))).Error().To(MatchError(And(
						HavePrefix("line 2: "), ContainSubstring(problem), ContainSubstring(`"literal"`), Not(MatchRegexp("(?i)hush")),
					)))
					g.Expect(auth.ParseUsers([]byte(line + " literal" + comment))).To(Equal(asWritten(line)))
				}
			})
		}
	}
}

func TestAQuotedKeyDoesNotEndAtAComment(t *testing.T) {
	NewWithT(t).Expect(auth.ParseUsers([]byte(`lab:a "hush #1"`))).Error().To(MatchError(ContainSubstring("the quotes")))
}

func TestAPlainLineNeedsNoMark(t *testing.T) {
	for _, line := range []string{
		"alice secret", "alice secret member", "admin admin", "admin password", "test testing", "bob 1234", "AUTH_test testing",
		"Alice secret", "Bob 1234", "Alice 9f2c81d7", "Alice secret1", "Alice xKqPzRtw", "Alice correct-horse-battery", "Alice 90817263", "Lab:Admin Secret",
		"ada@example.org secret", "o'brien it's", ".admin:root secret", "_svc secret", "lab:a users", "lab:a membership",
		"lab:a k#1", "lab:a #k9$Lm2x", "lab:a #2 member", `lab:a "k9$Lm2x`, "lab:a //8AbQ3x+w==", "lab:a k9$Lm2x,", "lab:a:b key",
		"alice pass:word", "lab:a1 pass:word", "bob2 k9$:Lm2x", "zo\u00eb hush\u00e9", "राम कुंजी1",
	} {
		NewWithT(t).Expect(auth.ParseUsers([]byte(line))).To(Equal(asWritten(line)), line)
	}
}
