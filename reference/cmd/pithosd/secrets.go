package main

import (
	"errors"
	"io"
	"regexp"
	"strings"
)

// secretInURL matches from a URL's scheme to the last "@" on the line, since a password may have any
// character, and a password among a URL's parameters.
var secretInURL = regexp.MustCompile(`(://[^:/@\s]*:).*(@)|(password=)\S+`)

// secretHider keeps passwords out of messages that quote a misplaced argument.
type secretHider struct{ to io.Writer }

func (h secretHider) Write(message []byte) (int, error) {
	_, err := h.to.Write(secretInURL.ReplaceAll(message, []byte("${1}${3}(hidden)${2}")))
	return len(message), err
}

// refuseURL keeps a database's URL, with its password, from becoming the name of a directory.
func refuseURL(dataDir string) error {
	if strings.Contains(dataDir, "://") {
		return errors.New("--data takes a directory: give a database as --database, and a bucket as --blocks")
	}
	return nil
}
