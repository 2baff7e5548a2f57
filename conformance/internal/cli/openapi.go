package cli

import (
	"errors"
	"io"

	"github.com/pithos-api/pithos/spec/profiles"
)

type openAPICommand struct {
	profileFlags
	Portable bool     `help:"Print the form for client generators and mock servers, in OpenAPI 3.1."`
	Metadata []string `placeholder:"KEY" help:"With --portable, declare the headers of these metadata keys, such as Colour."`
}

func (c *openAPICommand) Run(out io.Writer) error {
	if len(c.Metadata) > 0 && !c.Portable {
		return errors.New("--metadata needs --portable: the full description has wildcards for all keys")
	}
	profile, err := c.load()
	if err != nil {
		return err
	}
	document := profile.Document
	if c.Portable {
		if document, err = profiles.Portable(document, c.Metadata...); err != nil {
			return err
		}
	}
	_, err = out.Write(document)
	return err
}
