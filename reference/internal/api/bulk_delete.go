package api

import (
	"bufio"
	"cmp"
	"errors"
	"fmt"
	"net/url"
	"slices"
	"strings"

	"github.com/valyala/fasthttp"

	"github.com/pithos-api/pithos/reference/internal/store"
)

const (
	maxBulkDeletes = 10000

	// maxBulkLine holds the longest path with every byte escaped.
	maxBulkLine = 4096
)

// deletion is a request that deletes many things, each if the caller may.
type deletion struct {
	call *call
	report
}

func (c *call) newDeletion() deletion { return deletion{c, report{root: "delete", tally: &tally{}}} }

// remove deletes an object or a container, which the report will call name.
func (d *deletion) remove(name string, p store.Path) error {
	c, err := d.call, p.Validate()
	if p.Container == "" {
		err = fmt.Errorf("%w: the container name is empty", store.ErrBadName)
	}
	if err == nil && p.Object == "" {
		err = c.storeFor(p, toRemove).DeleteContainer(c.ctx, p)
	} else if err == nil {
		err = c.storeFor(p, toRemove).Delete(c.ctx, p, c.reach())
	}
	switch {
	case err == nil:
		d.tally.deleted++
	case isMissing(err):
		d.tally.missing++
	default:
		return c.note(&d.report, name, err)
	}
	return nil
}

func (c *call) bulkDelete() error {
	d := c.newDeletion()
	names, err := c.namesToDelete()
	// Objects go first, so that one request can empty a container and delete it.
	slices.SortStableFunc(names, func(a, b string) int {
		return cmp.Compare(min(len(c.bulkPath(b).Object), 1), min(len(c.bulkPath(a).Object), 1))
	})
	for i := 0; err == nil && i < len(names); i++ {
		err = d.remove(names[i], c.bulkPath(names[i]))
	}
	c.settle(&d.report, fasthttp.StatusOK, err)
	return c.sendReport(fasthttp.StatusOK, d.report)
}

func (c *call) bulkPath(name string) store.Path {
	return pathIn(c.path.Account, strings.TrimLeft(name, "/"))
}

// namesToDelete reads the whole list first, so that a bad one deletes nothing.
func (c *call) namesToDelete() (names []string, err error) {
	if sent := c.header("Content-Type"); sent != "" && !strings.HasPrefix(sent, string(plain)) {
		return nil, fmt.Errorf("%w: the list of names must be text/plain", errNotAcceptable)
	}
	body, err := c.body()
	if err != nil {
		return nil, err
	}
	lines := bufio.NewScanner(body)
	lines.Buffer(nil, maxBulkLine)
	for count := 1; lines.Scan(); count++ {
		if count > maxBulkDeletes {
			return nil, fmt.Errorf("%w: one request deletes up to %d names", errTooLarge, maxBulkDeletes)
		}
		if line := strings.Trim(lines.Text(), " \t"); line != "" {
			name, _ := url.PathUnescape(line) // one that is not escaped is taken as it is
			names = append(names, cmp.Or(name, line))
		}
	}
	switch err := lines.Err(); {
	case errors.Is(err, bufio.ErrTooLong):
		return nil, fmt.Errorf("%w: a line has over %d bytes", errBadRequest, maxBulkLine)
	case err != nil:
		return nil, err
	case len(names) == 0:
		return nil, fmt.Errorf("%w: the body names nothing to delete", errBadRequest)
	}
	return names, nil
}
