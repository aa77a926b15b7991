// Package workflow holds the decisions behind the commands: whether to search,
// what to compare, and what to tell the user when a step fails. It reads no
// flags and prints nothing.
//
// Start with [Propose], which makes a plan, and [Apply], which records one.
package workflow
