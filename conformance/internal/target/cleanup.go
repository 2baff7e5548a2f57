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

	// versioned says that it may have an archive container.
	versioned bool
}

// noteWrites runs before a request is sent, since even a refused one may land.
func (s *Scratch) noteWrites(r Resource, req *request) {
	if slices.Contains([]string{http.MethodGet, http.MethodHead, http.MethodDelete, http.MethodOptions}, req.Method) {
		return
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	if w := s.note(r.home, r.path); w != nil {
		w.versioned = w.versioned || slices.ContainsFunc(archiveHeaders, req.Header.Has)
	}
	if !req.Header.Has("Destination-Account") {
		s.note(r.home, req.Header.Get("Destination"))
	}
}

// note returns nil for a path outside the scratch space.
func (s *Scratch) note(home *home, path string) *written {
	name, object, _ := strings.Cut(strings.TrimPrefix(path, "/"), "/")
	if !strings.HasPrefix(name, s.Stem) {
		return nil
	}
	container := Container{Resource{scratch: s, Level: ContainerLevel, Name: name, path: "/" + name, home: home}}
	if s.written[container] == nil {
		s.written[container] = &written{container: container, objects: map[string]bool{}}
	}
	if object != "" {
		s.written[container].objects[object] = true
	}
	return s.written[container]
}

// Promised names a container that some other request may make, so that it is
// cleaned up.
func (s *Scratch) Promised() Container {
	container := s.Unused()
	s.mu.Lock()
	defer s.mu.Unlock()
	s.note(nil, container.path)
	return container
}

var archiveHeaders = []string{"X-Versions-Location", "X-History-Location"}

// endVersioning keeps the deletes that follow from bringing objects back, or
// archiving them.
func (c Container) endVersioning() {
	head := c.send(http.MethodHead, quietly(), Unspecified())
	for _, name := range archiveHeaders {
		if head.Header.Has(name) {
			c.send(http.MethodPost, quietly(), Unspecified(), Header(name, ""))
		}
	}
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
	s.inParallel(len(all), func(i int) {
		if all[i].versioned {
			all[i].container.endVersioning()
		}
	})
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
