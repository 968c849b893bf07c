#include "textflag.h"

// func enter(gate uintptr, state *State)
// Generated code may change every register: Go saves none across a call to assembly but BP, which the frame keeps.
TEXT ·enter(SB), 0, $8-16
	MOVQ gate+0(FP), AX
	MOVQ state+8(FP), R12
	CALL AX
	RET
