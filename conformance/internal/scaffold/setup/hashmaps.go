package setup

import (
	"encoding/json"

	"github.com/pithos-api/pithos/conformance/internal/model"
	. "github.com/pithos-api/pithos/conformance/internal/target"
)

// HashmapIn asks for an object's hashmap instead of its data.
func HashmapIn(format model.Format) Option { return All(In(format), AsHashmap()) }

// SendHashmapOf sends the hashmap of data instead of the data.
func SendHashmapOf(layout model.Layout, data string) Option {
	return SendHashmap(layout.HashmapOf(data))
}

// SendHashmap makes an upload a hashmap upload.
func SendHashmap(hashmap model.Hashmap) Option {
	body, _ := json.Marshal(hashmap) // Marshalling this type cannot fail.
	return All(RawQuery("hashmap"), In(model.JSON), Data(string(body)))
}
