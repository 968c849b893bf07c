package calculus

import _ "github.com/fjam-vm/fjam/assembler/calculus/internal/sums" // registers the λ-calculus with sums and L_int
