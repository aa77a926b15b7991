package config

import (
	"cmp"

	"github.com/spanform/spanform/internal/spell"
)

func (l *loader) decodeMoves(blocks []*block) {
	byFrom, byTo := map[string]Move{}, map[string]Move{}
	for _, b := range blocks {
		move, valid := l.decodeMove(b)
		if !valid {
			continue
		}
		sameFrom, fromTaken := byFrom[move.From]
		sameTo, toTaken := byTo[move.To]
		switch {
		case fromTaken && sameFrom.To == move.To:
		case fromTaken:
			l.errorf(&b.DefRange, "Conflicting moves", "%s moves to %s here, but to %s at %s. Keep one.",
				spell.Quote(move.From), spell.Quote(move.To), spell.Quote(sameFrom.To), lineOf(sameFrom.block))
		case toTaken:
			l.errorf(&b.DefRange, "Conflicting moves", "%s moves to %s here, and so does %s at %s. Two nodes cannot become one; if one was renamed twice, chain the moves.",
				spell.Quote(move.From), spell.Quote(move.To), spell.Quote(sameTo.From), lineOf(sameTo.block))
		default:
			byFrom[move.From], byTo[move.To] = move, move
		}
	}
	// Each name now has one move in and one out at most, so the moves form
	// chains and cycles. Walking each chain back from its end leaves the cycles.
	final := map[string]string{}
	for _, end := range sortedKeys(byTo) {
		if _, continues := byFrom[end]; continues {
			continue
		}
		for move, found := byTo[end]; found; move, found = byTo[move.From] {
			final[move.From] = end
		}
		if l.nodes[nameKey(end)] == nil && !l.namesMissing && !l.skips("Move to an unknown name") {
			l.warnf(byTo[end].block.Ptr(), "Move to an unknown name", "%s If it has been removed, remove this block too.", l.unknownNode(end))
		}
	}
	for _, from := range sortedKeys(byFrom) {
		move := byFrom[from]
		if end, ends := final[from]; ends {
			l.Moves = append(l.Moves, Move{from, end, move.block})
		} else {
			l.errorf(&move.block, "Cycle of moves", "The moves from %s lead back to it. Remove the one that no longer holds.", spell.Quote(from))
		}
	}
}

func (l *loader) decodeMove(b *block) (move Move, valid bool) {
	a, _ := l.open(b, []string{"from", "to"}, nil)
	l.missing(b, "from", "to")
	from, hasFrom := l.requiredText(a["from"])
	to, hasTo := l.requiredText(a["to"])
	switch old := l.nodes[nameKey(from)]; {
	case !hasFrom || !hasTo:
	case nameFault(from) != "" || nameFault(to) != "":
		l.errorf(&b.DefRange, "Invalid name", "A name in this block %s.", cmp.Or(nameFault(from), nameFault(to)))
	case from == to:
		l.errorf(&b.DefRange, "Cycle of moves", "This block moves %s to itself. Correct or remove it.", spell.Quote(from))
	case old != nil && old.name == from:
		l.errorf(a.rangeOf("from"), "Moved node still declared", "%s is still declared, at %s. Rename it there, or remove this block.", spell.Quote(from), old.origin)
	default:
		if current := l.nodes[nameKey(to)]; current != nil {
			to = current.name
		}
		return Move{from, to, b.DefRange}, true
	}
	return Move{}, false
}
