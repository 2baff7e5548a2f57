//go:build !memoryonly

package main

import (
	"context"
	"errors"
	"log/slog"

	"github.com/pithos-api/pithos/reference/internal/deployment"
	"github.com/pithos-api/pithos/reference/internal/engine/bucket"
	"github.com/pithos-api/pithos/reference/internal/engine/postgres"
	"github.com/pithos-api/pithos/reference/internal/store"
)

// deploymentFlags name storage that several servers share.
type deploymentFlags struct {
	Database       string `placeholder:"postgres://..." help:"Keep the data in this PostgreSQL database, which any number of servers can share."`
	Blocks         string `placeholder:"s3://BUCKET/PREFIX" help:"With --database, keep the blocks in this bucket. The AWS_* variables give the credentials."`
	BlocksEndpoint string `placeholder:"URL" help:"Where the bucket is, if not at Amazon (default: AWS_ENDPOINT_URL)."`
}

func (f deploymentFlags) validate() error {
	switch {
	case f.Blocks != "" && f.Database == "":
		return errors.New("--blocks needs --database, which keeps the list of the blocks")
	case f.BlocksEndpoint != "" && f.Blocks == "":
		return errors.New("--blocks-endpoint needs --blocks")
	}
	return nil
}

func (f deploymentFlags) open(ctx context.Context, opts postgres.Options) (_ *postgres.Engine, err error) {
	opts.URL = f.Database
	if f.Blocks != "" {
		opts.Bucket, err = bucket.Open(ctx, f.Blocks, f.BlocksEndpoint)
		if err != nil {
			return nil, err
		}
	}
	return postgres.Open(ctx, opts)
}

// opener returns nil if the flags name no deployment.
func (f deploymentFlags) opener(logger *slog.Logger) (deployment.Opener, error) {
	if err := f.validate(); err != nil || f.Database == "" {
		return nil, err
	}
	return func(asked, ofNew store.Layout) (*deployment.Storage, error) {
		e, err := f.open(context.Background(), postgres.Options{Layout: postgres.Layout(asked), Default: postgres.Layout(ofNew), Logger: logger})
		if err != nil {
			return nil, err
		}
		return &deployment.Storage{Engine: e, Layout: store.Layout(e.Layout), Created: e.Created, Secret: e.Secret}, nil
	}, nil
}
