package wire

// Suffixes writes lists of words. Those that end at the same place in memory are a
// family, of which only the longest is written out.
func (w *Writer) Suffixes(lists [][]uint32) {
	var longest [][]uint32
	byEnd, families := map[*uint32]int{}, make([]int, len(lists))
	for i, list := range lists {
		var end *uint32
		if len(list) > 0 {
			end = &list[len(list)-1]
		}
		family, known := byEnd[end]
		if !known {
			family, longest = len(longest), append(longest, nil)
			byEnd[end] = family
		}
		if families[i] = family; len(list) > len(longest[family]) {
			longest[family] = list
		}
	}
	w.Int(len(longest))
	for _, list := range longest {
		w.Words(list)
	}
	w.Int(len(lists))
	for i, list := range lists {
		w.Int(families[i])
		w.Int(len(list))
	}
}

// Suffixes reads lists of words below bound, with the number of each one's family, and
// how many families there are.
func (r *Reader) Suffixes(bound uint32) (lists [][]uint32, families []int32, count int) {
	longest := make([][]uint32, r.Len(1))
	for family := range longest {
		longest[family] = r.Words(bound)
	}
	for range r.Len(2) {
		family := r.Below(len(longest))
		if r.err != nil {
			return nil, nil, 0
		}
		list := longest[family]
		lists, families = append(lists, list[len(list)-r.Below(len(list)+1):]), append(families, int32(family))
	}
	return lists, families, len(longest)
}
