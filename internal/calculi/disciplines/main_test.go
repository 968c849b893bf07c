package disciplines_test

import (
	"testing"

	"github.com/fjam-vm/fjam/internal/testkit"
)

func TestMain(m *testing.M) { testkit.Main(m) }
