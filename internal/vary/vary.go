// Package vary changes each field of a value in turn. Tests use it to find the code
// that overlooks a field, including one that is added after they were written.
package vary

import (
	"fmt"
	"maps"
	"math"
	"reflect"
	"slices"
	"strings"
)

// Variant is a sample with one thing changed.
type Variant[T any] struct {
	// Field is the path to what changed, such as "Sites.Place.X". It ends at a pointer
	// that was set or cleared, and at a slice that gained or lost an item.
	Field string
	// At is the same path with its indexes, such as "Sites[2].Place.X".
	At string
	// To is what it changed to.
	To    any
	Value *T
}

// Each makes the smallest change to every value within a sample, one at a time.
// The variants need not be valid. Each call of sample must return the same value,
// in memory of its own.
//
// The error names the fields that could not be varied, such as those of a struct
// that the sample has none of. The other variants are returned all the same.
//
// The fields in except, with all within them, are neither varied nor missed.
func Each[T any](sample func() *T, except ...string) ([]Variant[T], error) {
	excepted := func(field string) bool {
		return slices.ContainsFunc(except, func(e string) bool { return strings.HasPrefix(field+".", e+".") })
	}
	missed := map[string]bool{}
	listFields(reflect.TypeFor[T](), "", missed)
	maps.DeleteFunc(missed, func(field string, _ bool) bool { return excepted(field) })
	var variants []Variant[T]
	for i, planned := range editsOf(sample()) {
		if excepted(planned.field) {
			continue
		}
		value := sample()
		e := editsOf(value)[i]
		e.target.Set(e.value)
		delete(missed, e.field)
		variants = append(variants, Variant[T]{e.field, e.at, e.value.Interface(), value})
	}
	if len(missed) > 0 {
		return variants, fmt.Errorf("cannot vary %v: the sample must hold each, exported and of a plain kind", slices.Sorted(maps.Keys(missed)))
	}
	return variants, nil
}

// listFields notes the path of each field that is not itself a struct.
func listFields(t reflect.Type, path string, paths map[string]bool) {
	if t.Kind() != reflect.Struct {
		paths[path] = true
	}
	switch t.Kind() {
	case reflect.Pointer, reflect.Slice, reflect.Array:
		listFields(t.Elem(), path, paths)
	case reflect.Struct:
		for field := range t.Fields() {
			listFields(field.Type, join(path, field.Name), paths)
		}
	}
}

func join(path, name string) string {
	if path == "" {
		return name
	}
	return path + "." + name
}

// edit is an assignment that has not been made yet.
type edit struct {
	field, at     string
	target, value reflect.Value
}

func editsOf(pointer any) []edit { return edits(reflect.ValueOf(pointer).Elem(), "", "") }

func edits(v reflect.Value, field, at string) (found []edit) {
	if !v.CanSet() {
		return nil
	}
	switch v.Kind() {
	case reflect.Pointer:
		if !v.IsNil() {
			found = edits(v.Elem(), field, at)
		}
	case reflect.Struct:
		for f, value := range v.Fields() {
			found = append(found, edits(value, join(field, f.Name), join(at, f.Name))...)
		}
	case reflect.Slice, reflect.Array:
		for i := range v.Len() {
			found = append(found, edits(v.Index(i), field, fmt.Sprintf("%s[%d]", at, i))...)
		}
	}
	if value := other(v); value.IsValid() {
		found = append(found, edit{field, at, v, value.Convert(v.Type())})
	}
	return found
}

// other is a value next to v, or none if v varies only by its parts.
func other(v reflect.Value) reflect.Value {
	switch kind := v.Kind(); {
	case kind == reflect.Pointer && v.IsNil():
		return reflect.New(v.Type().Elem())
	case kind == reflect.Pointer:
		return reflect.Zero(v.Type())
	case kind == reflect.Slice && v.Len() == 0:
		return reflect.MakeSlice(v.Type(), 1, 1)
	case kind == reflect.Slice:
		return v.Slice(0, v.Len()-1)
	case kind == reflect.String:
		return reflect.ValueOf(v.String() + "'")
	case kind == reflect.Bool:
		return reflect.ValueOf(!v.Bool())
	case kind == reflect.Float64:
		return reflect.ValueOf(math.Nextafter(v.Float(), math.Inf(1)))
	case v.CanInt():
		return reflect.ValueOf(v.Int()%1e15 + 1) // which makes "unlimited" an amount
	}
	return reflect.Value{}
}
