// Package atomicfile writes a file whole or not at all.
package atomicfile

import (
	"bufio"
	"cmp"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
)

// Write gives fill a buffered writer, and puts what it wrote at path only if it
// succeeds. Otherwise an existing file stays as it was, and nothing is left
// behind. A symbolic link is followed and a file's permissions are kept. What
// cannot be replaced, such as a pipe or a device, is written to directly.
func Write(path string, fill func(io.Writer) error) error {
	if target, err := filepath.EvalSymlinks(path); err == nil {
		path = target
	}
	old, err := os.Stat(path)
	switch {
	case err != nil:
	case old.IsDir():
		return fmt.Errorf("cannot write %s: it is a folder", path)
	case old.Mode().Perm()&0o222 == 0: // which a rename would not respect
		return fmt.Errorf("cannot write %s: it is read-only; choose another name, or make it writable", path)
	case !old.Mode().IsRegular():
		file, err := os.OpenFile(path, os.O_WRONLY, 0)
		if err != nil {
			return explain(path, err)
		}
		return cmp.Or(buffered(file, fill), explain(path, file.Close()))
	}
	// The name is short whatever the target's, and the mode leaves it to the umask.
	temporary := filepath.Join(filepath.Dir(path), fmt.Sprintf(".linkwise-%016x.tmp", rand.Uint64()))
	file, err := os.OpenFile(temporary, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return explain(path, err)
	}
	defer os.Remove(temporary) // fails, harmlessly, once it is renamed
	defer file.Close()
	if err := buffered(file, fill); err != nil {
		return explain(path, err)
	}
	if old != nil {
		err = file.Chmod(old.Mode().Perm())
	}
	if err := cmp.Or(err, file.Sync(), file.Close()); err != nil {
		return explain(path, err)
	}
	return explain(path, os.Rename(temporary, path))
}

func buffered(file *os.File, fill func(io.Writer) error) error {
	w := bufio.NewWriterSize(file, 1<<16)
	if err := fill(w); err != nil {
		return err
	}
	return w.Flush()
}

// explain names the user's file in a file-system error, not the temporary one.
func explain(path string, err error) error {
	var pathError *fs.PathError
	var linkError *os.LinkError
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return fmt.Errorf("cannot write %s: there is no folder %s", path, filepath.Dir(path))
	case errors.As(err, &pathError):
		return fmt.Errorf("cannot write %s: %w", path, pathError.Err)
	case errors.As(err, &linkError):
		return fmt.Errorf("cannot write %s: %w", path, linkError.Err)
	}
	return err
}
