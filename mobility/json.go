package mobility

import (
	"bytes"
	"encoding/json"
	"fmt"
)

// MarshalJSON writes an object whose keys keep the file's order.
func (d Dimensions) MarshalJSON() ([]byte, error) {
	out := []byte{'{'}
	for i, dimension := range d {
		name, err := json.Marshal(dimension.Name)
		if err != nil {
			return nil, err
		}
		value, err := json.Marshal(dimension.Value)
		if err != nil {
			return nil, err
		}
		if i > 0 {
			out = append(out, ',')
		}
		out = fmt.Appendf(out, "%s:%s", name, value)
	}
	return append(out, '}'), nil
}

// UnmarshalJSON reads what MarshalJSON writes.
func (d *Dimensions) UnmarshalJSON(data []byte) error {
	decoder := json.NewDecoder(bytes.NewReader(data))
	if open, err := decoder.Token(); err != nil || open != json.Delim('{') {
		return fmt.Errorf("dimensions must be an object, not %s", data)
	}
	*d = nil
	for decoder.More() {
		name, err := decoder.Token()
		if err != nil {
			return err
		}
		dimension := Dimension{Name: fmt.Sprint(name)}
		if err := decoder.Decode(&dimension.Value); err != nil {
			return err
		}
		*d = append(*d, dimension)
	}
	return nil
}

// MarshalJSON writes null for the counts that an unassemblable mechanism lacks.
func (c Counts) MarshalJSON() ([]byte, error) {
	if c.unknown {
		return fmt.Appendf(nil, `{"finite":null,"instantaneous":null,"gruebler":%d,"redundant":null,"idle":null,"useful":null}`, c.Gruebler), nil
	}
	type plain Counts
	return json.Marshal(plain(c))
}

// MarshalJSON writes null for no class.
func (c Class) MarshalJSON() ([]byte, error) {
	if c == "" {
		return []byte("null"), nil
	}
	return json.Marshal(string(c))
}
