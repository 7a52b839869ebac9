package svg

import (
	"math"
	"strings"
	"unicode"
)

const (
	fontSize = 2.5
	// cell is the side of the squares in which the paper's use is kept.
	cell = 0.4
)

// What a square of the paper holds.
const (
	blank = iota
	ruled // a line, which a name crosses only if it must
	taken // a symbol or a text, which no name may touch
)

type box struct{ left, top, right, bottom float64 }

func around(at spot, radius float64) box {
	return box{at.x - radius, at.y - radius, at.x + radius, at.y + radius}
}

// paper knows what has been drawn where, so that the cost of placing a name does
// not grow with the number of others.
type paper struct {
	squares [][width / cell]byte
}

func newPaper(height float64) *paper { return &paper{make([][width / cell]byte, int(height/cell))} }

// square returns nil beyond the frame.
func (p *paper) square(column, row int) *byte {
	if row < 1 || row >= len(p.squares)-1 || column < 1 || column >= len(p.squares[0])-1 {
		return nil
	}
	return &p.squares[row][column]
}

func (p *paper) within(b box) func(yield func(*byte) bool) {
	return func(yield func(*byte) bool) {
		for row := int(b.top / cell); row <= int(b.bottom/cell); row++ {
			for column := int(b.left / cell); column <= int(b.right/cell); column++ {
				if !yield(p.square(column, row)) {
					return
				}
			}
		}
	}
}

func (p *paper) reserve(b box) {
	for square := range p.within(b) {
		if square != nil {
			*square = taken
		}
	}
}

func (p *paper) rule(from, to spot) {
	steps := math.Ceil(math.Hypot(to.x-from.x, to.y-from.y)/cell) + 1
	for i := range int(steps) {
		share := float64(i) / steps
		x, y := from.x+share*(to.x-from.x), from.y+share*(to.y-from.y)
		if square := p.square(int(x/cell), int(y/cell)); square != nil {
			*square = max(*square, ruled)
		}
	}
}

// crossings counts the ruled squares in a box, and reports whether a text may stand there.
func (p *paper) crossings(b box) (count int, free bool) {
	for square := range p.within(b) {
		if square == nil || *square == taken {
			return 0, false
		}
		count += int(*square)
	}
	return count, true
}

// textWidth is a generous guess, since the reader's font is not known.
func textWidth(text string, size float64) (total float64) {
	for _, r := range text {
		switch {
		case r >= 0x2E80 || strings.ContainsRune("MWmw@%", r): // from the East Asian scripts on
			total += size
		case unicode.IsUpper(r) || r > unicode.MaxLatin1:
			total += 0.75 * size
		case strings.ContainsRune(" .,:'fijlrt", r):
			total += 0.33 * size
		default:
			total += 0.58 * size
		}
	}
	return total
}

// sides are the directions in which a name may stand from its point, best first.
var sides = [...]spot{{1, -1}, {1, 1}, {-1, -1}, {-1, 1}, {1, 0}, {-1, 0}, {0, -1}, {0, 1}}

// find returns the free box near a point that crosses the fewest lines.
func (p *paper) find(at spot, gap, long, high float64) (best box, found bool) {
	least := math.MaxInt
	for step, reach := range [...]float64{gap, gap + 1.2} {
		for _, side := range sides {
			rise := reach
			if side.x != 0 {
				rise -= high / 2
			}
			x, y := at.x+side.x*(reach+long/2), at.y+side.y*(rise+high/2)
			b := box{x - long/2, y - high/2, x + long/2, y + high/2}
			if count, free := p.crossings(b); free && count+step < least {
				best, found, least = b, true, count+step
			}
		}
	}
	return best, found
}

// names writes each name that has room, and returns the number of those that have none.
func (p *plot) names() (hidden int) {
	size := fontSize * p.size
	p.printf(`<g font-size="%.2f" text-anchor="middle">`, size)
	for _, point := range p.byRank() {
		b, found := p.paper.find(p.place(point.Point), symbolRadius*p.size+cell, textWidth(point.Name, size), size)
		if !found {
			hidden++
			continue
		}
		if count, _ := p.paper.crossings(b); count > 0 {
			p.printf(`<rect x="%.2f" y="%.2f" width="%.2f" height="%.2f" fill="#fff" fill-opacity=".8"/>`, b.left, b.top, b.right-b.left, size)
		}
		p.paper.reserve(b)
		p.text(spot{(b.left + b.right) / 2, b.bottom - 0.15*size}, "", point.Name)
	}
	p.printf("</g>")
	return hidden
}
