package target

import "fmt"

// Ceiling is the largest limit of one kind that the suite tries to reach. The limits
// come from /info, and a check needs memory in proportion to them.
type Ceiling int

// The ceilings. Each keeps a correct reply within what the client reads.
const (
	EntryCeiling   Ceiling = 200_000   // names in a listing, a manifest, a bulk delete or a chain of links
	KeyCeiling     Ceiling = 5_000     // keys of metadata
	LengthCeiling  Ceiling = 512 << 10 // bytes of a name or of metadata
	SegmentCeiling Ceiling = 16 << 20  // bytes of a segment or a manifest
)

// Feasible returns the server's limit, or skips the check if the limit is negative or above the
// ceiling.
func (s *Scratch) Feasible(limit int, ceiling Ceiling) int {
	if limit < 0 || limit > int(ceiling) {
		s.Skip(fmt.Sprintf("the server's /info states a limit of %d, and the suite tries only limits up to %d", limit, ceiling))
	}
	return limit
}
