package spec_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
	"testing/fstest"

	. "github.com/onsi/gomega"

	"github.com/pithos-api/pithos/spec"
)

// files are the contents of a file system, by path.
type files map[string]string

// load loads the profile in the directory "p".
func (f files) load() (*spec.Profile, error) {
	fsys := fstest.MapFS{}
	for name, content := range f {
		fsys[name] = &fstest.MapFile{Data: []byte(content)}
	}
	return spec.LoadFS(fsys, "p")
}

func (f files) mustLoad(t *testing.T) *spec.Profile {
	t.Helper()
	p, err := f.load()
	NewWithT(t).Expect(err).To(Succeed())
	return p
}

// extendsSwift is the first two lines of a profile.yaml, and overlayHead the first three of an overlay.
const (
	extendsSwift = "name: mine\nextends: swift\n"
	overlayHead  = "overlay: 1.0.0\ninfo: {title: A reason}\nactions:\n"
)

func TestADropCoversAFeatureARequirementOrTheStartOfIDs(t *testing.T) {
	g := NewWithT(t)

	p := files{"p/profile.yaml": extendsSwift + `drops:
  - {id: symlinks, why: a}
  - {id: acl.private, why: b}
  - {id: acl.write/, why: c}
  - {id: acl.write., why: d}
  - {id: acl.ref*, why: e}
  - {id: info, why: f}
`}.mustLoad(t)

	g.Expect(p.Custom).To(Equal(&spec.Custom{Extends: "swift", Changes: []spec.Change{
		{Kind: spec.Dropped, ID: "symlinks", Why: "a", Covers: []string{"symlinks"}},
		{Kind: spec.Dropped, ID: "acl.private", Why: "b", Covers: []string{"acl.private", "acl.private.lists"}},
		{Kind: spec.Dropped, ID: "acl.write/", Why: "c", Covers: []string{"acl.write"}},
		{Kind: spec.Dropped, ID: "acl.write.", Why: "d", Covers: []string{"acl.write.container", "acl.write.private", "acl.write.alike"}},
		{Kind: spec.Dropped, ID: "acl.ref*", Why: "e", Covers: []string{"acl.referrer", "acl.referrer.write", "acl.referrer.spelling"}},
		{Kind: spec.Dropped, ID: "info", Why: "f", Covers: []string{"info", "info.get", "info.endpoints", "info.endpoints.versions", "info.methods", "info.limits"}},
	}}))
	g.Expect(p.Requirements).To(And(ContainElement(HaveField("ID", "acl.read")), Not(ContainElement(HaveField("ID", HavePrefix("acl.write"))))))
	g.Expect([]bool{p.Lacks("symlinks"), p.Lacks("hashmaps"), p.Lacks("history")}).To(Equal([]bool{true, true, false}))
}

func TestAProfileInheritsThroughAnotherFolder(t *testing.T) {
	g := NewWithT(t)

	p := files{
		"base/profile.yaml":     "name: base\nextends: radosgw\nrelaxes: [{id: acl.read, why: a}]",
		"p/profile.yaml":        "name: mine\nextends: ../base\nfeatures: [{name: history}, {name: symlinks, claim: links, why: b}]",
		"p/requirements/r.yaml": "groups: [{adopts: [version.history], requirements: [{id: acl.scope, should: Mine., why: c}]}]",
	}.mustLoad(t)

	g.Expect(p.Custom.Extends).To(Equal("radosgw"))
	g.Expect(p.Custom.Changes).To(HaveExactElements(
		HaveField("Kind", spec.Relaxed), HaveField("Kind", spec.Added), HaveField("Kind", spec.Reworded), HaveField("Kind", spec.Added), HaveField("Kind", spec.Reworded),
	))
	g.Expect(p.Requirements).To(ContainElements(
		And(HaveField("ID", "acl.read"), HaveField("Level", spec.Should), HaveField("Source", HaveSuffix("relaxed by the base profile"))),
		And(HaveField("ID", "version.history"), HaveField("Text", HavePrefix("With X-History-Location"))),
		Equal(spec.Requirement{ID: "acl.scope", Level: spec.Should, Text: "Mine.", Source: "The mine profile"}),
	))
	g.Expect(p.Lacks("history")).To(BeFalse())
	g.Expect(p.Optional()).To(ContainElement(HaveField("Claim", "links")))

	builtIn, err := spec.Load("radosgw")
	g.Expect(err).To(Succeed())
	g.Expect(builtIn.Custom).To(BeNil())
	g.Expect(builtIn.Requirements).To(ContainElement(And(HaveField("ID", "acl.read"), HaveField("Level", spec.Must))))
	g.Expect(builtIn.Optional()).To(ContainElement(HaveField("Claim", "symlink")))
}

func TestABuiltInFolderLoadsAsACustomProfileUnderAnotherName(t *testing.T) {
	g := NewWithT(t)
	builtIn, err := spec.Load("radosgw")
	g.Expect(err).To(Succeed())

	p, err := spec.LoadDir("../spec/profiles/radosgw")

	g.Expect(err).To(Succeed())
	g.Expect(p.Name).To(Equal("custom-radosgw"))
	g.Expect(p.Requirements).To(Equal(builtIn.Requirements))
	g.Expect(p.Document).To(Equal(builtIn.Document))
	g.Expect(p.Lacks("history")).To(BeTrue())
}

func TestADroppedRequirementOfTheDescriptionIsNotJudged(t *testing.T) {
	p := files{"p/profile.yaml": extendsSwift + "drops: [{id: description.header, why: a}]"}.mustLoad(t)

	NewWithT(t).Expect(ids(p.Judge(exchange("HEAD /a/c", 204, "", "a body")))).To(Equal("body/headContainer.204.none"))
}

func TestAProfileMayBeSavedByAnyEditor(t *testing.T) {
	const text = "---\r\nname: mine\r\nextends: swift\r\nrelaxes:\r\ndrops:\r\n  - id: ' symlinks'\r\n    why: |\r\n      Two\r\n      lines.\r\n---\r\n"
	utf16 := "\xff\xfe" + strings.Join(strings.Split(text, ""), "\x00") + "\x00"

	for _, content := range []string{"\ufeff" + strings.Replace(text, "mine", "Ο δικός μου", 1), utf16} {
		p := files{"p/profile.yaml": content, "p/overlays/.DS_Store": "", "p/overlays/README.md": ""}.mustLoad(t)

		NewWithT(t).Expect(p.Custom.Changes).To(ConsistOf(And(HaveField("ID", "symlinks"), HaveField("Why", "Two lines."))))
	}
}

func TestAMistakeIsRefusedWithItsFileAndLine(t *testing.T) {
	const responses = "$.paths['/{account}'].head.responses"
	for file, mistakes := range map[string]map[string]string{
		"p/profile.yaml": {
			":1: the file is empty":                      "# nothing\n",
			":1: the profile needs a name":               "extends: swift",
			":1: the profile needs extends":              "name: mine",
			`:2: the name "<b>" must be`:                 "extends: swift\nname: <b>",
			`:2: there is no built-in profile "s3"`:      "name: mine\nextends: s3",
			":2: cannot extend ../gone":                  "name: mine\nextends: ../gone",
			":2: the profiles extend each other":         "name: mine\nextends: ./",
			`:3: unknown key "drop"`:                     extendsSwift + "drop: []",
			`:3: the key "name" is already on line 1`:    extendsSwift + "name: again",
			":3: drops must be a list":                   extendsSwift + "drops: symlinks",
			":1: this line has a no-break space":         "name:\u00a0mine\nextends: swift",
			":3: this is not UTF-8":                      extendsSwift + "sources: caf\xe9",
			":4: a second YAML document":                 extendsSwift + "---\ndrops: []",
			`:4: an entry of drops must have "key`:       extendsSwift + "drops:\n  - symlinks",
			":4: symlinks needs a why":                   extendsSwift + "drops:\n  - id: symlinks\n    why: ' '",
			`:5: unknown key "reason"`:                   extendsSwift + "drops:\n  - id: symlinks\n    reason: a",
			":5: why has a control character":            extendsSwift + "drops:\n  - id: symlinks\n    why: \"\\e[2J\"",
			":5: this is not valid YAML: mapping values": extendsSwift + "drops:\n  - id: symlinks\n    why: Note: none",
			":6: this is not valid YAML: did not find":   extendsSwift + "drops:\n  - id: symlinks\n    why: a\n   why: b\n\n",
			":4: this is not valid YAML: unknown anchor": extendsSwift + "drops:\n  - id: *links\n    why: a",
			`:5: "simlinks" matches no feature`:          extendsSwift + "drops:\n  - why: a\n    id: simlinks",
			`:3: "hashmaps" matches no feature`:          extendsSwift + "drops: [{id: hashmaps, why: a}]",
			`:3: "acl.read/x" is the id of a check`:      extendsSwift + "drops: [{id: acl.read/x, why: a}]",
			":3: signin.ok is already a SHOULD":          extendsSwift + "relaxes: [{id: signin.ok, why: a}]",
			":4: acl.read is dropped on line 3":          extendsSwift + "drops: [{id: acl, why: a}]\nrelaxes: [{id: acl.read, why: a}]",
			":3: no built-in profile has the feature":    extendsSwift + "features: [{name: teleport}]",
			":3: symlinks is inherited, so a change":     extendsSwift + "features: [{name: symlinks}]",
			":3: history names a path in /info":          extendsSwift + "features: [{name: history, has: a.b}]",
			":3: history has a flag":                     extendsSwift + "features: [{name: history, flag: a}]",
		},
		"p/requirements/r.yaml": {
			":3: acl.read needs either a must":            "groups:\n- requirements:\n  - {id: acl.read}",
			":3: acl.read is inherited, so rewording":     "groups:\n- requirements:\n  - {id: acl.read, must: Mine.}",
			":3: no built-in profile has the requirement": "groups:\n- requirements:\n  - {id: acl.raed, must: Mine.}",
			":4: acl.read is already defined at":          "groups:\n- adopts:\n  - acl.read\n  - acl.read",
			`:2: the description has no operation "get"`:  "groups:\n- operations: [get]\n  adopts: [acl.read]",
			`:2: there is no requirement "acl"`:           "groups:\n- after: acl",
		},
		"p/overlays/o.yaml": {
			":1: an overlay needs the line overlay":  "actions: []",
			":1: an overlay needs info.title":        "overlay: 1.0.0",
			":4: an action needs a target, and":      overlayHead + "- target: $.info",
			":5: remove must be true or false":       overlayHead + "- target: $.info\n  remove: please",
			":4: the target is not a valid JSONPath": overlayHead + "- {target: '$[', remove: true}",
			":4: $.nothing selects nothing":          overlayHead + "- {target: $.nothing, remove: true}",
			":4: the whole description cannot":       overlayHead + "- {target: $, remove: true}",
			":4: $.tags.* selects 5 nodes, and a":    overlayHead + "- {target: $.info, copy: $.tags.*}",
			":5: anchor 'a' value contains itself":   overlayHead + "- target: $.info\n  update: &a {x-a: *a}",
			":5: after this action, reading the description": overlayHead + "- {target: $.info, update: {title: A}}\n" +
				"- {target: $.components.responses.NotEmpty, remove: true}\n- {target: $.info, update: {title: B}}",
			`:4: after this action, headAccount.418 has the unknown outcome "okay"`: overlayHead +
				"- target: " + responses + "\n  update: {'418': {description: A, x-outcomes: [okay]}}",
		},
		"p/overlays/o.txt": {": only .yaml, .yml and .json files": overlayHead},
		"p/overlay":        {": this is not read": ""},
	} {
		for message, content := range mistakes {
			t.Run(file+message, func(t *testing.T) {
				t.Parallel()
				folder := files{"p/profile.yaml": extendsSwift}
				folder[file] = content

				NewWithT(t).Expect(folder.load()).Error().To(MatchError(HavePrefix(file + message)))
			})
		}
	}
}

func TestAllTheMistakesOfAFolderAreReported(t *testing.T) {
	_, err := files{"p/profile.yaml": extendsSwift + "drops:\n- {id: one, why: a}\n- {id: two, why: b}"}.load()

	NewWithT(t).Expect(err).To(MatchError(MatchRegexp(`^p/profile.yaml:4: "one".*\np/profile.yaml:5: "two"`)))
}

func TestACycleThroughASymbolicLinkIsRefused(t *testing.T) {
	g, dir := NewWithT(t), t.TempDir()
	g.Expect(os.WriteFile(filepath.Join(dir, "profile.yaml"), []byte("name: mine\nextends: ./self"), 0o600)).To(Succeed())
	if err := os.Symlink(".", filepath.Join(dir, "self")); err != nil {
		t.Skip("needs symbolic links:", err)
	}

	g.Expect(spec.LoadDir(dir)).Error().To(MatchError(ContainSubstring("profile.yaml:2: the profiles extend each other")))
}
