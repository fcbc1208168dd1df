// Package bench holds the Go benchmarks for spoor's tuning constants. Each
// checks its answer against a naive search:
//
//	go test -run '^$' -bench . ./bench
//
// The laboratory, for comparing algorithms on your own data, is the command
// spoor-bench in the folder below.
package bench
