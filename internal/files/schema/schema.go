// Package schema holds the JSON Schema of the mechanism file, for editors. The
// tests of package mechanisms keep it in step with the loader.
package schema

import _ "embed"

// JSON is the schema, in draft 7, which is the one that most editors read.
//
//go:embed linkwise.schema.json
var JSON string
