package calculus

import _ "github.com/fjam-vm/fjam/internal/calculi/sums" // registers the λ-calculus with sums and L_int
