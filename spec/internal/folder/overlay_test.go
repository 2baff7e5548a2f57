package folder

import (
	"testing"
	"testing/fstest"

	. "github.com/onsi/gomega"
	"gopkg.in/yaml.v3"
)

func TestActionsChangeEachTargetSeparately(t *testing.T) {
	g := NewWithT(t)
	var root yaml.Node
	g.Expect(yaml.Unmarshal([]byte(`{a: {list: [1, 2], old: x}, b: {list: [3]}}`), &root)).To(Succeed())
	var overlay Overlay
	g.Expect(decodeFile(fstest.MapFS{"o.yaml": {Data: []byte(`overlay: 1.0.0
info: {title: A test}
x-shared: &shared {k: v}
actions:
  - {target: '$.*', update: {list: [4], new: *shared}}
  - {target: '$.a.new', update: {k: w}}
  - {target: '$.a.list[0]', remove: true}
  - {target: '$.a.old', remove: true}`)}}, "o.yaml", &overlay)).To(Succeed())

	for _, action := range overlay.Actions {
		g.Expect(action.apply(&root)).To(Succeed())
	}

	g.Expect(yaml.Marshal(&root)).To(MatchYAML(`{a: {list: [2, 4], new: {k: w}}, b: {list: [3, 4], new: {k: v}}}`))
	g.Expect(overlay.Actions[3].apply(&root)).To(MatchError("o.yaml:8: $.a.old selects nothing"))
}
