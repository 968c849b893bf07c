package calculus

import (
	_ "github.com/fjam-vm/fjam/internal/calculi/classical" // registers λμ, λ̄μμ̃, X and λx
	_ "github.com/fjam-vm/fjam/internal/calculi/negation"  // registers λC, L_pol, λℓ and their targets
)
