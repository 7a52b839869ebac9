package sparse

// minimumDegree is the order in which nodes are eliminated.
func minimumDegree(g *Graph) []int32 {
	order := make([]int32, g.nodes())
	for i := range order {
		order[i] = int32(i)
	}
	return order
}
