package cli

import (
	"cmp"
	"errors"
	"strings"
	"time"
	"unicode"

	"github.com/pithos-api/pithos/conformance/internal/target"
)

// serverFlags say how to reach a server.
type serverFlags struct {
	URL   string `required:"" help:"Where to sign in, or just http://host:port, or with --token the account's storage URL."`
	User  string `help:"The user to sign in as (default: test:tester)."`
	Key   string `help:"That user's key (default: testing)."`
	Token string `help:"A token to use instead of signing in."`
	User2 string `name:"user2" env:"PITHOS_USER2" help:"A user of another account (default, with the default user: test2:tester2)."`
	Key2  string `name:"key2" env:"PITHOS_KEY2" help:"That user's key."`

	Timeout time.Duration `default:"10s" help:"The time limit of each request."`
}

func (f serverFlags) config() (target.Config, error) {
	config := target.Config{
		URL: f.URL, Token: f.Token, Timeout: f.Timeout,
		First:  target.Credentials{User: f.User, Key: f.Key},
		Second: target.Credentials{User: f.User2, Key: f.Key2},
	}
	testUser := target.Credentials{User: "test:tester", Key: "testing"}
	if f.Token == "" && (f.User == "" || f.User == testUser.User) {
		config.First = target.Credentials{User: testUser.User, Key: cmp.Or(f.Key, testUser.Key)}
	}
	// The test users come as a pair. A real server is not sent guesses.
	if config.First == testUser && config.Second == (target.Credentials{}) {
		config.Second = target.Credentials{User: "test2:tester2", Key: "testing2"}
	}

	switch {
	case f.Token != "" && f.User+f.Key != "":
		return config, errors.New("give --token, or --user and --key, but not both")
	case f.Token == "" && config.First.Key == "":
		return config, errors.New("--user needs --key")
	case (config.Second.User == "") != (config.Second.Key == ""):
		return config, errors.New("--user2 and --key2 go together")
	case strings.ContainsFunc(f.User+f.Key+f.Token+f.User2+f.Key2, unicode.IsControl):
		return config, errors.New("a user, key or token contains a line break or another control character")
	case f.Timeout <= 0:
		return config, errors.New("--timeout must be more than 0")
	}
	return config, nil
}
