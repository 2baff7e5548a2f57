// Package model checks the requirements model.*: random sequences of requests, against a model.
package model

import (
	. "github.com/onsi/ginkgo/v2"

	. "github.com/pithos-api/pithos/conformance/internal/harness"
	"github.com/pithos-api/pithos/conformance/internal/scaffold/sequence"
)

var _ = DescribeTable("a random sequence matches the model", Requirement("model.sequence"), Needs(Random),
	sequence.Compare,
	Entry("uploads and reads", "put", "put", "put NULs", "post", "copy", "delete", "get", "range", "list"),
	Entry("with every extension", Needs(Updates, Moves, Hashmaps, MetaQuery),
		"put", "put NULs", "update", "update", "append", "post", "copy", "move", "delete", "get", "range", "hashmap", "list", "list by tag"),
)
