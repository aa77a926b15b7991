package table

import (
	"archive/zip"
	"errors"
	"io"
	"path"
	"strings"

	"github.com/spanform/spanform/config/internal/record"
	"github.com/spanform/spanform/config/internal/shapefile"
	"github.com/spanform/spanform/config/internal/textfile"
)

// maxSidecarBytes bounds a .prj and a .cpg.
const maxSidecarBytes = 1 << 20

// shapefileParts finds the files of one shapefile.
type shapefileParts struct {
	stem  string // the name without its extension
	where string // they are looked for, for messages
	// read takes an extension in lower case, and returns nil if there is no such part.
	read func(extension string, limit int) ([]byte, error)
}

// parseLooseShapefile reads a .shp and the files beside it.
func (t *Table) parseLooseShapefile(shp []byte) *Error {
	stem := strings.TrimSuffix(t.Name, path.Ext(t.Name))
	if t.options.Layer != "" {
		if _, err := t.chooseLayer([]string{path.Base(stem)}, nil); err != nil {
			return err
		}
	}
	return t.parseShapefile(shp, shapefileParts{stem, "beside it", func(extension string, limit int) ([]byte, error) {
		if data, err := t.readBeside(stem+extension, limit); data != nil || err != nil {
			return data, err
		}
		return t.readBeside(stem+strings.ToUpper(extension), limit)
	}})
}

// parseZippedShapefile reads one of the .shp files of an archive, each of which is a layer.
func (t *Table) parseZippedShapefile(archive *zip.Reader, layers []*zip.File) *Error {
	stemOf := func(file *zip.File) string { return file.Name[:len(file.Name)-len(".shp")] }
	names, uses := make([]string, len(layers)), map[string]int{}
	for i, file := range layers {
		names[i] = path.Base(stemOf(file))
		uses[names[i]]++
	}
	for i, file := range layers {
		if uses[names[i]] > 1 {
			names[i] = stemOf(file)
		}
	}
	at, failure := t.chooseLayer(names, func(at int) bool { return t.fitsKind(shapefile.Kind(startOf(layers[at]))) })
	if failure != nil {
		return failure
	}
	stem := stemOf(layers[at])
	parts := shapefileParts{stem, "in the archive", func(extension string, limit int) ([]byte, error) {
		for _, file := range archive.File {
			if strings.EqualFold(file.Name, stem+extension) {
				return unzipped(file, limit)
			}
		}
		return nil, nil
	}}
	shp, err := unzipped(layers[at], MaxBytes)
	if err != nil {
		return t.unreadable(t.Name, err)
	}
	return t.parseShapefile(shp, parts)
}

// startOf gives the first bytes of a file, or as many as can be read.
func startOf(file *zip.File) []byte {
	reader, err := file.Open()
	if err != nil {
		return nil
	}
	defer reader.Close()
	start, _ := io.ReadAll(io.LimitReader(reader, 100))
	return start
}

func (t *Table) parseShapefile(shp []byte, parts shapefileParts) *Error {
	var shx, dbf, prj, cpg []byte
	for _, part := range []struct {
		extension string
		limit     int
		data      *[]byte
	}{{".dbf", MaxBytes, &dbf}, {".shx", MaxBytes, &shx}, {".prj", maxSidecarBytes, &prj}, {".cpg", maxSidecarBytes, &cpg}} {
		var err error
		if *part.data, err = parts.read(part.extension, part.limit); err != nil {
			return errorf("Unreadable file", "Cannot read %q, which is part of %q: %v.", parts.stem+part.extension, t.Name, err)
		}
	}
	if dbf == nil {
		return errorf("Missing file", "%q has no %q %s, and that file holds the names and other columns. "+
			"A shapefile is several files: keep its .shp, .shx, .dbf, .prj and .cpg together.", t.Name, parts.stem+".dbf", parts.where)
	}
	file, err := shapefile.Open(shp, shx, dbf)
	if fault, ok := errors.AsType[*shapefile.Error](err); ok {
		return t.unreadable(parts.stem+fault.Extension, fault.Err)
	}
	decode, failure := t.attributeDecoder(file.Attributes, string(cpg))
	if failure != nil {
		return failure
	}
	if text, _, err := textfile.Decode(prj, ""); err == nil {
		prj = text
	}
	t.crs = Trim(string(prj))
	valid := true
	convert := func(text *string) {
		var converted bool
		*text, converted = decode(*text)
		valid = valid && converted
	}
	for i := range file.Columns {
		convert(&file.Columns[i])
	}
	failure = t.readLayer(file.Columns, true, func(visit func(int, record.Feature) bool) error {
		return file.Read(func(number int, feature record.Feature) bool {
			for i := range feature.Values {
				convert(&feature.Values[i].Text)
			}
			return visit(number, feature)
		})
	}, "has no .prj file "+parts.where+" to give its coordinate system")
	if !valid {
		return t.unknownAttributeEncoding("is not in the encoding that is declared for it")
	}
	return failure
}

// attributeDecoder converts from the encoding that the user names, else the one
// that the files declare, else the one that the text suggests.
func (t *Table) attributeDecoder(attributes *shapefile.Attributes, cpg string) (textfile.Converter, *Error) {
	encoding := t.options.Encoding
	if encoding == "" {
		encoding = attributes.Encoding(cpg)
	}
	if encoding == "" {
		switch encoding = textfile.Guess(attributes.Text()); {
		case encoding == "":
			return nil, t.unknownAttributeEncoding("is not UTF-8, and no .cpg file says what it is")
		case encoding != "utf-8" && !attributes.LikelyWestern():
			t.warnf("Encoding guessed", "The text of %s is not UTF-8, and no .cpg file says what it is, so it was read as Windows-1252. "+
				"Check the accents in its names, then confirm with %s, or name another encoding.", t.Title(), t.setting("encoding", encoding))
		}
	}
	decode, err := textfile.ConverterFrom(encoding)
	if err != nil {
		return nil, t.unknownAttributeEncoding("cannot be read, as " + printable(err.Error()))
	}
	return decode, nil
}

func (t *Table) unknownAttributeEncoding(fault string) *Error {
	return errorf("Unknown encoding", "The text of %s %s. Name its encoding, as in %s.", t.Title(), fault, t.setting("encoding", "windows-1251"))
}
