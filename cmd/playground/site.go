package main

import (
	"bytes"
	"cmp"
	"embed"
	"io/fs"
	"net/http"
	"os"
	"path/filepath"
	"strings"
	"time"

	"github.com/fjam-vm/fjam/internal/web"
)

//go:embed site
var sources embed.FS

// A site has the content of each file, by its slash-separated path.
type site map[string][]byte

// fixedFiles returns the part of the site that needs no building.
func fixedFiles() (site, error) {
	s := site{
		"shared.css": []byte(web.Theme + web.ReportStyle + web.StepperStyle),
		"stepper.js": []byte(web.StepperScript),
	}
	err := fs.WalkDir(sources, "site", func(name string, entry fs.DirEntry, err error) error {
		if err == nil && !entry.IsDir() {
			s[strings.TrimPrefix(name, "site/")], err = sources.ReadFile(name)
		}
		return err
	})
	return s, err
}

func (s site) size() (total int) {
	for _, content := range s {
		total += len(content)
	}
	return total
}

// writeTo replaces the site's own files in a folder, and leaves any others.
func (s site) writeTo(folder string) error {
	for name, content := range s {
		target := filepath.Join(folder, filepath.FromSlash(name))
		if err := os.MkdirAll(filepath.Dir(target), 0o777); err != nil {
			return err
		}
		if err := os.WriteFile(target, content, 0o666); err != nil {
			return err
		}
	}
	return nil
}

func (s site) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	name := cmp.Or(strings.TrimPrefix(r.URL.Path, "/"), "index.html")
	content, found := s[name]
	if !found {
		http.NotFound(w, r)
		return
	}
	http.ServeContent(w, r, name, time.Time{}, bytes.NewReader(content))
}
