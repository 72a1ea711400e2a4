package mjcf

// Other files are read into the model: includes, and the models that are
// attached. None may lie outside the folder of the file that was opened.

import (
	"errors"
	"io"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"linkwise/mechanisms/exchange/internal/source"
)

// maxFiles bounds the files that one model reads.
const maxFiles = 1000

// files reads from one folder, within the limits.
type files struct {
	*source.Faults
	// folder is "" if the model came from no file.
	folder                 string
	count, bytes, elements int
}

// read returns the root of the file that an element names and that file's path
// in the folder, or nil after a fault. The name is tried in each of the subfolders.
func (f *files) read(e *source.Element, subfolders ...string) (*source.Element, string) {
	name := strings.ReplaceAll(f.Require(e, "file").Value, `\`, "/")
	if f.count++; name == "" || !f.Within(e.Place, f.count, maxFiles, "included files") {
		return nil, ""
	}
	what := "<" + e.Name + "> of " + source.Quote(name)
	if f.folder == "" {
		f.Add(e.Place, "give the model's path instead", what+" has no folder to look in")
		return nil, ""
	}
	var data []byte
	var found string
	err := errOutside
	for _, subfolder := range subfolders {
		if found = path.Join(subfolder, name); !path.IsAbs(name) && filepath.IsLocal(found) {
			if data, err = f.content(found); !errors.Is(err, fs.ErrNotExist) {
				break
			}
		}
	}
	if err != nil {
		if named := new(fs.PathError); errors.As(err, &named) {
			err = named.Err
		}
		f.Add(e.Place, "put the file in the model's folder or below it", what+" cannot be read: "+err.Error())
		return nil, ""
	}
	if f.bytes += len(data); !f.Within(e.Place, f.bytes, source.MaxBytes, "bytes in the included files") {
		return nil, ""
	}
	file := filepath.Join(f.folder, found)
	return f.XML(file, f.Text(file, data)), found
}

var errOutside = errors.New("it is outside the model's folder")

// content returns a plain file of the folder. A link that leads out is an error.
func (f *files) content(name string) ([]byte, error) {
	root, err := os.OpenRoot(f.folder)
	if err != nil {
		return nil, err
	}
	defer root.Close()
	// Opening a pipe would wait for ever.
	if info, err := root.Stat(name); err != nil {
		return nil, err
	} else if !info.Mode().IsRegular() {
		return nil, errors.New("it is not a plain file")
	}
	file, err := root.Open(name)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	return io.ReadAll(io.LimitReader(file, source.MaxBytes+1))
}

// expand replaces each <include> below e by the contents of its file. The chain
// is the files that led here, from the model's own.
func (f *files) expand(e *source.Element, chain []string, depth int) {
	var children []*source.Element
	for _, child := range e.Children {
		f.elements++
		if !f.Within(child.Place, f.elements, source.MaxElements, "elements") || !f.Within(child.Place, depth, source.MaxDepth, "levels of nesting") {
			return
		}
		if child.Name != "include" {
			f.expand(child, chain, depth+1)
			children = append(children, child)
			continue
		}
		included, name := f.read(child, path.Dir(chain[0]), path.Dir(chain[len(chain)-1]))
		if slices.Contains(chain, name) {
			f.Add(child.Place, "remove this <include>", source.Quote(name)+" includes itself")
		} else if included != nil {
			f.expand(included, append(slices.Clip(chain), name), depth+1)
			children = append(children, included.Children...)
		}
	}
	e.Children = children
}
