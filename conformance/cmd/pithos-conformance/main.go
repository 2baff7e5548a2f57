// Command pithos-conformance holds a Pithos or Swift server to its API.
package main

import (
	"os"

	"github.com/pithos-api/pithos/conformance/internal/cli"
)

func main() { os.Exit(cli.Main(os.Args[1:])) }
