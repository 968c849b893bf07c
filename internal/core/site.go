package core

import "github.com/fjam-vm/fjam/internal/note"

// InLibrary reports whether a site, which may be nil, is in library code that a program has called.
func (s *Site) InLibrary() bool { return s != nil && s.Caller != nil && s.Caller.File == note.Needs }
