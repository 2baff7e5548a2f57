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

func TestActionsAddEntriesAndCopyAsVersion11Says(t *testing.T) {
	const document = `{list: [a], flag: true, from: {k: v}, to: {j: w}}`
	for _, c := range []struct{ version, action, want string }{
		{"1.1.0", `{target: $.list, update: {k: v}}`, `{list: [a, {k: v}], flag: true, from: {k: v}, to: {j: w}}`},
		{"1.1.0", `{target: $.list, update: b}`, `{list: [a, b], flag: true, from: {k: v}, to: {j: w}}`},
		{"1.0.0", `{target: $.list, update: b}`, `{list: b, flag: true, from: {k: v}, to: {j: w}}`},
		{"1.1.0", `{target: $.flag, update: false}`, `{list: [a], flag: false, from: {k: v}, to: {j: w}}`},
		{"1.1.0", `{target: $.to, copy: $.from}`, `{list: [a], flag: true, from: {k: v}, to: {j: w, k: v}}`},
		{"1.1.0", `{target: $.list, copy: $.list}`, `{list: [a, a], flag: true, from: {k: v}, to: {j: w}}`},
	} {
		g := NewWithT(t)
		var root yaml.Node
		g.Expect(yaml.Unmarshal([]byte(document), &root)).To(Succeed())
		var overlay Overlay
		text := "{overlay: " + c.version + ", info: {title: A test}, actions: [" + c.action + "]}"
		g.Expect(decodeFile(fstest.MapFS{"o.yaml": {Data: []byte(text)}}, "o.yaml", &overlay)).To(Succeed())

		g.Expect(Chain{{Overlays: []Overlay{overlay}}}.Actions()[0].apply(&root)).To(Succeed())

		g.Expect(yaml.Marshal(&root)).To(MatchYAML(c.want), text)
	}
}
