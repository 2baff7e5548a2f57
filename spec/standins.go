package spec

import (
	"encoding/json"
	"errors"
	"fmt"
	"maps"

	"github.com/getkin/kin-openapi/openapi3"
)

// loadDescription reads a document, and moves x-headers and x-schema to the standard fields that
// they stand in for. They are then resolved, validated and judged like the rest.
func loadDescription(document []byte) (*openapi3.T, error) {
	doc, err := openapi3.NewLoader().LoadFromData(document)
	if err != nil {
		return nil, err
	}
	for path, item := range doc.Paths.Map() {
		for method, op := range operationsOf(item) {
			if err := adoptStandIns(op); err != nil {
				return nil, fmt.Errorf("%s %s: %w", method, path, err)
			}
		}
	}
	return doc, openapi3.NewLoader().ResolveRefsIn(doc, nil)
}

func operationsOf(item *openapi3.PathItem) map[string]*openapi3.Operation {
	operations := item.Operations()
	maps.Copy(operations, item.AdditionalOperations)
	return operations
}

func adoptStandIns(op *openapi3.Operation) error {
	var headers openapi3.Parameters
	err := takeExtension(op.Extensions, "x-headers", &headers)
	op.Parameters = append(op.Parameters, headers...)
	for _, response := range op.Responses.Map() {
		if response == nil || response.Value == nil {
			continue // Validation refuses it.
		}
		for _, media := range response.Value.Content {
			if media != nil && media.Schema == nil {
				err = errors.Join(err, takeExtension(media.Extensions, "x-schema", &media.Schema))
			}
		}
	}
	return err
}

// takeExtension decodes a field, if it is there, and removes it.
func takeExtension[T any](fields map[string]any, name string, into *T) error {
	value, found := fields[name]
	if !found {
		return nil
	}
	delete(fields, name)
	encoded, err := json.Marshal(value)
	if err == nil {
		err = json.Unmarshal(encoded, into)
	}
	if err != nil {
		return fmt.Errorf("%s does not have the form of the field that it stands in for: %w", name, err)
	}
	return nil
}
