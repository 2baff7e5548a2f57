package target

import (
	"fmt"
	"maps"
	"net/http"
	"slices"
	"strings"

	"golang.org/x/sync/errgroup"

	"github.com/pithos-api/pithos/conformance/internal/model"
)

// written is a container that a check has written to, and the objects that it
// may have made there. Cleaning up does not rely on listings, which may be the
// very thing that is broken.
type written struct {
	container Container
	objects   map[string]bool // by escaped name
}

// noteWrites runs before a request is sent, since even a refused one may land.
func (s *Scratch) noteWrites(r Resource, req *request) {
	if req.Method == http.MethodGet || req.Method == http.MethodHead || req.Method == http.MethodDelete {
		return
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	for _, path := range []string{r.path, req.Header.Get("Destination")} {
		container, object, _ := strings.Cut(strings.TrimPrefix(path, "/"), "/")
		if !strings.HasPrefix(container, s.Stem) {
			continue
		}
		w := s.written[container]
		if w == nil {
			w = &written{s.containerAt(container), map[string]bool{}}
			s.written[container] = w
		}
		if object != "" {
			w.objects[object] = true
		}
	}
}

func (s *Scratch) containerAt(escaped string) Container {
	return Container{Resource{scratch: s, Level: ContainerLevel, Name: escaped, path: "/" + escaped}}
}

// Close waits for the check's requests, stops it from sending more, and undoes
// what it did. It returns what it could not undo.
func (s *Scratch) Close() (leftovers []string) {
	s.mu.Lock()
	s.closed = true
	s.mu.Unlock()
	s.underWay.Wait()

	if err := s.giveBackAccountMetadata(); err != nil {
		leftovers = append(leftovers, err.Error())
	}
	all := slices.Collect(maps.Values(s.written))
	for _, w := range all {
		w.container.deleteObjects(slices.Collect(maps.Keys(w.objects)))
	}
	failures := make([]error, len(all))
	s.session.inParallel(len(all), func(i int) { failures[i] = all[i].remove() })
	for _, err := range failures {
		if err != nil {
			leftovers = append(leftovers, err.Error())
		}
	}
	return leftovers
}

func (w *written) remove() error {
	c := w.container
	var previous []string
	for {
		reply := c.send(http.MethodDelete, quietly(), Unspecified())
		if reply.Succeeded() || reply.Status == http.StatusNotFound || reply.Status == http.StatusBadRequest {
			return nil
		}
		// The server has objects under names that the check did not give.
		names := c.escapedNames()
		if len(names) == 0 || slices.Equal(names, previous) {
			return fmt.Errorf("container %s is left: %s", c.Name, reply.Summary())
		}
		c.deleteObjects(names)
		previous = names
	}
}

func (c Container) deleteObjects(escaped []string) {
	c.scratch.session.inParallel(len(escaped), func(i int) {
		c.Spelled(escaped[i], escaped[i]).send(http.MethodDelete, quietly(), Unspecified())
	})
}

func (c Container) escapedNames() (names []string) {
	reply := c.send(http.MethodGet, quietly(), Unspecified(), In(model.Text))
	if !reply.Succeeded() {
		return nil
	}
	listing, _ := reply.Listing()
	for _, name := range listing.Names() {
		// A server that folds dot segments would take these out of the container.
		if name != "" && !slices.Contains(strings.Split(name, "/"), "..") {
			names = append(names, Escape(name))
		}
	}
	return names
}

// inParallel calls do for each i below n, on as many connections as the server
// can be expected to take.
func (s *Session) inParallel(n int, do func(i int)) {
	var group errgroup.Group
	group.SetLimit(s.width())
	for i := range n {
		group.Go(func() error {
			do(i)
			return nil
		})
	}
	_ = group.Wait() // nothing returns an error
}

func (s *Session) width() int {
	if !s.modern {
		return 2
	}
	return 16
}
