package memory_test

import (
	"testing"

	"github.com/pithos-api/pithos/reference/internal/engine"
	"github.com/pithos-api/pithos/reference/internal/engine/enginetest"
	"github.com/pithos-api/pithos/reference/internal/engine/memory"
)

func TestContract(t *testing.T) {
	enginetest.Run(t, func(*testing.T) engine.Engine { return memory.New() })
}
