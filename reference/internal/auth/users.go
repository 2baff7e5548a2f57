package auth

import (
	"errors"
	"fmt"
	"os"
	"regexp"
	"strings"
	"unicode"
	"unicode/utf8"

	textunicode "golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

	"github.com/pithos-api/pithos/reference/internal/store"
)

var errForm = errors.New(`expected "ACCOUNT:USER KEY" or "ACCOUNT:USER KEY member" or "ACCOUNT:USER KEY reseller", with spaces between the words and none in the key, or a comment that starts with "#"`)

// nameWithColon finds a line that starts with ACCOUNT:USER.
var nameWithColon = regexp.MustCompile(`(?m)^\s*[^\s#:]+:\S`)

// User is someone who can sign in.
type User struct {
	Identity
	Key string
}

// TestUsers returns Swift's customary test users. Their keys are no secret.
func TestUsers() []User {
	return []User{
		{Identity{Name: "test:tester", Account: "test", Owner: true}, "testing"},
		{Identity{Name: "test2:tester2", Account: "test2", Owner: true}, "testing2"},
		{Identity{Name: "test:tester3", Account: "test"}, "testing3"},
		{Identity{Name: "test:tester6", Account: "test", Reseller: true}, "testing6"},
	}
}

// LoadUsers returns the users of the named file, or the test users if the name is empty.
func LoadUsers(name string) ([]User, error) {
	if name == "" {
		return TestUsers(), nil
	}
	file, err := os.ReadFile(name)
	if err != nil {
		return nil, fmt.Errorf("reading the users file: %w", err)
	}
	users, err := ParseUsers(file)
	if err != nil {
		return nil, fmt.Errorf("users file %s: %w", name, err)
	}
	return users, nil
}

// ParseUsers reads a users file: lines of "ACCOUNT[:USER] KEY [member|reseller] [literal]",
// blank lines, and lines that start with "#". It refuses a line that looks like a typo, unless
// the line ends in "literal". Its errors never quote a key.
func ParseUsers(file []byte) ([]User, error) {
	decoded, _, err := transform.Bytes(textunicode.BOMOverride(transform.Nop), file)
	if err != nil {
		return nil, err
	}
	text := strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(string(decoded))

	hasColons := nameWithColon.MatchString(text)

	var users []User
	firstSeen := map[string]int{}
	for i, line := range strings.Split(text, "\n") {
		fields := strings.Fields(line)
		if len(fields) == 0 || strings.HasPrefix(fields[0], "#") {
			continue
		}
		user, err := parseUser(fields, hasColons)
		if err != nil {
			return nil, fmt.Errorf("line %d: %w", i+1, err)
		}
		if first, seen := firstSeen[user.Name]; seen {
			return nil, fmt.Errorf("line %d: %q is already on line %d", i+1, user.Name, first)
		}
		firstSeen[user.Name] = i + 1
		users = append(users, user)
	}
	if len(users) == 0 {
		return nil, errors.New("it names no user")
	}
	return users, nil
}

func parseUser(fields []string, othersHaveColons bool) (User, error) {
	for _, field := range fields {
		if !utf8.ValidString(field) || strings.ContainsFunc(field, unreadable) {
			return User{}, errors.New("it has an invisible character or is not UTF-8: save the file as UTF-8")
		}
	}
	e := entry{name: fields[0], rest: strings.Join(fields[1:], " "), othersHaveColons: othersHaveColons}
	// A comment cannot start where the key does, as a key may begin with "#".
	for i := 2; i < len(fields); i++ {
		if strings.HasPrefix(fields[i], "#") {
			fields = fields[:i]
		}
	}
	if len(fields) < 2 {
		return User{}, errForm
	}
	e.key = fields[1]
	role, literal := strings.CutSuffix(strings.Join(fields[1:], " ")[len(e.key):], " literal")
	if role != "" && role != " member" && role != " reseller" {
		return User{}, errForm
	}
	e.member = role != "" // A reseller's administrator does not own the account in their name either.
	t, found := likelyTypo(e)
	if found && !literal {
		return User{}, fmt.Errorf(`%s: %s or, if the line is right as it is, add the word "literal" at its end, before any comment`, t.problem, t.fix)
	}
	account, _, _ := strings.Cut(e.name, ":")
	if err := (store.Path{Account: account}).Validate(); err != nil {
		return User{}, err
	}
	return User{Identity{Name: e.name, Account: account, Owner: !e.member, Reseller: role == " reseller"}, e.key}, nil
}

func unreadable(r rune) bool { return r == utf8.RuneError || !unicode.IsGraphic(r) }
