package inorder

import (
	"runtime"
	"slices"
	"testing"
)

func TestOrderBacklogAndStop(t *testing.T) {
	for _, stopAt := range []int{0, 777, 1999} {
		var got, want []int
		issued := 0
		p := &Pipeline[int]{Workers: 5, Backlog: 7}
		p.Next = func(task *Task[int]) bool {
			p.Recruit()
			task.State, issued = issued, issued+1
			return task.State < 2000
		}
		p.Work = func(task *Task[int]) {
			for range task.State % 5 {
				runtime.Gosched()
			}
			if task.State%13 == 0 && task.AwaitTurn() {
				got = append(got, -task.State)
			}
		}
		p.Deliver = func(task *Task[int]) bool {
			got = append(got, task.State)
			return task.State < stopAt
		}
		p.Run()
		for i := range stopAt + 1 {
			if i%13 == 0 {
				want = append(want, -i)
			}
			want = append(want, i)
		}
		if !slices.Equal(got, want) || len(p.Spare) > p.Backlog || issued > stopAt+1+p.Backlog {
			t.Errorf("stop at %d: %d results, want %d; %d issued, with %d tasks", stopAt, len(got), len(want), issued, len(p.Spare))
		}
	}
}
