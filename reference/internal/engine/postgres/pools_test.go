package postgres

import (
	"testing"

	. "github.com/onsi/gomega"
)

func TestABadURLIsRefusedWithoutItsPassword(t *testing.T) {
	for _, text := range []string{
		"postgres://me:hunter2@127.0.0.1:port/db", "postgres://me:hun/ter2@127.0.0.1/db", "postgres://me:12/hunter2@127.0.0.1/db",
		"postgres://me:x@hunter2@127.0.0.1/db", "postgres://me:12?hunter2@127.0.0.1/db", "postgres://me:hunter2%@127.0.0.1/db",
		"mysql://me:hunter2@127.0.0.1/db", "host=127.0.0.1 password=hunter2", "postgres://127.0.0.1/db?password=hunter2&sslmode=never",
	} {
		_, err := parseURL(text)

		NewWithT(t).Expect(err).To(And(MatchError(errBadURL), MatchError(Not(ContainSubstring("ter2")))), text)
	}
}

func TestTheURLSetsThePoolSize(t *testing.T) {
	g := NewWithT(t)
	g.Expect(parseURL("postgres://me:p%40ss@127.0.0.1/db")).To(HaveField("MaxConns", BeEquivalentTo(poolSize)))
	g.Expect(parseURL("postgresql://127.0.0.1/db?pool_max_conns=2")).To(HaveField("MaxConns", BeEquivalentTo(2)))
}
