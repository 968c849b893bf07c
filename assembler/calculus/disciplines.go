package calculus

import _ "github.com/fjam-vm/fjam/assembler/calculus/internal/disciplines" // registers F and D
