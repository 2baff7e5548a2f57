package target

import (
	"fmt"
	"strconv"

	"github.com/pithos-api/pithos/conformance/internal/model"
)

// The block sizes that checks can work with: their offsets need some room, and
// their objects are a few blocks long.
const (
	smallestBlock = 16
	largestBlock  = 16 << 20
	usualBlock    = 128 << 10
)

// Layout returns the blocks that a container announces, or ends the check.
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

// BlockSize is for checks that aim at block edges but hold for any server. It
// falls back to a usual size.
func (c Container) BlockSize() int {
	size, _ := strconv.Atoi(c.Head().Header.Get("X-Container-Block-Size"))
	if size < smallestBlock || size > largestBlock {
		return usualBlock
	}
	return size
}
