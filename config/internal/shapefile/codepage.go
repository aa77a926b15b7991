package shapefile

import (
	"regexp"
	"strconv"
	"strings"
)

// languages lists, for each code page, the language bytes of a .dbf that mean it.
var languages = map[int]string{
	437: "\x01\x09\x0b\x0d\x0f\x11\x15\x18\x19\x1b", 850: "\x02\x0a\x0e\x10\x12\x14\x16\x1a\x1d\x25\x37", 852: "\x1f\x22\x23\x40\x64\x87",
	737: "\x6a\x86", 857: "\x6b\x88", 860: "\x24", 861: "\x67", 863: "\x1c\x6c", 865: "\x08\x17\x66", 866: "\x26\x65", 874: "\x50\x7c",
	932: "\x13\x7b", 936: "\x4d\x7a", 949: "\x4e\x79", 950: "\x4f\x78",
	1250: "\xc8", 1251: "\xc9", 1252: "\x03\x58\x59", 1253: "\xcb", 1254: "\xca", 1255: "\x7d", 1256: "\x7e", 1257: "\xcc",
	10000: "\x04", 10007: "\x96",
}

// codePageNames holds those that are neither windows-N nor ibmN.
var codePageNames = map[int]string{
	874: "windows-874", 932: "shift_jis", 936: "gbk", 949: "euc-kr", 950: "big5", 10000: "macintosh", 10007: "x-mac-cyrillic",
	20866: "koi8-r", 21866: "koi8-u", 54936: "gb18030", 65001: "utf-8",
}

var (
	isoPart  = regexp.MustCompile(`^(?:iso)?[ _-]?8859[ _-]?(\d+)$`)
	codePage = regexp.MustCompile(`^(?:ansi|oem|cp|windows)?[ _-]?(\d+)$`)
)

// Encoding names the encoding that a .cpg declares, or failing that the
// language byte. It is empty if neither does.
func (a *Attributes) Encoding(cpg string) string {
	cpg = strings.ToLower(strings.Trim(cpg, "\ufeff \t\r\n\x00"))
	if match := isoPart.FindStringSubmatch(cpg); match != nil {
		return "iso-8859-" + match[1]
	}
	if match := codePage.FindStringSubmatch(cpg); match != nil {
		number, _ := strconv.Atoi(match[1]) // one too large names no encoding either
		return codePageName(number)
	}
	if cpg != "" && cpg != "system" && cpg != "ansi" && cpg != "oem" { // these mean the writer's own, whatever it was
		return cpg
	}
	for number, codes := range languages {
		if strings.IndexByte(codes, a.language) >= 0 {
			return codePageName(number)
		}
	}
	return ""
}

// LikelyWestern says that the language byte is the one for the writer's own code
// page. GDAL means Latin-1 by it, but other programs put it on any text.
func (a *Attributes) LikelyWestern() bool { return a.language == 0x57 }

func codePageName(number int) string {
	switch name, special := codePageNames[number]; {
	case special:
		return name
	case number > 28590 && number <= 28606:
		return "iso-8859-" + strconv.Itoa(number-28590)
	case number < 1000:
		return "ibm" + strconv.Itoa(number)
	}
	return "windows-" + strconv.Itoa(number)
}
