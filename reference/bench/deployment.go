package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
)

// startDeployment starts PostgreSQL and SeaweedFS in dir, and one reference server over them. If from is not
// empty, that data directory is migrated first. Stopping the server removes it all.
func (b *bench) startDeployment(ctx context.Context, profile, dir, from string) (_ *server, err error) {
	databaseDir, bucketDir := filepath.Join(dir, "postgres"), filepath.Join(dir, "seaweedfs")
	remove := func() error {
		return errors.Join(b.stopPeer("postgres", databaseDir), b.stopPeer("seaweedfs", bucketDir), os.RemoveAll(dir))
	}
	defer func() {
		if err != nil {
			err = errors.Join(err, remove())
		}
	}()
	database, err := b.runPeer("postgres", "start", databaseDir)
	if err != nil {
		return nil, err
	}
	bucket, err := b.runPeer("seaweedfs", "start", bucketDir)
	if err != nil {
		return nil, err
	}
	settings := append([]string{
		"PITHOS_DATABASE=" + database[0], "PITHOS_BLOCKS=s3://pithos/bench", "AWS_ENDPOINT_URL=" + bucket[0],
		"AWS_EC2_METADATA_DISABLED=true", "AWS_CONFIG_FILE=/dev/null", "AWS_SHARED_CREDENTIALS_FILE=/dev/null",
	}, bucket[1:]...)

	if from != "" {
		migrate := exec.CommandContext(ctx, b.Pithosd, "migrate", "to-database", "--data", from)
		migrate.Env, migrate.Stdout, migrate.Stderr = append(withoutSettings(os.Environ()), settings...), os.Stderr, os.Stderr
		if err := migrate.Run(); err != nil {
			return nil, fmt.Errorf("migrating: %w", err)
		}
	}
	s, err := b.startReference(ctx, profile, "", settings...)
	if err != nil {
		return nil, err
	}
	stop := s.stop
	s.name, s.stop = "deployment", func() error { return errors.Join(stop(), remove()) }
	return s, nil
}
