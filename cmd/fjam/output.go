package main

import (
	"cmp"
	"crypto/rand"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
)

// writeFile replaces a file in one step, so that a failure leaves the old one whole. The name - is standard output.
func writeFile(name string, data []byte) error {
	if name == "-" {
		_, err := os.Stdout.Write(data)
		return err
	}
	err := replaceFile(name, data)
	if inner := errors.Unwrap(err); inner != nil {
		err = inner // without the name of the temporary file
	}
	if err != nil {
		return fmt.Errorf("cannot write %s: %w", name, err)
	}
	return nil
}

func replaceFile(name string, data []byte) error {
	if resolved, err := filepath.EvalSymlinks(name); err == nil {
		name = resolved
	}
	old, err := os.Stat(name)
	exists := err == nil
	if exists && !old.Mode().IsRegular() {
		return os.WriteFile(name, data, 0) // a device or a pipe must not be replaced
	}
	temporary, err := os.OpenFile(filepath.Join(filepath.Dir(name), ".fjam-"+rand.Text()), os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return err
	}
	defer os.Remove(temporary.Name())
	if exists {
		_ = temporary.Chmod(old.Mode() & fs.ModePerm) // some file systems have no permissions
	}
	_, err = temporary.Write(data)
	if err = cmp.Or(err, temporary.Sync(), temporary.Close()); err != nil {
		return err
	}
	return os.Rename(temporary.Name(), name)
}
