package setup

import (
	"strconv"

	. "github.com/pithos-api/pithos/conformance/internal/target"
)

// PartsCountHeader says how many parts a static large object has.
const PartsCountHeader = "X-Parts-Count"

// PartNumber asks for one part of a static large object, counting from 1.
func PartNumber(n int) Option { return Query("part-number", strconv.Itoa(n)) }

// OpeningExpired lets a request reach an object that has expired.
var OpeningExpired = Header("X-Open-Expired", "true")

// QuotedETagsHeader says whether a container's objects have their ETags in quotes.
const QuotedETagsHeader = "X-Container-Rfc-Compliant-Etags"

// QuotingETags turns the quotes of a container's ETags on or off.
func QuotingETags(on bool) Option { return Header(QuotedETagsHeader, strconv.FormatBool(on)) }
