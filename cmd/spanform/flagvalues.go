package main

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/urfave/cli/v2"
)

// setter is a flag's value. We parse values ourselves because urfave/cli reads
// 010 as 8, splits lists at commas, and cannot tell zero from unset.
type setter func(text string) error

func (s setter) Set(text string) error { return s(text) }
func (s setter) String() string        { return "" }

func valueFlag(name, usage string, set setter) cli.Flag {
	return &cli.GenericFlag{Name: name, Usage: usage, Value: set}
}

func boolFlag(name, usage string, into *bool) cli.Flag {
	return &cli.BoolFlag{Name: name, Usage: usage, Destination: into, Value: *into}
}

// into stores the value that parse reads.
func into[T any](destination *T, parse func(string) (T, error)) setter {
	return func(text string) (err error) {
		*destination, err = parse(text)
		return err
	}
}

// optional leaves the destination nil unless the flag is given.
func optional[T any](destination **T, parse func(string) (T, error)) setter {
	return func(text string) error {
		value, err := parse(text)
		*destination = &value
		return err
	}
}

func anyText(text string) (string, error) { return text, nil }

// expression leaves parsing to the configuration. One that is empty most likely
// came from an unset shell variable, and must not count as no flag.
func expression(text string) (string, error) {
	if strings.TrimSpace(text) == "" {
		return "", errors.New("expected an expression, such as row.name")
	}
	return text, nil
}

func fileName(text string) (string, error) {
	if text == "" || text == "-" {
		return "", errors.New("expected the name of a file or folder")
	}
	return text, nil
}

func oneOf(choices ...string) func(string) (string, error) {
	return func(text string) (string, error) {
		if !slices.Contains(choices, text) {
			return "", fmt.Errorf("expected one of %s", strings.Join(choices, ", "))
		}
		return text, nil
	}
}

func anyWhole(text string) (int64, error) {
	value, err := strconv.ParseInt(text, 10, 64)
	if err != nil {
		return 0, errors.New("expected a whole number")
	}
	return value, nil
}

func wholeFrom(least int) func(string) (int, error) {
	return func(text string) (int, error) {
		value, err := strconv.ParseInt(text, 10, 32)
		if err != nil || int(value) < least {
			return 0, fmt.Errorf("expected a whole number from %d", least)
		}
		return int(value), nil
	}
}

func numberIn(least, most float64) func(string) (float64, error) {
	return func(text string) (float64, error) {
		value, err := strconv.ParseFloat(text, 64)
		if err != nil || !(value >= least && value <= most) {
			return 0, fmt.Errorf("expected a number from %g to %g", least, most)
		}
		return value, nil
	}
}

func duration(text string) (time.Duration, error) {
	value, err := time.ParseDuration(text)
	if err != nil || value < 0 {
		return 0, errors.New("expected a time with its unit, such as 30s or 5m")
	}
	return value, nil
}

func revisionArgument(text string) (int, error) {
	number, err := wholeFrom(1)(text)
	if err != nil {
		return 0, fmt.Errorf("%q is not a revision number\n\nRun `spanform history` to list them", text)
	}
	return number, nil
}
