package osmfile

import (
	"errors"

	"google.golang.org/protobuf/encoding/protowire"
)

var errMalformed = errors.New("a block is not well formed")

// field is the value of a field of a protocol buffer.
type field struct {
	number uint64
	bytes  []byte
}

func eachField(data []byte, visit func(number int, f field) error) error {
	for len(data) > 0 {
		number, kind, size := protowire.ConsumeTag(data)
		if size < 0 {
			return errMalformed
		}
		var f field
		switch data = data[size:]; kind {
		case protowire.VarintType:
			f.number, size = protowire.ConsumeVarint(data)
		case protowire.BytesType:
			f.bytes, size = protowire.ConsumeBytes(data)
		case protowire.Fixed32Type, protowire.Fixed64Type:
			size = protowire.ConsumeFieldValue(number, kind, data)
		default:
			return errMalformed
		}
		if size < 0 {
			return errMalformed
		}
		if err := visit(int(number), f); err != nil {
			return err
		}
		data = data[size:]
	}
	return nil
}

// message holds the fields with low numbers, of a message in which none is repeated.
type message [11]field

func parseMessage(data []byte) (m message, err error) {
	var seen [len(m)]bool
	err = eachField(data, func(number int, f field) error {
		if number >= len(m) {
			return nil
		}
		if seen[number] {
			return errMalformed
		}
		m[number], seen[number] = f, true
		return nil
	})
	return m, err
}

// packed reads a packed list of numbers. Past its end it gives zeros, and is broken.
type packed struct {
	rest   []byte
	sum    int64
	broken bool
}

func (f field) packed() packed { return packed{rest: f.bytes} }

func (p *packed) more() bool { return len(p.rest) > 0 }

func (p *packed) next() uint64 {
	value, size := protowire.ConsumeVarint(p.rest)
	if size < 0 {
		p.rest, p.broken = nil, true
		return 0
	}
	p.rest = p.rest[size:]
	return value
}

// nextSum reads a list that holds the signed difference of each number from the last.
func (p *packed) nextSum() int64 {
	p.sum += protowire.DecodeZigZag(p.next())
	return p.sum
}

// allEnded checks that lists that run side by side were of one length.
func allEnded(lists ...*packed) error {
	for _, list := range lists {
		if list.broken || list.more() {
			return errMalformed
		}
	}
	return nil
}
