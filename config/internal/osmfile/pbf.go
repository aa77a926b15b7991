package osmfile

import (
	"bytes"
	"compress/zlib"
	"encoding/binary"
	"errors"
	"fmt"
	"io"

	"github.com/spanform/spanform/config/internal/record"
)

// The limits on the blocks of a PBF file. That on one block is the format's own.
const (
	maxBlockBytes    = 32 << 20
	maxUnzippedBytes = 256 << 20
	maxBlocks        = 100_000
)

// IsPBF says whether data starts as an .osm.pbf file does.
func IsPBF(data []byte) bool {
	return len(data) > 4 && data[0] == 0 && bytes.HasPrefix(data[4:], []byte("\x0a\x09OSMHeader"))
}

// ReadPBF reads an .osm.pbf file. It stands in for osmpbf, which under cgo needs
// zlib's headers and pkg-config to build, and which decodes in goroutines of its
// own, where a damaged file's panic cannot be recovered.
func ReadPBF(data []byte) (*Extract, error) {
	r := pbfReader{Extract: &Extract{}}
	for blocks := 1; len(data) > 0; blocks++ {
		kind, blob, rest, err := cutBlob(data)
		if err == nil {
			err = record.Check(blocks, maxBlocks, "blocks")
		}
		if err == nil {
			err = r.readBlob(kind, blob)
		}
		if err != nil {
			return nil, err
		}
		data = rest
	}
	r.index()
	return r.Extract, nil
}

type pbfReader struct {
	*Extract
	buffer   bytes.Buffer // for the block being read
	unzipped int
}

// cutBlob takes a BlobHeader and its Blob off the front of data.
func cutBlob(data []byte) (kind string, blob, rest []byte, err error) {
	const typeField, sizeField = 1, 3
	if len(data) < 4 || int64(binary.BigEndian.Uint32(data)) > int64(len(data)-4) {
		return "", nil, nil, record.ErrCut
	}
	end := 4 + int(binary.BigEndian.Uint32(data))
	header, err := parseMessage(data[4:end])
	if err != nil {
		return "", nil, nil, err
	}
	size := header[sizeField].number
	if rest = data[end:]; size > uint64(len(rest)) {
		return "", nil, nil, record.ErrCut
	}
	return string(header[typeField].bytes), rest[:size], rest[size:], nil
}

func (r *pbfReader) readBlob(kind string, blob []byte) error {
	if kind != "OSMHeader" && kind != "OSMData" {
		return fmt.Errorf("it has a block of the unknown type %.40q", kind)
	}
	block, err := r.unzip(blob)
	switch {
	case err != nil:
		return err
	case kind == "OSMHeader":
		return checkFeatures(block)
	}
	return r.readBlock(block)
}

func (r *pbfReader) unzip(data []byte) ([]byte, error) {
	const rawField, zlibField, lastCompressionField = 1, 3, 7
	blob, err := parseMessage(data)
	if err != nil || blob[rawField].bytes != nil {
		return blob[rawField].bytes, err
	}
	for _, other := range blob[zlibField+1 : lastCompressionField+1] {
		if other.bytes != nil {
			return nil, Unsupported("it is compressed with another method than zlib")
		}
	}
	zipped, err := zlib.NewReader(bytes.NewReader(blob[zlibField].bytes))
	if r.buffer.Reset(); err == nil {
		_, err = r.buffer.ReadFrom(io.LimitReader(zipped, maxBlockBytes+1))
	}
	switch r.unzipped += r.buffer.Len(); {
	case err != nil:
		return nil, errors.New("a block cannot be unzipped")
	case r.buffer.Len() > maxBlockBytes:
		return nil, &record.TooLarge{Limit: maxBlockBytes >> 20, What: "MB in one block"}
	case r.unzipped > maxUnzippedBytes:
		return nil, &record.TooLarge{Limit: maxUnzippedBytes >> 20, What: "MB when unzipped"}
	}
	return r.buffer.Bytes(), nil
}

func checkFeatures(header []byte) error {
	const requiredField = 4
	return eachField(header, func(number int, f field) error {
		if number != requiredField {
			return nil
		}
		switch feature := string(f.bytes); feature {
		case "OsmSchema-V0.6", "DenseNodes", "LocationsOnWays":
			return nil
		case "HistoricalInformation":
			return Unsupported("it holds the map's history")
		default:
			return Unsupported(fmt.Sprintf("it needs the feature %.40q", feature))
		}
	})
}
