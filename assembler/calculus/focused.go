package calculus

import _ "github.com/fjam-vm/fjam/assembler/calculus/internal/focused" // registers λκ, λ̄, λq and CBPV
