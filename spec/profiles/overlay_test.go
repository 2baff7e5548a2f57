package profiles

import (
	"testing"

	. "github.com/onsi/gomega"
	"gopkg.in/yaml.v3"
)

func TestAnOverlay(t *testing.T) {
	g := NewWithT(t)
	var root yaml.Node
	g.Expect(yaml.Unmarshal([]byte(`{a: {list: [1, 2], old: x}, b: {list: [3]}}`), &root)).To(Succeed())

	g.Expect(applyOverlay(&root, []byte(`actions:
  - {target: '$.*', update: {list: [4], new: {k: v}}}
  - {target: '$.a.new', update: {k: w}}
  - {target: '$.a.list[0]', remove: true}
  - {target: '$.a.old', remove: true}`))).To(Succeed())

	g.Expect(yaml.Marshal(&root)).To(MatchYAML(`{a: {list: [2, 4], new: {k: w}}, b: {list: [3, 4], new: {k: v}}}`))
	g.Expect(applyOverlay(&root, []byte(`actions: [{target: $.a.old, remove: true}]`))).To(MatchError("$.a.old selects nothing"))
}
