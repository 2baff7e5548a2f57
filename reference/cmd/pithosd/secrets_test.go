package main

import (
	"os/exec"
	"strings"
	"testing"

	. "github.com/onsi/gomega"
	"github.com/onsi/gomega/gexec"
)

func TestAMisplacedOrWrongDatabaseIsRefusedWithoutItsPassword(t *testing.T) {
	const database = "postgres://me:hunter2@127.0.0.1:1/db"
	for _, c := range []struct {
		says string
		args []string
	}{
		{"connection refused", []string{"--database", database}},
		{"connection refused", []string{"check", "--database", database}},
		{"percent-encoded", []string{"--database", "postgres://me:a/hunter2@127.0.0.1:1/db"}},
		{"unexpected argument", []string{database}},
		{"unexpected argument", []string{"postgres://127.0.0.1:1/db?password=hunter2"}},
		{"--data takes a directory", []string{"--data", database}},
		{"but not in both", []string{"--data", t.TempDir(), "--database", database}},
		{"or a database", []string{"--control", "--database", database}},
		{"--blocks needs --database", []string{"--blocks", "s3://bucket"}},
		{"AWS_SECRET_ACCESS_KEY", []string{"--database", database, "--blocks", "s3://me:hunter2@bucket"}},
		{"either --data or --database", []string{"check"}},
		{"it does not exist", []string{"migrate", "to-database", "--data", "nowhere", "--database", database}},
	} {
		g, run := NewWithT(t), start(t, c.args...)

		g.Eventually(run).Should(gexec.Exit(), c.says)

		g.Expect(run.ExitCode()).NotTo(BeZero())
		g.Expect(string(run.Out.Contents()) + string(run.Err.Contents())).To(And(ContainSubstring(c.says), Not(ContainSubstring("hunter2"))))
	}
}

func TestOnlyThisCommandIsBuiltWithTheClientsOfADeployment(t *testing.T) {
	imports := func(args ...string) []string {
		list, err := exec.Command("go", append([]string{"list", "-deps"}, args...)...).Output()
		NewWithT(t).Expect(err).To(Succeed())
		return strings.Fields(string(list))
	}
	g, client := NewWithT(t), Or(ContainSubstring("jackc/pgx"), ContainSubstring("aws-sdk"))

	g.Expect(imports(".")).To(ContainElement(client))
	g.Expect(imports("../../pithostest")).NotTo(ContainElement(client))
	g.Expect(imports("-tags", "memoryonly", ".")).NotTo(ContainElement(Or(client, ContainSubstring("pebble"))))
}
