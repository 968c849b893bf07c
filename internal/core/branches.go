package core

// Branches returns the blocks that can give a branching expression its result.
func Branches(e Expr) []*Block {
	switch e := e.(type) {
	case *If:
		return []*Block{e.Then, e.Else}
	case *Match:
		return []*Block{e.Then, e.Else}
	case *Try:
		return []*Block{e.Body.Body, e.Handler}
	case *Join:
		blocks := []*Block{e.Body}
		for _, label := range e.Labels {
			blocks = append(blocks, label.Body)
		}
		return blocks
	}
	return nil
}
