package mechanisms

import _ "embed"

//go:embed linkwise.schema.json
var jsonSchema string

// JSONSchema returns the schema of the mechanism file, with which an editor
// completes and checks one. It is in draft 7, which most editors read.
func JSONSchema() []byte { return []byte(jsonSchema) }
