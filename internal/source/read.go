package source

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
)

// ReadFile is [Read] for a file that has yet to be opened.
func ReadFile(files fs.FS, name string) ([]byte, error) {
	file, err := files.Open(name)
	if err != nil {
		return nil, cannotRead(name, err)
	}
	defer file.Close()
	return Read(file, name)
}

// Read stops one byte past [MaxBytes], which is enough for [Decode] to refuse the text.
func Read(r io.Reader, name string) ([]byte, error) {
	data, err := io.ReadAll(io.LimitReader(r, MaxBytes+1))
	if err != nil {
		return nil, cannotRead(name, err)
	}
	return data, nil
}

func cannotRead(name string, err error) error {
	if pathError, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathError.Err // which would give the name again
	}
	return fmt.Errorf("cannot read %s: %w", name, err)
}
