package target

import (
	"fmt"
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

// canCreate reports whether a request with this method can leave something behind.
func canCreate(method string) bool {
	return !slices.Contains([]string{http.MethodGet, http.MethodHead, http.MethodDelete, http.MethodOptions}, method)
}

// noteWrites runs before a request is sent, since even a refused one may land.
func (s *Scratch) noteWrites(r Resource, req *request) {
	if !canCreate(req.Method) {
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
// archiving them. Swift refuses some requests that have both headers.
func (c Container) endVersioning(retry *retrier) {
	for _, name := range archiveHeaders {
		c.sendRetrying(retry, http.MethodPost, Unspecified(), Header(name, ""))
	}
}

// noteOutcome remembers a write that the server may still apply after it has been undone.
func (s *Scratch) noteOutcome(response *Response) {
	if canCreate(response.Request.Method) && (response.Err != nil || response.Status >= http.StatusInternalServerError) {
		s.mu.Lock()
		defer s.mu.Unlock()
		s.uncertain = true
	}
}

func (s *Scratch) isUncertain() bool {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.uncertain
}

// Close waits for the check's requests, stops it from sending more, and undoes
// what it did. What it cannot be sure of is left to [Session.Close].
func (s *Scratch) Close() {
	s.mu.Lock()
	s.closed = true
	s.mu.Unlock()
	s.underWay.Wait()

	s.restoreAccount()
	if s.session.config.Keep {
		return
	}
	var all []written
	for _, w := range s.written {
		all = append(all, *w)
	}
	uncertain := s.isUncertain()
	left, _ := s.remove(all, s.session.briefRetrier())
	if !uncertain {
		all = left
	}
	s.session.pending.addContainers(all, len(left) > 0)
}

// remove returns the containers that are left, and why.
func (s *Scratch) remove(all []written, retry *retrier) (left []written, reasons []string) {
	s.session.inParallel(len(all), func(i int) {
		if all[i].versioned {
			all[i].container.endVersioning(retry)
		}
	})
	var objects []Object
	for _, w := range all {
		for name := range w.objects {
			objects = append(objects, w.container.Spelled(name, name))
		}
	}
	s.session.deleteObjects(objects, retry)

	failures := make([]error, len(all))
	s.session.inParallel(len(all), func(i int) { failures[i] = all[i].container.remove(retry) })
	for i, err := range failures {
		if err != nil {
			left, reasons = append(left, all[i]), append(reasons, err.Error())
		}
	}
	return left, reasons
}

// isGone reports whether a container's DELETE shows that the container does not exist.
// A 400 means that no container can have the name.
func isGone(deletion *Response) bool {
	return deletion.Succeeded() || deletion.Status == http.StatusNotFound || deletion.Status == http.StatusBadRequest
}

func (c Container) remove(retry *retrier) error {
	session, began := c.scratch.session, time.Now()
	var previous []Object
	for {
		reply := c.sendRetrying(retry, http.MethodDelete, Unspecified())
		if isGone(reply) {
			return nil
		}
		// The server has objects under names that the check did not give, or has
		// yet to learn that they are gone.
		listed := c.listed(retry)
		if len(listed) == 0 || slices.Equal(listed, previous) {
			if reply.Err != nil || time.Since(began) >= session.config.Settle {
				return fmt.Errorf("%s is left: %s", c.Name, reply.Summary())
			}
			time.Sleep(settlePause(session.config.Settle))
		}
		session.deleteObjects(listed, retry)
		previous = listed
	}
}

func (s *Session) deleteObjects(objects []Object, retry *retrier) {
	s.inParallel(len(objects), func(i int) { objects[i].sendRetrying(retry, http.MethodDelete, Unspecified()) })
}

func (c Container) listed(retry *retrier) (objects []Object) {
	reply := c.sendRetrying(retry, http.MethodGet, Unspecified(), In(model.Text))
	if !reply.Succeeded() {
		return nil
	}
	listing, _ := reply.Listing()
	for _, name := range listing.Names() {
		// A server that folds dot segments would take these out of the container.
		if name != "" && !strings.Contains("/"+name+"/", "/../") {
			objects = append(objects, c.At(name))
		}
	}
	return objects
}
