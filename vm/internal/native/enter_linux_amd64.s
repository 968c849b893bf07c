#include "textflag.h"

// func enter(gate uintptr, state *State)
// Generated code may change every register: Go saves none across a call to assembly but BP, which the gate keeps.
TEXT ·enter(SB), NOSPLIT|NOFRAME, $0-16
	MOVQ gate+0(FP), AX
	MOVQ state+8(FP), R12
	JMP AX
