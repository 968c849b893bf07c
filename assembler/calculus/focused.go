package calculus

import _ "github.com/fjam-vm/fjam/internal/calculi/focused" // registers λκ, λ̄, λq and CBPV
