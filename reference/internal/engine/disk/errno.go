package disk

import (
	"errors"
	"fmt"
	"os"
	"slices"

	"github.com/pithos-api/pithos/reference/internal/engine"
)

// writeError translates the operating system's error for a failed write into the
// engine's. It leaves out the path, since the text is sent to the client.
func writeError(err error) error {
	switch {
	case err == nil:
		return nil
	case isAny(err, noSpaceErrors):
		return fmt.Errorf("%w: no space is left on the disk", engine.ErrFull)
	case isAny(err, quotaErrors):
		return fmt.Errorf("%w: the server's disk quota is used up", engine.ErrFull)
	case isAny(err, readOnlyErrors):
		return fmt.Errorf("%w: the data directory is on a read-only file system", engine.ErrReadOnly)
	case errors.Is(err, os.ErrPermission):
		return fmt.Errorf("%w: the server has no permission to write to its data directory", engine.ErrReadOnly)
	}
	return err
}

func isAny(err error, targets []error) bool {
	return slices.ContainsFunc(targets, func(target error) bool { return errors.Is(err, target) })
}
