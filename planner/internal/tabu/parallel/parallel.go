// Package parallel runs independent tasks on all cores.
package parallel

import (
	"runtime"
	"sync"
	"sync/atomic"
)

// Run runs tasks 0 to count-1 on all cores. Tasks must not depend on each
// other, so that the number of cores cannot change a result. A task's panic is
// raised again in the caller, where it can be recovered.
func Run(count int, task func(index int)) {
	var (
		next    atomic.Int64
		workers sync.WaitGroup
		failure atomic.Pointer[any]
	)
	for range min(count, runtime.GOMAXPROCS(0)) {
		workers.Go(func() {
			defer func() {
				if cause := recover(); cause != nil {
					failure.Store(&cause)
				}
			}()
			for index := next.Add(1) - 1; index < int64(count); index = next.Add(1) - 1 {
				task(int(index))
			}
		})
	}
	workers.Wait()
	if cause := failure.Load(); cause != nil {
		panic(*cause)
	}
}
