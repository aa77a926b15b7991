package table

import (
	"archive/zip"
	"cmp"
	"net/url"
	"path"
	"slices"
	"strings"
)

// parseKMZ reads the main document of an archive, and then, once each, those in
// the archive that it links to.
func (t *Table) parseKMZ(documents []*zip.File) *Error {
	byName := make(map[string]*zip.File, len(documents))
	for _, file := range slices.Backward(documents) {
		byName[archivePath(file.Name)] = file
	}
	main := cmp.Or(byName["doc.kml"], documents[0])
	k := kmlReader{features: newFeatures(t, "placemark")}
	seen := map[*zip.File]bool{main: true}
	var unfollowed []string
	var size uint64
	for pending := []*zip.File{main}; len(pending) > 0; pending = pending[1:] {
		if size += pending[0].UncompressedSize64; size > MaxBytes {
			return t.tooLarge(MaxBytes>>20, "MB of KML")
		}
		content, err := unzipped(pending[0], MaxBytes)
		if err != nil {
			return t.damaged(err)
		}
		k.links = nil
		if err := k.readDocument(content); err != nil {
			return err
		}
		for _, link := range k.links {
			unescaped, _ := url.PathUnescape(link) // empty if it is not escaped properly
			folder := path.Dir(archivePath(pending[0].Name)) + "/"
			switch file := cmp.Or(byName[archivePath(folder+link)], byName[archivePath(folder+unescaped)], byName[archivePath(link)]); {
			case file == nil:
				unfollowed = append(unfollowed, link)
			case !seen[file]:
				seen[file], pending = true, append(pending, file)
			}
		}
	}
	return k.finishKML(unfollowed)
}

func archivePath(name string) string {
	return path.Clean(strings.ToLower(strings.ReplaceAll(name, `\`, "/")))
}
