package quirks

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/pithos-api/pithos/reference/internal/api"
	"github.com/pithos-api/pithos/reference/internal/precondition"
	"github.com/pithos-api/pithos/reference/internal/store"
)

// The small limits.
const (
	smallPage       = 100
	smallObjectSize = 16 << 20
	smallMetaCount  = 24
	smallMetaName   = 64
	smallMetaValue  = 128
	smallMetaTotal  = 1024
	smallSegments   = 20
	smallDeletes    = 25
)

// withSmallLimits returns the options of a second API over the same store, whose Swift dialects have
// small limits. That API states and enforces them itself, so they hold for copies, forms and
// archives too, and only a caller who is let in meets them.
func withSmallLimits(opts api.Options) api.Options {
	opts.MaxObjectSize = min(opts.MaxObjectSize, smallObjectSize) // Zero leaves it to the dialect.
	opts.Dialects.All = slices.Clone(opts.Dialects.All)
	for i := range opts.Dialects.All {
		d := &opts.Dialects.All[i]
		if !slices.Contains(swiftDialects, d.Name) {
			continue
		}
		limits := &d.Rules.Limits
		limits.ObjectSize = smallObjectSize
		limits.MetaCount, limits.MetaName, limits.MetaValue, limits.MetaTotal = smallMetaCount, smallMetaName, smallMetaValue, smallMetaTotal

		d.Extensions = append(slices.Clone(d.Extensions), api.Extension{List: limitPage, Info: smallInfo()})
		for j := range d.Extensions {
			limitBatches(&d.Extensions[j])
		}
	}
	return opts
}

// smallInfo overrides the fields of /info that do not come from a dialect's rules.
func smallInfo() []api.InfoSection {
	return slices.Concat(
		api.Info("swift", struct {
			Account   int `json:"account_listing_limit"`
			Container int `json:"container_listing_limit"`
		}{smallPage, smallPage}),
		api.Info("slo", manifestInfo{Segments: smallSegments}),
		api.Info("bulk_delete", deleteInfo{smallDeletes}),
	)
}

type manifestInfo struct {
	Segments int `json:"max_manifest_segments"`
}

type deleteInfo struct {
	Names int `json:"max_deletes_per_request"`
}

func isOverSmallPage(limit string) bool {
	n, err := strconv.ParseUint(limit, 10, 64)
	return n > smallPage && (err == nil || errors.Is(err, strconv.ErrRange))
}

func limitPage(r *api.Request, query *store.Query) error {
	// A HEAD has no page, and so no limit.
	if query.Limit > 0 && isOverSmallPage(r.Param("limit")) {
		return api.Saying(fmt.Errorf("%w: limit can be at most %d", precondition.ErrFailed, smallPage), "Maximum limit is %d", smallPage)
	}
	query.Limit = min(query.Limit, smallPage)
	return nil
}

type handler = func(*api.Request) error

// limitBatches puts the limits on manifests and bulk deletes before the routes of an extension that
// has those features. It knows such an extension by its section of /info.
func limitBatches(e *api.Extension) {
	e.Routes = slices.Clone(e.Routes)
	for _, section := range e.Info {
		for i := range e.Routes {
			route := &e.Routes[i]
			var usual deleteInfo
			switch {
			case section.Name == "slo" && route.Method == "PUT":
				route.Handle = limitSegments(route.Handle)
			case section.Name == "bulk_delete" && json.Unmarshal(section.Fields, &usual) == nil:
				route.Handle = limitDeletes(route.Handle, usual.Names)
			}
		}
	}
}

// readAhead reads a request's body, and leaves it for the handler to read again. It returns nothing
// for a request without a body, which is for the handler to judge.
func readAhead(r *api.Request) ([]byte, error) {
	if !r.HasBody() {
		return nil, nil
	}
	reader, err := r.Body()
	if err != nil {
		return nil, err
	}
	body, err := io.ReadAll(reader) // The limit on objects bounds it.
	if err == nil {
		r.ReplaceBody(body)
	}
	return body, err
}

func limitSegments(put handler) handler {
	return func(r *api.Request) error {
		body, err := readAhead(r)
		if err != nil {
			return err
		}
		if countObjects(body) > smallSegments {
			return api.Saying(api.TooLarge("a manifest can name %d objects", smallSegments), "Number of object-backed segments must be <= %d", smallSegments)
		}
		return put(r)
	}
}

// countObjects counts the segments of a manifest that name an object, up to its first fault.
func countObjects(manifest []byte) (count int) {
	decoder := json.NewDecoder(bytes.NewReader(manifest))
	if start, _ := decoder.Token(); start != json.Delim('[') {
		return 0
	}
	for decoder.More() {
		var segment struct{ Path string }
		if decoder.Decode(&segment) != nil {
			break
		}
		if segment.Path != "" {
			count++
		}
	}
	return count
}

// limitDeletes refuses a long list in the report, as the API does. Only the API can write that
// report, so the list is swapped for one that is over the API's own limit.
func limitDeletes(handle handler, usualLimit int) handler {
	return func(r *api.Request) error {
		if !r.HasParam("bulk-delete") || r.Method() == "PUT" {
			return handle(r)
		}
		body, err := readAhead(r)
		if err != nil {
			return err
		}
		names := 0
		for line := range bytes.Lines(body) {
			if len(bytes.TrimSpace(line)) > 0 {
				names++
			}
		}
		if names <= smallDeletes {
			return handle(r)
		}
		// No object can have a NUL in its name, so this list could delete nothing even if it were taken.
		r.ReplaceBody(bytes.Repeat([]byte("%00/%00\n"), usualLimit+1))
		err = handle(r)
		correct := strings.NewReplacer(strconv.Itoa(usualLimit), strconv.Itoa(smallDeletes))
		r.ReplaceReplyBody([]byte(correct.Replace(string(r.ReplyBody()))))
		r.SetIfAny(explanationHeader, correct.Replace(r.ReplyFields().Get(explanationHeader)))
		return err
	}
}
