// Package planner finds the cheapest access network for a [network.Problem].
//
// Start with [Solve]. The package knows nothing of HCL or SQL, so it can run
// inside a larger loop, such as the design of a backbone.
package planner
