package calculus

// TranslateOptions choose among translations.
type TranslateOptions struct {
	// Strategy is followed where there is a choice. The default is the term's own, else need.
	// Where no translation has it, need gives way to name, and cbpv to value.
	Strategy string
	// Variant names a translation that is not the usual one into its calculus.
	Variant string
}

// Translate carries t into another calculus by the shortest chain of translations.
func (t Term) Translate(to string, options TranslateOptions) (Term, error) {
	return wrap(t.inner().Translate(to, options.Strategy, options.Variant))
}
