package calculus

import (
	_ "github.com/fjam-vm/fjam/assembler/calculus/internal/classical" // registers λμ, λ̄μμ̃, X and λx
	_ "github.com/fjam-vm/fjam/assembler/calculus/internal/negation"  // registers λC, L_pol, λℓ and their targets
)
