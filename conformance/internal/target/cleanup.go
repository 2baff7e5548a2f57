package target

import (
	"fmt"
	"maps"
	"net/http"
	"slices"
	"strings"
	"time"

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
	if s.session.config.Keep {
		return leftovers
	}
	return append(leftovers, s.session.remove(slices.Collect(maps.Values(s.written)))...)
}

// remove returns why any of the containers is left.
func (s *Session) remove(all []*written) (leftovers []string) {
	var objects []Object
	for _, w := range all {
		for name := range w.objects {
			objects = append(objects, w.container.Spelled(name, name))
		}
	}
	s.deleteObjects(objects)

	failures := make([]error, len(all))
	s.inParallel(len(all), func(i int) { failures[i] = all[i].container.remove() })
	for _, err := range failures {
		if err != nil {
			leftovers = append(leftovers, err.Error())
		}
	}
	return leftovers
}

func (c Container) remove() error {
	session, began := c.scratch.session, time.Now()
	var previous []Object
	for {
		reply := c.send(http.MethodDelete, quietly(), Unspecified())
		if reply.Succeeded() || reply.Status == http.StatusNotFound || reply.Status == http.StatusBadRequest {
			return nil
		}
		// The server has objects under names that the check did not give, or has
		// yet to learn that they are gone.
		listed := c.listed()
		if len(listed) == 0 || slices.Equal(listed, previous) {
			if reply.Err != nil || time.Since(began) >= session.config.Settle {
				return fmt.Errorf("%s is left: %s", c.Name, reply.Summary())
			}
			time.Sleep(settlePause(session.config.Settle))
		}
		session.deleteObjects(listed)
		previous = listed
	}
}

func (s *Session) deleteObjects(objects []Object) {
	s.inParallel(len(objects), func(i int) { objects[i].send(http.MethodDelete, quietly(), Unspecified()) })
}

func (c Container) listed() (objects []Object) {
	reply := c.send(http.MethodGet, quietly(), Unspecified(), In(model.Text))
	if !reply.Succeeded() {
		return nil
	}
	listing, _ := reply.Listing()
	for _, name := range listing.Names() {
		// A server that folds dot segments would take these out of the container.
		if name != "" && !slices.Contains(strings.Split(name, "/"), "..") {
			objects = append(objects, c.At(name))
		}
	}
	return objects
}
