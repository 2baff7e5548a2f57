package cli

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"strings"
	"unicode"

	"github.com/pithos-api/pithos/conformance/internal/identity"
	"github.com/pithos-api/pithos/conformance/internal/target"
)

// userFlags say whom to sign in as.
type userFlags struct {
	User   string `help:"The user to sign in as (default: test:tester, or at an identity service the user of the OS_* variables)."`
	Key    string `help:"That user's key (default: testing)."`
	Token  string `help:"A token to use instead of signing in."`
	Cloud  string `name:"os-cloud" env:"PITHOS_OS_CLOUD" placeholder:"NAME" help:"Sign in to this cloud of clouds.yaml. It needs no --url."`
	User2  string `name:"user2" env:"PITHOS_USER2" help:"A user of another account (default, with the default user: test2:tester2)."`
	Key2   string `name:"key2" env:"PITHOS_KEY2" help:"That user's key."`
	Cloud2 string `name:"os-cloud2" env:"PITHOS_OS_CLOUD2" placeholder:"NAME" help:"The cloud of clouds.yaml whose user is of another project."`

	AdminUser  string `help:"A reseller's administrator, who may set the account's quota (default, with the default users: test:tester6)."`
	AdminKey   string `help:"That user's key."`
	CloudAdmin string `name:"os-cloud-admin" env:"PITHOS_OS_CLOUD_ADMIN" placeholder:"NAME" help:"The cloud of clouds.yaml whose user is a reseller's administrator."`
}

// The users of Swift's test set-up, whom the reference server has too.
var (
	testUser       = target.Credentials{User: "test:tester", Key: "testing"}
	secondTestUser = target.Credentials{User: "test2:tester2", Key: "testing2"}
	adminTestUser  = target.Credentials{User: "test:tester6", Key: "testing6"}
)

func (f userFlags) check(url string) error {
	switch {
	case url == "" && f.Cloud == "":
		return errors.New("give --url, or --os-cloud (see --help)")
	case f.Cloud != "" && f.User+f.Token != "":
		return errors.New("give --os-cloud, --user or --token, but only one of them")
	case f.Cloud2 != "" && f.User2 != "":
		return errors.New("give --os-cloud2 or --user2, but not both")
	case f.Token != "" && f.User+f.Key != "":
		return errors.New("give --token, or --user and --key, but not both")
	case f.User != "" && f.User != testUser.User && f.Key == "":
		return errors.New("--user needs --key")
	case f.Cloud2 == "" && (f.User2 == "") != (f.Key2 == ""):
		return errors.New("--user2 and --key2 go together")
	case f.CloudAdmin != "" && f.AdminUser != "":
		return errors.New("give --os-cloud-admin or --admin-user, but not both")
	case f.CloudAdmin == "" && (f.AdminUser == "") != (f.AdminKey == ""):
		return errors.New("--admin-user and --admin-key go together")
	case strings.ContainsFunc(f.User+f.Key+f.Token+f.User2+f.Key2+f.AdminUser+f.AdminKey, unicode.IsControl):
		return errors.New("a user, key or token contains a line break or another control character")
	}
	return nil
}

// addUsers sets the users of a run, and its URL if a cloud gives it.
func (f userFlags) addUsers(config *target.Config) error {
	if err := f.check(config.URL); err != nil {
		return err
	}
	config.Token, config.Second = f.Token, target.Credentials{User: f.User2, Key: f.Key2}
	config.Admin = target.Credentials{User: f.AdminUser, Key: f.AdminKey}
	if f.Token == "" {
		config.First = target.Credentials{User: cmp.Or(f.User, testUser.User), Key: cmp.Or(f.Key, testUser.Key)}
	}

	var err error
	if f.Cloud != "" {
		config.First, err = identity.FromCloudsFile(f.Cloud)
		if err != nil {
			return fmt.Errorf("--os-cloud: %w", err)
		}
		authURL := config.First.Cloud.Auth.AuthURL
		if config.URL != "" && !identity.SameOrigin(config.URL, authURL) {
			return fmt.Errorf("the cloud %q signs in at %s, so its password is not sent to --url: give only one of them", f.Cloud, authURL)
		}
		config.URL = authURL
	} else if f.User+f.Key+f.Token == "" {
		config.FirstGuessed = true
		addEnvironment(config)
	}

	if f.Cloud2 != "" {
		config.Second, err = identity.FromCloudsFile(f.Cloud2)
		if err != nil {
			return fmt.Errorf("--os-cloud2: %w", err)
		}
	}
	if f.CloudAdmin != "" {
		config.Admin, err = identity.FromCloudsFile(f.CloudAdmin)
		if err != nil {
			return fmt.Errorf("--os-cloud-admin: %w", err)
		}
	}
	// The other test users are tried only along with the first, so a real server is never sent a guessed key.
	if config.First.User == testUser.User && config.First.Key == testUser.Key && config.Second.User == "" {
		config.Second, config.SecondGuessed = secondTestUser, true
	}
	if config.SecondGuessed && config.Admin.User == "" {
		config.Admin, config.AdminGuessed = adminTestUser, true
	}
	return nil
}

// addEnvironment offers the run the user of the OS_* variables. It takes them only if its URL turns
// out to be an identity service, so a mistake in them does not stop any other run.
func addEnvironment(config *target.Config) {
	if !identity.InEnvironment() {
		return
	}
	if authURL := os.Getenv("OS_AUTH_URL"); authURL != "" && !identity.SameOrigin(config.URL, authURL) {
		config.EnvironmentProblem = "the OS_* variables are for another, so their password is not sent there: " +
			"give --url=$OS_AUTH_URL, or else --user and --key"
		return
	}
	who, err := identity.FromEnvironment()
	if err != nil {
		config.EnvironmentProblem = err.Error()
		return
	}
	config.Environment = &who
}
