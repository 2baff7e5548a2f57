//go:build deployment

// Package postgrestest gives each test a database and a bucket prefix of its own, on the servers that
// `make deployment` has started.
package postgrestest

import (
	"context"
	"crypto/rand"
	"net/url"
	"os"
	"strings"
	"testing"

	"github.com/aws/aws-sdk-go-v2/config"
	"github.com/aws/aws-sdk-go-v2/service/s3"
	"github.com/jackc/pgx/v5"
	"github.com/onsi/gomega"
)

const bucket = "pithos"

// Place is an empty database and an empty prefix.
type Place struct {
	Database, Blocks string

	g      *gomega.WithT
	prefix string
	s3     *s3.Client
}

// New refuses any settings under which a client could reach beyond this machine.
func New(t *testing.T) Place {
	t.Helper()
	g, name := gomega.NewWithT(t), "test_"+strings.ToLower(rand.Text()[:12])
	const advice = "run this test through `make deployment`"
	g.Expect(os.Getenv("PEER_DATABASE")).To(gomega.ContainSubstring("@127.0.0.1:"), advice)
	g.Expect(os.Getenv("AWS_ENDPOINT_URL")).To(gomega.HavePrefix("http://127.0.0.1:"), advice)
	g.Expect(os.Getenv("AWS_EC2_METADATA_DISABLED")).To(gomega.Equal("true"), advice)
	g.Expect(os.Getenv("AWS_SECRET_ACCESS_KEY")).NotTo(gomega.BeEmpty(), advice)

	settings, err := config.LoadDefaultConfig(t.Context(), config.WithRegion("us-east-1"))
	g.Expect(err).To(gomega.Succeed())
	p := Place{
		Database: os.Getenv("PEER_DATABASE"), Blocks: "s3://" + bucket + "/" + name,
		g: g, prefix: name + "/", s3: s3.NewFromConfig(settings, func(o *s3.Options) { o.UsePathStyle = true }),
	}
	p.Exec("CREATE DATABASE " + name)
	at, err := url.Parse(p.Database)
	g.Expect(err).To(gomega.Succeed())
	at.Path = "/" + name
	p.Database = at.String()
	return p
}

// Environment returns the variables with which a command reaches the bucket.
func Environment() (settings []string) {
	for _, setting := range os.Environ() {
		if strings.HasPrefix(setting, "AWS_") {
			settings = append(settings, setting)
		}
	}
	return settings
}

func (p Place) connected(use func(context.Context, *pgx.Conn) error) {
	ctx := context.Background()
	conn, err := pgx.Connect(ctx, p.Database)
	p.g.Expect(err).To(gomega.Succeed())
	defer conn.Close(ctx) //nolint:errcheck // Its work is done.
	p.g.Expect(use(ctx, conn)).To(gomega.Succeed())
}

// Exec runs a statement.
func (p Place) Exec(statement string) {
	p.connected(func(ctx context.Context, conn *pgx.Conn) error {
		_, err := conn.Exec(ctx, statement)
		return err
	})
}

// Count returns the number of rows in a table, which a condition may follow.
func (p Place) Count(from string) (rows int) {
	p.connected(func(ctx context.Context, conn *pgx.Conn) error {
		return conn.QueryRow(ctx, "SELECT count(*) FROM "+from).Scan(&rows)
	})
	return rows
}

// Objects returns the names of the objects under the prefix, but for a deployment's marker.
func (p Place) Objects() (names []string) {
	for pages := s3.NewListObjectsV2Paginator(p.s3, &s3.ListObjectsV2Input{Bucket: new(bucket), Prefix: &p.prefix}); pages.HasMorePages(); {
		page, err := pages.NextPage(context.Background())
		p.g.Expect(err).To(gomega.Succeed())
		for _, object := range page.Contents {
			if name := strings.TrimPrefix(*object.Key, p.prefix); !strings.HasSuffix(name, "/deployment") {
				names = append(names, name)
			}
		}
	}
	return names
}
