package spec

import (
	"cmp"
	"encoding/json"
	"fmt"
	"maps"
	"slices"
	"strconv"

	"github.com/getkin/kin-openapi/openapi3"
)

// extensions are the description's x- fields. Its info section explains them.
type extensions struct {
	Outcomes       []Outcome         `json:"x-outcomes"`
	Wildcard       bool              `json:"x-wildcard"`
	SpansSlashes   bool              `json:"x-spans-slashes"`
	AcceptedLength int               `json:"x-accepted-length"`
	RequiredUnless []string          `json:"x-required-unless"`
	WhenMissing    Outcome           `json:"x-when-missing"`
	OnlyWhenAsked  string            `json:"x-only-when-asked"`
	OnlyWith       []string          `json:"x-only-with"`
	AnyType        bool              `json:"x-any-type"`
	OwnerOnly      bool              `json:"x-owner-only"`
	MerkleETags    bool              `json:"x-merkle-etags"`
	LateRefusal    bool              `json:"x-late-refusal"`
	EncodedHeaders bool              `json:"x-encoded-headers"`
	Feature        string            `json:"x-feature"`
	Universal      bool              `json:"x-universal"`
	Hint           bool              `json:"x-hint"`
	ACLNames       string            `json:"x-acl-names"`
	SigningKeys    string            `json:"x-signing-keys"`
	OtherMethods   map[int][]Outcome `json:"x-other-methods"`
}

// describer turns kin-openapi's document into operations. It keeps the first
// error, so that each step need not return one.
type describer struct {
	doc     *openapi3.T
	schemas *schemas
	err     error
}

func (p *Profile) readDescription(doc *openapi3.T) error {
	d := &describer{doc: doc, schemas: newSchemas(doc)}
	x := d.extensions(doc.Extensions)
	p.otherMethods, p.ACLsNameAccounts = x.OtherMethods, x.ACLNames == "account"
	p.AccountKeysOnly = x.SigningKeys == "account"
	p.MerkleETags, p.LateRefusal, p.EncodedHeaders = x.MerkleETags, x.LateRefusal, x.EncodedHeaders

	for _, path := range sortedKeys(doc.Paths.Map()) {
		item := doc.Paths.Value(path)
		operations := operationsOf(item)
		for _, method := range sortedKeys(operations) {
			p.Operations = append(p.Operations, d.operation(method, path, item, operations[method]))
		}
	}
	return d.err
}

func (d *describer) extensions(fields map[string]any) (x extensions) {
	encoded, err := json.Marshal(fields)
	if err == nil {
		err = json.Unmarshal(encoded, &x)
	}
	d.err = cmp.Or(d.err, err)
	return x
}

func (d *describer) operation(method, path string, item *openapi3.PathItem, from *openapi3.Operation) *Operation {
	op := &Operation{
		ID: from.OperationID, Method: method, Path: path,
		NeedsToken: len(*cmp.Or(from.Security, &d.doc.Security)) > 0,
		HasBody:    from.RequestBody != nil,
		Feature:    d.extensions(from.Extensions).Feature,
	}
	if len(item.Servers) > 0 {
		op.Path = Beside + path
	}
	if op.ID == "" {
		d.err = cmp.Or(d.err, fmt.Errorf("%s %s has no operationId", method, path))
	}
	for _, ref := range slices.Concat(item.Parameters, from.Parameters) {
		op.Parameters = append(op.Parameters, d.parameter(ref.Value))
		op.spansSlashes = op.spansSlashes || d.extensions(ref.Value.Extensions).SpansSlashes
	}
	for _, code := range sortedKeys(from.Responses.Map()) {
		status, err := strconv.Atoi(code)
		if err != nil {
			d.err = cmp.Or(d.err, fmt.Errorf("%s has the response %q: give each status by number", op.ID, code))
		}
		op.Responses = append(op.Responses, d.response(status, from.Responses.Value(code).Value))
	}
	return op
}

func (d *describer) header(name string, from *openapi3.Parameter) Header {
	x := d.extensions(from.Extensions)
	return Header{
		Name: name, Wildcard: x.Wildcard, Universal: x.Universal, OwnerOnly: x.OwnerOnly,
		Required: from.Required || len(x.RequiredUnless) > 0, Unless: x.RequiredUnless,
		Constrained: from.Schema != nil && constrains(from.Schema.Value),
		schema:      d.schemas.of(from.Schema),
	}
}

func (d *describer) parameter(from *openapi3.Parameter) Parameter {
	x := d.extensions(from.Extensions)
	p := Parameter{Header: d.header(from.Name, from), In: Place(from.In), WhenMissing: x.WhenMissing, Feature: x.Feature, Hint: x.Hint}
	if from.Example != nil {
		p.Example = fmt.Sprint(from.Example)
	}
	if from.Schema == nil {
		return p
	}
	s := from.Schema.Value
	for _, value := range s.Enum {
		p.Enum = append(p.Enum, fmt.Sprint(value))
	}
	if s.Min != nil {
		p.Minimum = new(int64(*s.Min))
	}
	if s.Max != nil {
		p.Maximum = new(int64(*s.Max))
	}
	if s.MaxLength != nil {
		p.MaxLength = int(*s.MaxLength)
		p.AcceptedLength = cmp.Or(x.AcceptedLength, p.MaxLength)
	}
	return p
}

func (d *describer) response(status int, from *openapi3.Response) Response {
	r := Response{Status: status, Outcomes: d.extensions(from.Extensions).Outcomes}
	for _, name := range sortedKeys(from.Headers) {
		r.Headers = append(r.Headers, d.header(name, &from.Headers[name].Value.Parameter))
	}
	for _, mediaType := range sortedKeys(from.Content) {
		media := from.Content[mediaType]
		x := d.extensions(media.Extensions)
		r.bodies = append(r.bodies, body{mediaType, d.schemas.of(media.Schema), x.OnlyWhenAsked, x.OnlyWith, x.AnyType})
	}
	return r
}

func sortedKeys[M ~map[K]V, K cmp.Ordered, V any](m M) []K { return slices.Sorted(maps.Keys(m)) }
