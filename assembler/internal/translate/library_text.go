package translate

import "strings"

// LibraryText returns the source of one of the library's files, by the name that positions have for it, or nil.
func LibraryText(shown string) []byte {
	data, _ := libraryFiles.ReadFile("library/" + strings.Trim(shown, "<>") + ".fj")
	return data
}
