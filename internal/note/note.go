// Package note lets the compiler leave words in an image for the sake of error reports, at no cost to a run.
//
// A note is a position that is the caller of the position that it is about. Its file is one of the kinds below, and its
// function is its text. So inlining carries notes along, and stripping an image removes them.
package note

import "github.com/fjam-vm/fjam/bytecode"

// The kinds of note.
const (
	// Needs is on library code. It names the function that the program called, and says what that needs.
	Needs = "<needs>"
	// Again is on a raise of something that may have been caught.
	Again = "<again>"
	// Parameters is on main, and lists them with commas between.
	Parameters = "<parameters>"
)

// Is reports whether a position's file marks it as a note.
func Is(file string) bool { return file == Needs || file == Again || file == Parameters }

// Text returns the text of a position's note, if it has one of a kind. Positions count from 1, with 0 for none.
func Text(positions []bytecode.Position, position int32, kind string) (string, bool) {
	if position == 0 || positions[position-1].Caller == 0 {
		return "", false
	}
	if n := positions[positions[position-1].Caller-1]; n.File == kind {
		return n.Function, true
	}
	return "", false
}
