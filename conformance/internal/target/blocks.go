package target

import (
	"fmt"
	"strconv"

	"github.com/pithos-api/pithos/conformance/internal/model"
)

// Checks need blocks large enough for their offsets, and small enough to upload several.
const (
	smallestBlock = 16
	largestBlock  = 16 << 20
	defaultBlock  = 128 << 10
)

// Layout returns the container's block size and hash. It blocks the check if they are missing, and
// skips it if the suite cannot handle them.
func (c Container) Layout() model.Layout {
	head := c.Head()
	layout := model.Layout{BlockSize: head.NeededNumber("X-Container-Block-Size"), BlockHash: head.Needed("X-Container-Block-Hash")}
	if !layout.Known() {
		c.scratch.Skip(fmt.Sprintf("the suite cannot compute the block hash %q", layout.BlockHash))
	}
	if layout.BlockSize < smallestBlock || layout.BlockSize > largestBlock {
		c.scratch.Skip(fmt.Sprintf("the suite handles blocks of %d to %d bytes, not %d", smallestBlock, largestBlock, layout.BlockSize))
	}
	return layout
}

// BlockSize returns the container's block size, or a default if it has no usable size. It is for
// checks that aim at block edges but are valid for any server.
func (c Container) BlockSize() int {
	size, _ := strconv.Atoi(c.Head().Header.Get("X-Container-Block-Size"))
	if size < smallestBlock || size > largestBlock {
		return defaultBlock
	}
	return size
}
