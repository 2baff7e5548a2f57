//go:build memoryonly

package main

import (
	"log/slog"

	"github.com/pithos-api/pithos/reference/internal/deployment"
)

type (
	storageCommands struct{}
	deploymentFlags struct{}
)

func (deploymentFlags) opener(*slog.Logger) (deployment.Opener, error) { return nil, nil }
