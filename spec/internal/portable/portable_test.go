package portable_test

import (
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/getkin/kin-openapi/openapi3"
	. "github.com/onsi/gomega"

	"github.com/pithos-api/pithos/spec/internal/portable"
	"github.com/pithos-api/pithos/spec/profiles"
)

// form is a portable form that kin-openapi has found valid. `make generated` gives it to other tools.
type form struct {
	*WithT
	*openapi3.T
	text string
}

func derive(t *testing.T, description string, keys ...string) form {
	t.Helper()
	g := NewWithT(t)
	text, err := portable.Derive([]byte(description), keys)
	g.Expect(err).To(Succeed())
	doc, err := openapi3.NewLoader().LoadFromData(text)
	g.Expect(err).To(Succeed())
	g.Expect(doc.Validate(t.Context())).To(Succeed())
	return form{g, doc, string(text)}
}

func builtIn(t *testing.T, name string) string {
	t.Helper()
	description, err := profiles.Document(name)
	NewWithT(t).Expect(err).To(Succeed())
	return string(description)
}

// operation returns an operation, and its method and path with the query that it requires.
func (f form) operation(id string) (*openapi3.Operation, string) {
	for path, item := range f.Paths.Map() {
		for method, op := range item.Operations() {
			if op.OperationID != id {
				continue
			}
			request := method + " " + path
			for _, p := range op.Parameters {
				if p.Value.Required && p.Value.In == openapi3.ParameterInQuery {
					request += " " + p.Value.Name + "=" + p.Value.Schema.Value.Enum[0].(string)
				}
			}
			return op, request
		}
	}
	return nil, ""
}

func (f form) get(id string) *openapi3.Operation {
	op, _ := f.operation(id)
	f.Expect(op).NotTo(BeNil(), id)
	return op
}

func typesOf(content openapi3.Content) []string { return slices.Sorted(maps.Keys(content)) }

func TestEachBuiltInProfileHasAPortableForm(t *testing.T) {
	const object = "/{account}/{container}/{object}"
	swift := map[string]string{
		"signIn": "GET /auth/v1.0", "getInfo": "GET /info", "moveObject": "",
		"bulkDelete": "DELETE /v1/{account} bulk-delete=true", "extractArchive": "PUT /v1/{account} extract-archive=tar",
		"putManifest": "PUT /v{api_version}" + object + " multipart-manifest=put", "getStoredManifest": "GET /{api}" + object + " multipart-manifest=get",
	}
	for name, requests := range map[string]map[string]string{
		"swift": swift, "radosgw": swift,
		"pithos": {
			"signIn": "GET /v1", "moveObject": "PUT /v{api_version}" + object, "postObjectData": "POST /{api}" + object,
			"getHashmap": "GET /{api}" + object + " format=json",
		},
		"pithos-0.16": {
			"getHashmap": "GET /{api}" + object + " format=json hashmap=", "getVersionList": "GET /v{api_version}" + object + " format=json version=list",
			"getPublic": "GET /public/{id}", "postContainerData": "POST /{api}/{account}/{container}",
		},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			f := derive(t, builtIn(t, name))

			for id, want := range requests {
				_, request := f.operation(id)
				f.Expect(request).To(Equal(want), id)
			}
			f.Expect(f.OpenAPI).To(HavePrefix("3.1."))
			f.Expect(f.Servers).To(HaveExactElements(HaveField("URL", "{origin}")))
			f.Expect(typesOf(f.get("getObject").Responses.Status(200).Value.Content)).To(HaveExactElements("*/*"))
			f.Expect(f.get("putObject").RequestBody.Value.Content).To(And(HaveLen(1), HaveEach(HaveField("Schema.Value.Format", "binary"))))
			f.Expect(f.get("putObject").Responses.Value("200")).To(BeNil())
			f.Expect(typesOf(f.get("listObjects").Responses.Status(200).Value.Content)).To(HaveExactElements("application/json"))
			f.Expect(f.get("copyObject").Parameters.GetByInAndName("header", "X-Copy-From")).To(HaveField("Required", true))
			f.Expect([]*openapi3.RequestBodyRef{f.get("copyObject").RequestBody, f.get("postObject").RequestBody}).To(HaveEach(BeNil()))
			f.Expect(f.Info.Description).To(And(ContainSubstring("`COPY`"), ContainSubstring("`X-Object-Meta-*`"), Not(ContainSubstring("x-outcomes"))))

			_, paths, _ := strings.Cut(f.text, "\npaths:")
			f.Expect(paths).NotTo(MatchRegexp(`(?m)-\*(:|$)|anyOf|additionalOperations|name: (Accept|Content-Type|Content-Length)$|servers:`))
			f.Expect(strings.NewReplacer("x-go-name", "", "x-omitempty", "").Replace(paths)).NotTo(MatchRegexp(`(?m)^ +x-[a-z-]+:`))
		})
	}
}

func TestMetadataKeysBecomeHeaders(t *testing.T) {
	f := derive(t, builtIn(t, "swift"), "colour", "COLOUR", "quota-bytes")

	f.Expect(f.get("putObject").Parameters.GetByInAndName("header", "X-Object-Meta-Colour")).NotTo(BeNil())
	f.Expect(f.get("postContainer").Parameters.GetByInAndName("header", "X-Remove-Container-Meta-Colour")).NotTo(BeNil())
	f.Expect(f.get("headAccount").Responses.Status(204).Value.Headers).To(And(HaveKey("X-Account-Meta-Colour"), Not(HaveKey("X-Account-Storage-Policy-Colour"))))
	f.Expect(f.get("postContainer").Parameters.GetByInAndName("header", "X-Container-Meta-Quota-Bytes").Description).To(ContainSubstring("413"))
}

const head = "openapi: 3.2.0\ninfo: {title: A, version: '1'}\n"

func TestADescriptionOfAnotherShapeIsDerivedByTheSameRules(t *testing.T) {
	f := derive(t, head+`
servers: [{url: 'https://a.example/swift/{v}/', variables: {v: {default: v2}}}, {url: 'https://b.example/x/swift/v2'}, {url: 'https://c.example/v3'}]
paths:
  /elsewhere:
    servers: [{url: 'https://d.example/auth'}]
    get: {operationId: elsewhere, responses: {'204': {$ref: '#/components/responses/Thing'}}}
  /thing:
    get:
      operationId: getThing
      parameters: [{name: tags, in: query, explode: false, schema: {type: array, items: {type: string}}, example: [a, b]}]
      responses:
        '200':
          description: A
          headers:
            X-One: {$ref: '#/components/headers/Shared'}
            X-Two: {$ref: '#/components/headers/Shared'}
          content:
            '*/*': {}
            application/json: {x-only-when-asked: json, schema: {$ref: '#/components/schemas/Thing'}}
    additionalOperations:
      COPY: {operationId: copyThing, responses: {'204': {description: A}}}
components:
  headers:
    Shared: {required: true, x-owner-only: true, schema: {$ref: '#/components/schemas/Thing/allOf/0/properties/size'}}
  responses:
    Thing: {description: A}
  schemas:
    Thing:
      allOf: [{type: object, properties: {size: {type: integer}}}]
`)

	f.Expect(f.Servers).To(HaveExactElements(HaveField("URL", "https://a.example"), HaveField("URL", "https://b.example/x")))
	f.Expect(f.Paths.Map()).To(And(HaveLen(2), HaveKey("/swift/v2/thing"), HaveKeyWithValue("/elsewhere", HaveField("Servers", HaveLen(1)))))
	f.Expect(f.Info.Description).To(And(
		ContainSubstring("`https://c.example/v3`"), ContainSubstring("`COPY`, since"), ContainSubstring("the types `Thing`"), // The id getThing is taken.
	))
	op := f.get("getThing")
	f.Expect(op.Parameters[0].Value.Example).To(Equal("a,b"))
	headers := op.Responses.Status(200).Value.Headers
	f.Expect(headers["X-One"].Ref).NotTo(Equal(headers["X-Two"].Ref))
	f.Expect(headers).To(HaveEach(And(HaveField("Value.Required", false), HaveField("Value.Schema.Value.Format", "int64"))))
}

func TestAlternativesBecomeOneObjectThatAcceptsThemAll(t *testing.T) {
	f := derive(t, head+`
paths:
  /thing:
    get:
      operationId: get
      responses: {'200': {$ref: '#/components/responses/Thing'}}
components:
  responses:
    Thing: {description: A, content: {application/json: {schema: {$ref: '#/components/schemas/Thing'}, itemSchema: {type: string}}}}
  schemas:
    Thing:
      anyOf:
        - {type: object, required: [id, size], properties: {id: {type: [string, number]}, size: {type: integer}, kind: {type: integer}}}
        - {type: object, required: [id], properties: {id: {type: [string, number]}, kind: {type: string, const: folder}}}
`)

	thing := f.Components.Schemas["Thing"].Value
	f.Expect(thing.AnyOf).To(BeEmpty())
	f.Expect(thing.VisitJSON(map[string]any{"id": 1.5, "size": 2.0, "kind": 3.0})).To(Succeed())
	f.Expect(thing.VisitJSON(map[string]any{"id": "a", "kind": "folder"})).To(Succeed())
	f.Expect(thing.VisitJSON(map[string]any{"size": 2.0})).NotTo(Succeed())
	f.Expect(thing.VisitJSON(map[string]any{"id": true})).NotTo(Succeed())
	f.Expect(f.Components.Responses).To(And(HaveLen(1), HaveKey("ThingReply")))
}

func TestBadInputIsRefusedWithItsCause(t *testing.T) {
	g := NewWithT(t)
	for description, message := range map[string]string{
		"":                                       "it is empty",
		"a: [":                                   "did not find",
		"swagger: '2.0'":                         "not an OpenAPI 3 document",
		head + "paths: &p {/a: *p}":              "contains itself",
		head + "paths: {/a: {$ref: other.yaml}}": `"other.yaml" leads to nothing`,
		head + "paths: {/a: {get: {$ref: '#/paths/~1a'}}}":                               "leads back to itself",
		head + "paths: {}\ncomponents: {schemas: {A: {$ref: '#/components/schemas/A'}}}": "leads back to itself",
	} {
		g.Expect(portable.Derive([]byte(description), nil)).Error().To(MatchError(ContainSubstring(message)), description)
	}
	for _, key := range []string{"", "*", "my_key", "a b", "χρώμα", "a-"} {
		g.Expect(portable.Derive([]byte(head+"paths: {}"), []string{key})).Error().To(MatchError(HavePrefix("the metadata key")), key)
	}
	g.Expect(portable.Derive([]byte(head+"paths: {}"), []string{"a1", "a-1"})).Error().To(MatchError(ContainSubstring("the same name")))
}
