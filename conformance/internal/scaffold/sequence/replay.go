package sequence

import (
	"fmt"
	"slices"

	"github.com/onsi/gomega/types"

	. "github.com/pithos-api/pithos/conformance/internal/expect"
	"github.com/pithos-api/pithos/conformance/internal/model"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/samples"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/setup"
	. "github.com/pithos-api/pithos/conformance/internal/target"
	"github.com/pithos-api/pithos/reports"
)

// replay applies steps to new containers and to a model of them, and compares the two.
type replay struct {
	state
	uses func(*Topic) bool

	made       map[containerID]Container
	blockSize  int
	layout     model.Layout
	signer     Signer
	publicURLs map[place]Resource

	exercised map[TopicName]bool // exercised holds the topics of the steps and views so far.

	fetched map[string]*Response // see [replay.prefetch]

	taken    []step
	history  []string // history describes the steps so far, and the read that failed.
	replies  []*Response
	mismatch *mismatch // mismatch is about the last reply. It is nil while all has matched.
}

// mismatch is the first difference between the server and the model.
type mismatch struct {
	matcher types.GomegaMatcher
	view    TopicName // view is the topic of the expectation that failed.
}

// play plays the steps whose topics are in use, up to the first mismatch.
func play(steps []step, uses func(*Topic) bool) *replay {
	r := &replay{
		state: newState(scratch.Info().Symlinks.Chain), uses: uses,
		made: map[containerID]Container{}, publicURLs: map[place]Resource{}, exercised: map[TopicName]bool{},
	}
	start := scratch.Mark()
	for _, s := range steps {
		if r.mismatch == nil && uses(topicOf(s.kind)) {
			r.take(s)
		}
	}
	r.observeAll()
	scratch.UndoAccountPosts()
	scratch.RemoveContainers()
	if r.mismatch == nil {
		scratch.ForgetSince(start)
	}
	return r
}

func (r *replay) take(s step) {
	s, fits := r.fit(s)
	if !fits {
		return
	}
	r.taken = append(r.taken, s)
	r.exercised[topicOf(s.kind).Name] = true
	clear(r.changed)
	r.changed[s.at] = true
	s.kind.apply(r, s)
	if !s.unobserved {
		r.observeChanges()
	}
}

// topics returns the topics that took part in a failure, starting with the likeliest causes.
func (r *replay) topics() []*Topic {
	topics := []*Topic{topicNamed(r.mismatch.view)}
	for _, s := range slices.Backward(r.taken) {
		topics = append(topics, topicOf(s.kind))
	}
	return topics
}

// expect judges a reply, and reports whether everything has matched so far.
func (r *replay) expect(reply *Response, expected ...Expectation) bool {
	return r.expectViews(reply, view{Uploads, Both(expected...)})
}

// view is an expectation that applies only while its topic is in use.
type view struct {
	topic    TopicName
	expected Expectation
}

func (r *replay) shows(name TopicName) bool { return r.mismatch == nil && r.uses(topicNamed(name)) }

// expectViews is expect for expectations of several topics.
func (r *replay) expectViews(reply *Response, views ...view) bool {
	if r.mismatch != nil {
		return false
	}
	for _, v := range views {
		if !r.shows(v.topic) {
			continue
		}
		r.exercised[v.topic] = true
		// The matcher may repeat a read under --settle. The latest reply is the one to keep.
		matcher := Reply(tracking(&reply, v.expected))
		if matches, _ := matcher.Match(reply); !matches {
			r.mismatch = &mismatch{matcher, v.topic}
		}
	}
	r.replies = append(r.replies, reply)
	return r.mismatch == nil
}

// tracking stores each reply that the expectation judges.
func tracking(latest **Response, expected Expectation) Expectation {
	return func(reply *Response) []reports.Mismatch {
		*latest = reply
		return expected(reply)
	}
}

func (r *replay) note(format string, args ...any) {
	if r.mismatch == nil {
		r.history = append(r.history, fmt.Sprintf(format, args...))
	}
}

// container returns one of the sequence's containers, and creates it on its first use.
func (r *replay) container(id containerID) Container {
	if _, made := r.made[id]; !made {
		if id == foreignContainer {
			r.made[id] = scratch.Second().Unused()
		} else {
			r.made[id] = scratch.Unused()
		}
		r.containers[id] = containerState{meta: Metadata{}}
		r.expect(r.made[id].Put(), Success())
	}
	return r.made[id]
}

func (r *replay) object(p place) Object { return r.container(p.container).At(p.name) }

// bytes returns a size in bytes. It asks for the block size only if the size depends on it.
func (r *replay) bytes(size Size) int {
	if r.blockSize == 0 && size.In(0) != size.In(1) {
		r.blockSize = r.container(mainContainer).BlockSize()
	}
	return size.In(r.blockSize)
}

func (r *replay) blockLayout() model.Layout {
	if r.layout.BlockSize == 0 {
		r.layout = r.container(mainContainer).Layout()
	}
	return r.layout
}

// newMetadata returns one key, with a value that no other step of the sequence sends.
func (r *replay) newMetadata(s step) Metadata {
	return Metadata{choose(s, metadataKeys...): fmt.Sprint("step", len(r.taken))}
}

var metadataKeys = []string{"Red", "Big", "Old"}

// newObject returns an ordinary object with the step's length, type and metadata.
func (r *replay) newObject(s step) object {
	o := object{shape: plain, contentType: choose(s, "image/x-test", "audio/x-test"), meta: r.newMetadata(s)}
	return o.withData(scratch.Random(r.bytes(s.length)))
}

func (o object) withData(data string) object {
	o.data, o.etag = data, model.MD5(data)
	return o
}

// description sends the object's type and metadata.
func (o object) description() Option { return All(Header("Content-Type", o.contentType), With(o.meta)) }
