package bulk

import (
	"bufio"
	"cmp"
	"errors"
	"fmt"
	"net/http"
	"net/url"
	"strings"

	"github.com/pithos-api/pithos/reference/internal/api"
	"github.com/pithos-api/pithos/reference/internal/listing"
	"github.com/pithos-api/pithos/reference/internal/swift/internal/report"
)

const maxDeletes = 10000

func deleteMany(r *api.Request) error {
	outcome := report.ForDeletes()
	names, err := readNames(r)
	if err == nil {
		err = deleteAll(r, outcome, names)
	}
	outcome.Conclude(r, http.StatusOK, err)
	return outcome.Send(r, http.StatusOK)
}

// deleteAll deletes the objects first, so that one request can empty a container and delete it.
func deleteAll(r *api.Request, outcome *report.Report, names []string) error {
	for _, objects := range []bool{true, false} {
		for _, name := range names {
			p := api.PathIn(r.Path.Account, strings.TrimLeft(name, "/"))
			if isObject := p.Object != ""; isObject != objects {
				continue
			}
			if err := outcome.Delete(r, name, p); err != nil {
				return err
			}
		}
	}
	return nil
}

// readNames reads the whole list before anything is deleted, so that a bad list deletes nothing.
func readNames(r *api.Request) (names []string, _ error) {
	if err := report.CheckAccept(r); err != nil {
		return nil, err
	}
	if sent := r.Header("Content-Type"); sent != "" && !strings.HasPrefix(sent, string(listing.Plain)) {
		return nil, fmt.Errorf("%w: the list of names must be text/plain", api.ErrNotAcceptable)
	}
	body, err := r.Body()
	if err != nil {
		return nil, err
	}
	lines := bufio.NewScanner(body)
	lines.Buffer(nil, maxNameLine)
	for count := 1; lines.Scan(); count++ {
		if count > maxDeletes {
			return nil, api.Saying(api.TooLarge("one request deletes up to %d names", maxDeletes), "Maximum Bulk Deletes: %d per request", maxDeletes)
		}
		if line := strings.Trim(lines.Text(), " \t"); line != "" {
			name, _ := url.PathUnescape(line) // A name that is not validly escaped is taken as it is.
			names = append(names, cmp.Or(name, line))
		}
	}
	switch err := lines.Err(); {
	case errors.Is(err, bufio.ErrTooLong):
		return nil, api.Saying(api.BadRequest("a line has over %d bytes", maxNameLine), "Invalid File Name")
	case err != nil:
		return nil, err
	case len(names) == 0:
		return nil, api.Saying(api.BadRequest("the body names nothing to delete"), "Invalid bulk delete.")
	}
	return names, nil
}
