// Package config reads a directory of HCL files, and the tables that they name,
// into a [network.Problem]. Start with [Load].
//
// Whatever is wrong with the input comes back as [hcl.Diagnostics], all at once,
// in order of file and place. The language is described in docs/language.md.
package config

import (
	"github.com/hashicorp/hcl/v2"

	"github.com/spanform/spanform/config/internal/eval"
	"github.com/spanform/spanform/internal/crs"
	"github.com/spanform/spanform/planner/network"
)

// Options holds the sources of variables that lie outside the directory.
type Options struct {
	// Environ is the environment, as os.Environ gives it.
	Environ []string
	// Vars holds the -var and -var-file arguments in the order typed.
	Vars []VarArg
	// Prompt asks for a variable that has no value. If it is nil, such a
	// variable is an error.
	Prompt func(name, description string) (string, error)
}

// VarArg is one -var or -var-file argument.
type VarArg struct {
	// Assignment is "name=value". It is used when File is empty.
	Assignment string
	// File is a file of variables, relative to the configuration's directory.
	File string
}

// Config is a loaded configuration. It is not safe for concurrent use.
type Config struct {
	// Problem is valid and in canonical order, and Graph is made from it. Both
	// are nil if loading gave errors.
	Problem *network.Problem
	Graph   *network.Graph

	Optimizer Optimizer
	// Moves is in order of From.
	Moves []Move

	// Inputs holds the absolute path of every file read, in order. After errors
	// it may lack files that the configuration names, as loading stops short.
	Inputs []string
	// Files holds the text that ranges point into, by their Filename, for
	// printing snippets. Tables are there too, with Bytes only; they can be
	// large, and their lines long.
	Files map[string]*hcl.File

	scope          *eval.Scope
	frame          frame
	systems        map[string]*crs.System // by their text
	nodes          map[string]*node       // by nameKey
	ruleRanges     map[network.Pair]hcl.Range
	optimizerBlock attributes
	networkBlock   attributes
	streetsBlock   *hcl.Range
}

// Optimizer holds the optimizer block. A setting that is left out is nil.
type Optimizer struct {
	Method     *string // "tabu", "he", "hp" or "hpd"
	Seed       *int64
	Effort     *float64
	WriteOff   *float64
	MaxChanges *int

	// The parameters of the methods he, hp and hpd.
	Penalty     *float64
	TenureMin   *int
	TenureMax   *int
	ListLength  *int
	FatherLimit *int
}

// Move says that the node once named From, which is no longer declared, is now
// named To. Chains are followed to their end, so a → b → c gives a → c and
// b → c. To may have been removed since.
type Move struct {
	From, To string

	block hcl.Range
}

// NodeRange is where a site or switch is declared: its block, or its row of a
// table. It is nil for an unknown name.
func (c *Config) NodeRange(name string) *hcl.Range {
	if n := c.nodes[nameKey(name)]; n != nil {
		return n.origin.subject()
	}
	return nil
}

// RuleRange is the link block between two nodes, in either order, or nil.
func (c *Config) RuleRange(a, b string) *hcl.Range {
	if place, found := c.ruleRanges[network.PairOf(a, b)]; found {
		return &place
	}
	return nil
}

// AttributeRange is the attribute, such as "max_hops", that holds for a site or switch:
// that of its own block, or else the network's. With no name, it is the network's.
// It is nil if neither is written.
func (c *Config) AttributeRange(name, attribute string) *hcl.Range {
	if n := c.nodes[nameKey(name)]; n != nil && !n.inherits(attribute) {
		if own := attributes(n.origin.block.body.Attributes).rangeOf(attribute); own != nil {
			return own
		}
	}
	return c.networkBlock.rangeOf(attribute)
}

// StreetsRange is the first streets block, or nil.
func (c *Config) StreetsRange() *hcl.Range { return c.streetsBlock }

// OptimizerRange is an attribute of the optimizer block, such as "max_changes",
// or nil if it is not set.
func (c *Config) OptimizerRange(attribute string) *hcl.Range {
	return c.optimizerBlock.rangeOf(attribute)
}
