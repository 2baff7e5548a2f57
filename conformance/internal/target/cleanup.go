package target

import (
	"fmt"
	"net/http"
	"slices"
	"strings"
	"time"

	"github.com/pithos-api/pithos/conformance/internal/model"
)

// touchedContainer is a container that a check has written to, with the objects that the check may
// have made there. Cleaning up uses these names first, because the server's listings may be
// broken.
type touchedContainer struct {
	container Container
	objects   map[string]bool // by escaped name

	// versioned is true if the container may have an archive container, or keep versions.
	versioned bool
}

// canCreate reports whether a request with this method can leave something behind.
func canCreate(method string) bool {
	return !slices.Contains([]string{http.MethodGet, http.MethodHead, http.MethodDelete, http.MethodOptions}, method)
}

// noteWrites records what a request may create. It runs before the request is sent, because a
// faulty server may apply a request that it refuses.
func (s *Scratch) noteWrites(r Resource, req *request) {
	if !canCreate(req.Method) {
		return
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	if w := s.note(r.other, r.path); w != nil {
		w.versioned = w.versioned || slices.ContainsFunc(archiveHeaders, req.Header.Has) || req.Header.Has(VersionsEnabledHeader)
	}
	if !req.Header.Has("Destination-Account") {
		s.note(r.other, req.Header.Get("Destination"))
	}
}

// note records a path for cleaning up. It returns nil for a path outside the scratch space.
func (s *Scratch) note(account *otherAccount, path string) *touchedContainer {
	name, object, _ := strings.Cut(strings.TrimPrefix(path, "/"), "/")
	if !strings.HasPrefix(name, s.Stem) {
		return nil
	}
	container := Container{Resource{scratch: s, Level: ContainerLevel, Name: name, path: "/" + name, other: account}}
	if s.touched[container] == nil {
		s.touched[container] = &touchedContainer{container: container, objects: map[string]bool{}}
	}
	if object != "" {
		s.touched[container].objects[object] = true
	}
	return s.touched[container]
}

// Reserve names an unused container and registers it for cleaning up. It is for a container that a
// request to another URL may create.
func (s *Scratch) Reserve() Container {
	container := s.Unused()
	s.mu.Lock()
	defer s.mu.Unlock()
	s.note(nil, container.path)
	return container
}

var archiveHeaders = []string{"X-Versions-Location", "X-History-Location"}

// endVersioning turns versioning off, so that deletes neither restore nor archive objects. It
// sends the headers separately, because Swift refuses some requests that have both.
func (c Container) endVersioning(retry *retrier) {
	for _, name := range archiveHeaders {
		c.sendRetrying(retry, http.MethodPost, Unspecified(), Header(name, ""))
	}
	c.suspendVersions(retry)
}

// noteOutcome remembers a write that got no answer or a 5xx. The server may still apply such a
// write after the check has cleaned up.
func (s *Scratch) noteOutcome(response *Response) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.strained = s.strained || isTransient(response.Status, response.Err)
	if canCreate(response.Request.Method) && (response.Err != nil || response.Status >= http.StatusInternalServerError) {
		s.uncertain = true
	}
}

func (s *Scratch) isUncertain() bool {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.uncertain
}

// Close stops the check from sending requests, waits for those under way, and undoes the check's
// changes. [Session.Close] tries again if that failed, or if a write may yet be applied late.
func (s *Scratch) Close() {
	s.mu.Lock()
	s.closed = true
	s.mu.Unlock()
	s.Wait(s.underWay.Wait)

	s.restoreQuotas()
	s.restoreAccount()
	if s.session.config.Keep {
		return
	}
	var all []touchedContainer
	for _, w := range s.touched {
		all = append(all, *w)
	}
	uncertain := s.isUncertain()
	left, _ := s.remove(all, s.session.briefRetrier())
	if !uncertain {
		all = left
	}
	s.session.pending.addContainers(all, len(left) > 0)
}

// remove deletes containers and their objects. It returns the containers that are left, and why.
func (s *Scratch) remove(all []touchedContainer, retry *retrier) (left []touchedContainer, reasons []string) {
	s.inParallel(len(all), func(i int) {
		if all[i].versioned {
			all[i].container.endVersioning(retry)
		}
	})
	var objects []Object
	for _, w := range all {
		for name := range w.objects {
			objects = append(objects, w.container.AtEscaped(name, name))
		}
	}
	s.deleteObjects(objects, retry)

	failures := make([]error, len(all))
	s.inParallel(len(all), func(i int) { failures[i] = all[i].container.remove(all[i].versioned, retry) })
	for i, err := range failures {
		if err != nil {
			left, reasons = append(left, all[i]), append(reasons, err.Error())
		}
	}
	return left, reasons
}

// isGone reports whether a container's DELETE shows that the container does not exist.
// A 400 or a 412 means that no container can have the name.
func isGone(deletion *Response) bool {
	return deletion.Succeeded() || slices.Contains([]int{http.StatusNotFound, http.StatusBadRequest, http.StatusPreconditionFailed}, deletion.Status)
}

func (c Container) remove(versioned bool, retry *retrier) error {
	session, began := c.scratch.session, time.Now()
	var previous []Object
	for {
		if versioned {
			c.removeVersions(retry)
		}
		reply := c.sendRetrying(retry, http.MethodDelete, Unspecified())
		if isGone(reply) {
			return nil
		}
		// Either the container has objects that the check did not name, or the server has not yet
		// noticed that they are gone.
		listed := c.listed(retry)
		if len(listed) == 0 || slices.Equal(listed, previous) {
			if reply.Err != nil || time.Since(began) >= session.config.Settle {
				return fmt.Errorf("%s is left: %s", c.Name, reply.Summary())
			}
			c.scratch.Sleep(settlePause(session.config.Settle))
		}
		c.scratch.deleteObjects(listed, retry)
		previous = listed
	}
}

func (s *Scratch) deleteObjects(objects []Object, retry *retrier) {
	s.inParallel(len(objects), func(i int) {
		if objects[i].sendRetrying(retry, http.MethodDelete, Unspecified()).Status == http.StatusBadRequest {
			objects[i].deleteDespiteItsName(retry)
		}
	})
}

func (c Container) listed(retry *retrier) (objects []Object) {
	reply := c.sendRetrying(retry, http.MethodGet, Unspecified(), In(model.Text))
	if !reply.Succeeded() {
		return nil
	}
	listing, _ := reply.Listing()
	for _, name := range listing.Names() {
		if staysInContainer(name) {
			objects = append(objects, c.At(name))
		}
	}
	return objects
}
