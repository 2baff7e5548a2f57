package clientconfig_test

import (
	"os/exec"
	"strings"
	"testing"

	. "github.com/onsi/gomega"
	"gopkg.in/yaml.v3"

	"github.com/pithos-api/pithos/reference/internal/auth"
	"github.com/pithos-api/pithos/reference/internal/clientconfig"
)

var server = clientconfig.Server{URL: "http://127.0.0.1:8080", Paths: clientconfig.Paths{Keystone: "/v3"}}

func awkwardUsers() (users []auth.User) {
	for _, text := range []string{`it's`, `"$HOME"`, "`echo`$(echo)!", `back\n\`, "#{a}:[b],&*", "null", "007", "πίθος🏺", "\u00a0\u00ad"} {
		users = append(users, auth.User{Identity: auth.Identity{Name: text + ":" + text, Account: text}, Key: text})
	}
	return users
}

func TestAShellReadsAnOpenRCExactly(t *testing.T) {
	if _, err := exec.LookPath("sh"); err != nil {
		t.Skip(err)
	}
	for _, user := range awkwardUsers() {
		shell := exec.Command("sh", "-eu")
		shell.Env = []string{"OS_PROJECT_ID=left-over"}
		shell.Stdin = strings.NewReader(server.OpenRC(user) + `printf '%s\n' "$OS_USERNAME" "$OS_PASSWORD" "$OS_PROJECT_NAME" "${OS_PROJECT_ID-unset}"`)

		NewWithT(t).Expect(shell.Output()).To(BeEquivalentTo(strings.Repeat(user.Key+"\n", 3) + "unset\n"))
	}
}

func TestCloudsYAMLHasEachUserExactly(t *testing.T) {
	g, users := NewWithT(t), awkwardUsers()
	var file struct {
		Clouds map[string]struct{ Auth map[string]any } // A value that YAML takes for a number or a null is no string.
	}

	g.Expect(yaml.Unmarshal([]byte(server.CloudsYAML(users...)), &file)).To(Succeed())

	g.Expect(file.Clouds).To(HaveLen(len(users)))
	for _, user := range users {
		g.Expect(file.Clouds[user.Name].Auth).To(And(
			HaveKeyWithValue("username", user.Key), HaveKeyWithValue("password", user.Key), HaveKeyWithValue("project_name", user.Key)))
	}
}
