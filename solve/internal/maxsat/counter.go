package maxsat

// counter is Bailleux and Boufkhad's totalizer: a tree that counts in unary how
// many of its inputs hold. Its outputs are built when first asked for.
type counter struct {
	left, right *counter
	inputs      int
	outputs     []literal // outputs[i] holds if more than i inputs do
}

// countFailures returns a counter of the literals that are false.
func countFailures(literals []literal) *counter {
	if len(literals) == 1 {
		return &counter{inputs: 1, outputs: []literal{literals[0].Not()}}
	}
	half := len(literals) / 2
	return &counter{left: countFailures(literals[:half]), right: countFailures(literals[half:]), inputs: len(literals)}
}

// atLeast returns a literal that holds if count of c's inputs do, from 1 up to
// all of them.
func (s *Search) atLeast(c *counter, count int) literal {
	for sum := len(c.outputs) + 1; sum <= count; sum++ {
		output := s.fresh()
		c.outputs = append(c.outputs, output)
		for left := max(0, sum-c.right.inputs); left <= min(sum, c.left.inputs); left++ {
			clause := []literal{output}
			if left > 0 {
				clause = append(clause, s.atLeast(c.left, left).Not())
			}
			if left < sum {
				clause = append(clause, s.atLeast(c.right, sum-left).Not())
			}
			s.solver.Add(clause...)
		}
	}
	return c.outputs[count-1]
}
