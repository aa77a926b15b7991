package shapefile

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/spanform/spanform/config/internal/record"
	"github.com/spanform/spanform/config/internal/shape"
)

// pack writes int32 and float64 values as a record holds them.
func pack(values ...any) (data []byte) {
	for _, value := range values {
		if n, whole := value.(int); whole {
			value = int32(n)
		}
		data, _ = binary.Append(data, little, value)
	}
	return data
}

var box [4]float64

func shapes(records ...[]byte) (shp, shx []byte) {
	shp, shx = make([]byte, headerSize), make([]byte, headerSize)
	for i, content := range records {
		shx = big.AppendUint32(big.AppendUint32(shx, uint32(len(shp)/2)), uint32(len(content)/2))
		shp = append(big.AppendUint32(big.AppendUint32(shp, uint32(i+1)), uint32(len(content)/2)), content...)
	}
	for _, file := range [][]byte{shp, shx} {
		big.PutUint32(file, 9994)
		big.PutUint32(file[24:], uint32(len(file)/2))
	}
	return shp, shx
}

// attributes has five fields of eight bytes, one of each kind.
func attributes(rows ...string) []byte {
	const kinds, width = "CNDLM", 8
	dbf := make([]byte, descriptorSize*(1+len(kinds)))
	dbf[0] = 3
	little.PutUint32(dbf[4:], uint32(len(rows)))
	little.PutUint16(dbf[8:], uint16(len(dbf)+1))
	little.PutUint16(dbf[10:], uint16(1+width*len(kinds)))
	for i := range kinds {
		descriptor := dbf[descriptorSize*(i+1):]
		descriptor[0], descriptor[11], descriptor[16] = kinds[i], kinds[i], width
	}
	dbf = append(dbf, '\r')
	for _, row := range rows {
		dbf = fmt.Appendf(dbf, "%-41s", row)
	}
	return dbf
}

func sample() (shp, shx, dbf []byte) {
	shp, shx = shapes(
		pack(11, 1.5, 2.5, 9.0, 9.0),
		pack(1, 0.0, 0.0),
		pack(0),
		pack(23, box, 2, 4, 0, 2, []float64{1, 2, 3, 4, 5, 6, 7, 8}, [6]float64{}),
		pack(5, box, 1, 4, 0, []float64{0, 0, 0, 1, 1, 0, 0, 0}),
		pack(18, box, 2, []float64{1, 2, 3, 4}, [4]float64{}),
		pack(3, box, 1, 1<<30, 0),
	)
	return shp, shx, attributes(" mast      12.50020240229T", "*deleted", " null    ********00000000?", " duct        1,25        n", " hall       100.0", " poles        100", " broken     -.000")
}

const sampleText = `1 [{mast false} {12.5 true} {2024-02-29 false} {true false}] {[[1.5 2.5]] [] []} <nil>
3 [{null false} { false} { false} { false}] {[] [] []} <nil>
4 [{duct false} {1.25 true} { false} {false false}] {[] [[[1 2] [3 4]] [[5 6] [7 8]]] []} <nil>
5 [{hall false} {100 true} { false} { false}] {[] [] [[[0 0] [0 1] [1 0] [0 0]]]} <nil>
6 [{poles false} {100 true} { false} { false}] {[[1 2] [3 4]] [] []} <nil>
7 [{broken false} {0 true} { false} { false}] {[] [] []} its record is too short for its points
`

func read(shp, shx, dbf []byte) string {
	var text strings.Builder
	f, err := Open(shp, shx, dbf)
	if err == nil {
		err = f.Read(func(number int, feature record.Feature) bool {
			fmt.Fprintln(&text, number, feature.Values, feature.Shape, feature.Fault)
			return true
		})
	}
	if err != nil {
		return err.Error()
	}
	return text.String()
}

func TestRead(t *testing.T) {
	shp, shx, dbf := sample()
	for _, index := range [][]byte{shx, nil} {
		if got := read(shp, index, dbf); got != sampleText {
			t.Errorf("with an index of %d bytes:\n%s", len(index), got)
		}
	}
}

func TestTheIndexFindsARecordThatAnEditorMoved(t *testing.T) {
	shp, _ := shapes(pack(1, 1.0, 1.0), pack(1, 2.0, 2.0), pack(1, 7.0, 7.0))
	_, shx := shapes(pack(1, 1.0, 1.0), pack(1, 2.0, 2.0))
	const moved = headerSize + 2*28
	big.PutUint32(shp[moved:], 1)
	big.PutUint32(shx[headerSize:], moved/2)
	dbf := attributes(" a", " b")
	if got := read(shp, shx, dbf); !strings.Contains(got, "[[7 7]]") || strings.Contains(got, "[[1 1]]") {
		t.Error(got)
	}
	if got := read(shp, nil, dbf); !strings.Contains(got, "record 3 is out of place") {
		t.Error(got)
	}
}

func TestDamageIsRefused(t *testing.T) {
	shp, shx, dbf := sample()
	for i, extension := range []string{".shp", ".shx", ".dbf"} {
		files := [][]byte{shp, shx, dbf}
		for whole := files[i]; len(files[i]) > 0; {
			files[i] = whole[:len(files[i])-1]
			if got := read(files[0], files[1], files[2]); got != extension+": it is cut short" {
				t.Fatalf("%d bytes of %s: %s", len(files[i]), extension, got)
			}
		}
	}
	if got := read(shp, shx, attributes(" a")); got != ".dbf: it has 1 records for 7 shapes" {
		t.Error(got)
	}
	// An index that names one record over and over would multiply the file.
	repeating := slices.Concat(shx[:headerSize], bytes.Repeat(shx[headerSize+3*recordHeaderSize:][:recordHeaderSize], 7))
	if got := read(shp, repeating, dbf); !strings.Contains(got, "not where the .shx says") {
		t.Error(got)
	}
}

func TestEncoding(t *testing.T) {
	for cpg, want := range map[string]string{
		"UTF-8\r\n": "utf-8", "65001": "utf-8", "1252": "windows-1252", "ANSI 1250": "windows-1250", "CP932": "shift_jis", "OEM 850": "ibm850",
		"88591": "iso-8859-1", "ISO 8859-15": "iso-8859-15", "28592": "iso-8859-2", "Big5": "big5", "": "windows-1251", "System": "windows-1251",
	} {
		if got := (&Attributes{language: 0xc9}).Encoding(cpg); got != want {
			t.Errorf("%q: got %q, want %q", cpg, got, want)
		}
	}
}

func FuzzRead(f *testing.F) {
	shp, shx, dbf := sample()
	f.Add(shp, shx, dbf)
	f.Add(shp, []byte{}, dbf)
	f.Fuzz(func(t *testing.T, shp, shx, dbf []byte) {
		if len(shx) == 0 {
			shx = nil
		}
		Kind(shp)
		file, err := Open(shp, shx, dbf)
		if err != nil {
			return
		}
		file.Text()
		vertices := 0
		_ = file.Read(func(_ int, feature record.Feature) bool {
			for p := range feature.Shape.Vertices {
				if vertices++; !shape.Finite(p) {
					t.Errorf("%v is not finite", p)
				}
			}
			return true
		})
		if vertices > 2*len(shp)/pointSize {
			t.Errorf("%d bytes gave %d points", len(shp), vertices)
		}
	})
}
