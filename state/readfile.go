package state

import (
	"errors"
	"fmt"
	"os"
)

// maxFileBytes is the size above which a design file or saved plan is taken for
// some other file, and not loaded into memory to find out.
const maxFileBytes int64 = 2 << 30

// readWhole leaves it to the caller to name the file in an error.
func readWhole(path string) ([]byte, error) {
	info, err := os.Stat(path)
	switch {
	case err != nil:
		return nil, errors.Unwrap(err)
	case !info.Mode().IsRegular():
		return nil, errors.New("it is not a regular file")
	case info.Size() > maxFileBytes:
		return nil, fmt.Errorf("it is larger than %d GiB", maxFileBytes>>30)
	}
	content, err := os.ReadFile(path)
	return content, errors.Unwrap(err)
}
