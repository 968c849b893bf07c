package source

// mostWarnings keeps a machine-written file from burying its reader, and bounds the cost of quoting lines.
const mostWarnings = 20

// WantsWarnings reports whether a warning would be kept, so that a pass need not look for slips in vain.
func (f *File) WantsWarnings() bool { return f.Warnings != nil && len(*f.Warnings) < mostWarnings }

// Warnf notes something that is legal but surely a slip.
func (f *File) Warnf(at Pos, format string, arguments ...any) {
	if f.WantsWarnings() {
		*f.Warnings = append(*f.Warnings, f.Errorf(at, "warning: "+format, arguments...))
	}
}
