// Package network is spanform's model: a [Problem], its [Catalog] and prices,
// and a [Design] that solves it.
//
// Every quantity is an integer, rounded once on the way in: see [Length],
// [Load], [Price] and [Cost]. Start with [NewGraph], which validates a problem
// and measures its links, and [Verify], which checks any design against it.
package network
