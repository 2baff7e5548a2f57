package target

import "strings"

// GroupPrefix starts the header of each of an account's groups.
const GroupPrefix = "X-Account-Group-"

// ownGroup starts the name of every group that the suite makes. It has no hyphen, because some
// servers allow none in a group's name.
const ownGroup = "pithosconformance"

// UnusedGroup names a group that does not exist, and that is removed afterwards.
func (s *Scratch) UnusedGroup() string { return ownGroup + strings.ToLower(s.Random(8)) }
