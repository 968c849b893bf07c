package main

import "testing"

func TestEveryEngineGivesTheAnswer(t *testing.T) {
	for _, table := range []table{languageTable(), ruleTable()} {
		for _, w := range table.rows {
			for e, name := range table.engines {
				run, err := w.prepare(e)
				if err == nil {
					err = run()
				}
				if err != nil {
					t.Errorf("%s on %s: %v", w.name, name, err)
				}
			}
		}
	}
}

// BenchmarkWorkloads is for profiles and counts of allocations; the command prints the ratios.
func BenchmarkWorkloads(b *testing.B) {
	for _, table := range []table{languageTable(), ruleTable()} {
		for _, w := range table.rows {
			for e, name := range table.engines {
				b.Run(w.name+"/"+name, func(b *testing.B) {
					run, err := w.prepare(e)
					for b.ReportAllocs(); err == nil && b.Loop(); {
						err = run()
					}
					if err != nil {
						b.Fatal(err)
					}
				})
			}
		}
	}
}
