// Package partnumber serves one segment of a static large object, by its number.
package partnumber

import (
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/pithos-api/pithos/reference/internal/api"
	"github.com/pithos-api/pithos/reference/internal/byterange"
	"github.com/pithos-api/pithos/reference/internal/store"
)

const param = "part-number"

// New returns the extension.
func New() api.Extension {
	return api.Extension{
		ReadObject: func(r *api.Request, opts *store.ReadOptions, _ bool) { opts.CountParts = r.HasParam(param) },
		ChoosePart: choosePart,
	}
}

// choosePart ignores the parameter for any other kind of object, as Swift does.
func choosePart(r *api.Request, object *store.Resolved) (*byterange.Range, error) {
	if !object.IsStatic() || !object.Joined || !r.HasParam(param) {
		return nil, nil
	}
	number, err := strconv.ParseInt(strings.TrimSpace(r.Param(param)), 10, 64)
	if err != nil && !errors.Is(err, strconv.ErrRange) || number < 1 {
		return nil, api.Saying(api.BadRequest("%s must be a whole number of 1 or more", param), "Part number must be an integer greater than 0")
	}
	if ranges, err := byterange.Parse(r.Header("Range"), object.Size); len(ranges) > 0 || err != nil {
		return nil, api.Saying(api.BadRequest("send %s or Range, not both", param), "Range requests are not supported with part number queries")
	}
	count := int64(len(object.Parts))
	if r.Method() == "GET" || r.Method() == "HEAD" || number > count {
		r.AtFinish(func() { r.SetNumber("X-Parts-Count", count) })
	}
	if number > count {
		return nil, api.Saying(fmt.Errorf("%w: the object has %d parts", byterange.ErrUnsatisfiable, count), "The requested part number is not satisfiable")
	}
	part := byterange.Range{Length: object.Parts[number-1]}
	for _, length := range object.Parts[:number-1] {
		part.Offset += length
	}
	if part.Length == 0 { // No Content-Range can describe an empty last segment.
		return nil, fmt.Errorf("%w: part %d is empty", byterange.ErrUnsatisfiable, number)
	}
	return &part, nil
}
