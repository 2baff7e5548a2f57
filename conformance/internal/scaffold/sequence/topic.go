package sequence

import (
	"slices"
	"strings"

	. "github.com/pithos-api/pithos/conformance/internal/harness"
	. "github.com/pithos-api/pithos/conformance/internal/target"
	"github.com/pithos-api/pithos/spec"
)

// TopicName is the title of a topic's check, and so decides its id.
type TopicName string

// Topic is some kinds of step, or a view of the state, with a fixed sequence that exercises it.
type Topic struct {
	Name  TopicName
	Needs []Feature

	// requirements are what the model relies on. A profile has the topic only if it has each as a MUST.
	requirements []string

	// oneOf, if set, holds further requirements, of which the profile needs only one.
	oneOf []string

	// signs is true if the steps need a key, which under some profiles must be the account's.
	signs bool

	// serverAllows, if set, tests the server's /info, or its account.
	serverAllows func(Info) bool

	kinds  []*kind
	script []step
}

// allTopics is ordered: a topic's fixed sequence uses only the topic itself and earlier topics.
// init fills it in, because the steps in the topics refer to it.
var allTopics, viewTopics []*Topic

func init() {
	viewTopics = views()
	allTopics = slices.Concat(viewTopics, commonTopics(), pithosTopics(), inheritanceTopics(), historyTopics(), swiftTopics())
}

// Topics returns the topics of the profile under test.
func Topics() []*Topic {
	return slices.DeleteFunc(slices.Clone(allTopics), func(t *Topic) bool { return !t.specified() })
}

func topicNamed(name TopicName) *Topic {
	return allTopics[slices.IndexFunc(allTopics, func(t *Topic) bool { return t.Name == name })]
}

func topicOf(k *kind) *Topic {
	return allTopics[slices.IndexFunc(allTopics, func(t *Topic) bool { return slices.Contains(t.kinds, k) })]
}

// isMust reports whether the profile has a requirement as a MUST.
func isMust(id string) bool {
	requirement, has := Profile().Requirement(id)
	return has && requirement.Level == spec.Must
}

// specified reports whether the profile demands all that the topic relies on.
func (t *Topic) specified() bool {
	return !slices.ContainsFunc(t.requirements, func(id string) bool { return !isMust(id) }) &&
		(t.oneOf == nil || slices.ContainsFunc(t.oneOf, isMust)) &&
		!slices.ContainsFunc(t.Needs, func(f Feature) bool { return Profile().Lacks(string(f)) || Profile().Changed(spec.Relaxed, string(f)) })
}

func (t *Topic) signsWithAccountKey() bool { return t.signs && Profile().AccountKeysOnly }

// features returns what the topic needs under the profile.
func (t *Topic) features() []Feature {
	if t.signsWithAccountKey() {
		return append(slices.Clone(t.Needs), AccountMetadata)
	}
	return t.Needs
}

func (t *Topic) needs(feature Feature) bool { return slices.Contains(t.features(), feature) }

func (t *Topic) sleeps() bool { return slices.Contains(t.Needs, Waiting) }

func (t *Topic) supported() bool {
	return (t.serverAllows == nil || t.serverAllows(scratch.Info())) && (!t.signsWithAccountKey() || scratch.IsFree(tempURLKey))
}

// available reports whether the profile and the server have the topic, and --skip does not name it.
func (t *Topic) available() bool {
	return t.specified() && CanRun(Check{ID: t.checkID(), Features: t.features()}) && t.supported()
}

func (t *Topic) checkID() string {
	return "model.sequence/" + strings.ToLower(strings.ReplaceAll(string(t.Name), " ", "-"))
}
