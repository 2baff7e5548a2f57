package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	. "github.com/onsi/gomega"
	"github.com/onsi/gomega/gexec"
)

func TestConfigPrintsTheSettingsThatTheFlagsImply(t *testing.T) {
	g, users := NewWithT(t), filepath.Join(t.TempDir(), "users")
	g.Expect(os.WriteFile(users, []byte("lab:admin 9f2c\nlab:viewer 41aa member\n"), 0o600)).To(Succeed())

	for args, want := range map[string]OmegaMatcher{
		"openrc": And(ContainSubstring("OS_AUTH_URL='http://127.0.0.1:81/swift/v3'"), ContainSubstring("OS_PASSWORD='9f2c'")),
		"openrc --user lab:viewer --tls-cert a.pem":  And(ContainSubstring("'https://127.0.0.1:81/"), ContainSubstring("OS_USERNAME='viewer'")),
		"openrc --application-credential":            And(ContainSubstring("OS_APPLICATION_CREDENTIAL_SECRET='"), Not(ContainSubstring("9f2c"))),
		"clouds.yaml --profile radosgw":              And(ContainSubstring(`:81/v3"`), ContainSubstring(`"lab:admin":`), ContainSubstring(`"lab:viewer":`)),
		"kamakirc --public-url https://a.example/b/": ContainSubstring("url = https://a.example/b/pithos-0.16/v2.0\n"),
		"kamakirc --profile pithos-0.16":             ContainSubstring(":81/v2.0\n"),
	} {
		session := start(t, append(strings.Fields("config --listen :81 "+args), "--users", users)...)
		g.Eventually(session).Should(gexec.Exit(0), args)
		g.Expect(string(session.Out.Contents())).To(want, args)
	}
	for args, says := range map[string]string{
		"--listen :0": "the HOST:PORT that the server printed", "--listen :81 --user tester": `no user "tester"`, "--profile none": "unknown profile",
	} {
		session := start(t, strings.Fields("config openrc "+args)...)
		g.Eventually(session).Should(gexec.Exit(1), args)
		g.Expect(string(session.Err.Contents())).To(ContainSubstring(says))
	}
}
