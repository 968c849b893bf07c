package calculus

import _ "github.com/fjam-vm/fjam/internal/calculi/disciplines" // registers F and D
