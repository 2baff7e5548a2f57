package samples

import (
	. "github.com/onsi/ginkgo/v2"
)

// Size is a length or an offset in blocks and bytes. Tables use it because the block size is not
// known until a check runs.
type Size struct{ blocks, bytes int }

// Bytes returns a size of n bytes.
func Bytes(n int) Size { return Size{bytes: n} }

// Blocks returns a size of n whole blocks.
func Blocks(n int) Size { return Size{blocks: n} }

// Plus adds n bytes.
func (s Size) Plus(n int) Size { return Size{s.blocks, s.bytes + n} }

// Minus subtracts n bytes.
func (s Size) Minus(n int) Size { return s.Plus(-n) }

// In returns the size in bytes.
func (s Size) In(blockSize int) int { return s.blocks*blockSize + s.bytes }

// AwkwardSizes are sizes in bytes at which a server, or a proxy in front of it, treats a body differently.
var AwkwardSizes = []Awkward[int]{
	{"a buffer and a byte", 64<<10 + 1, "It is a byte more than a common buffer holds."},
	{"several mebibytes", 3<<20 + 1, "By default nginx refuses a body of over 1 MiB, and Django spools one of over 2.5 MiB."},
}

// SizesAtBlockEdges are object sizes on and around block boundaries.
var SizesAtBlockEdges = []TableEntry{
	Entry("one byte", Bytes(1)),
	Entry("a block less a byte", Blocks(1).Minus(1)),
	Entry("a block", Blocks(1)),
	Entry("a block and a byte", Blocks(1).Plus(1)),
	Entry("two blocks", Blocks(2)),
	Entry("three blocks and more", Blocks(3).Plus(7)),
}

// NULPatterns are functions that take a block size, and return data with NULs where trimming a
// block could lose them.
var NULPatterns = []TableEntry{
	Entry("at the end", func(int) string { return scratch.Random(10) + NULs(3) }),
	Entry("at the start and within", func(int) string { return NULs(2) + scratch.Random(5) + NULs(2) + "a" }),
	Entry("ending an inner block", func(b int) string { return scratch.Random(b-5) + NULs(5) + Digits }),
	Entry("across an edge", func(b int) string { return scratch.Random(b-2) + NULs(4) + Digits }),
	Entry("a whole inner block", func(b int) string { return scratch.Random(b) + NULs(b) + Digits }),
	Entry("a whole last block", func(b int) string { return scratch.Random(b) + NULs(b) }),
	Entry("nothing else", func(b int) string { return NULs(b + 3) }),
}
