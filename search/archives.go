package search

import (
	"iter"

	"github.com/spoor/spoor/search/source"
	"github.com/spoor/spoor/walk"
)

// visitArchive searches the members of the open input. They count as files that a
// walk has found. If each can be read alone, they are shared among all threads.
func (v *visitor) visitArchive() {
	path, whole := v.result.Path(), v.deservesAllThreads()
	next, stop := iter.Pull(v.input.Members())
	defer stop()
	members := &members{path: path, pull: next, walker: v.walker}
	if members.pullNext(); members.more && members.ahead.Independent && whole && v.Threads > 1 {
		if v.drain() {
			inner := v.query.newTree(v.Request, v.sink, members, v.walker)
			inner.run()
			summary := inner.summary()
			v.task.outcome.add(&summary)
			v.task.ended = inner.stopped.Load()
			v.unpacked.Add(summary.Stats)
		}
		return
	}
	if v.inner == nil {
		v.inner = newVisitor(v.tree)
	}
	v.inner.slot, v.inner.task, v.inner.insideLarge = v.slot, v.task, whole
	for ; members.more && !v.stopped.Load() && !v.task.ended; members.pullNext() {
		v.inner.visitMember(path, members.ahead)
	}
}

func (v *visitor) visitMember(archive string, m source.Member) {
	if m.Name == "" {
		v.begin("", archive, true)
	} else {
		v.begin(archive, "{"+m.Name+"}", true)
	}
	v.memberSize = m.Size
	if err := v.input.OpenMember(m); err != nil {
		v.finish(0, err)
		return
	}
	v.visitOpen()
}

// members hands out those of one archive that globs and types let through.
type members struct {
	path   string
	walker *walk.Walker
	pull   func() (source.Member, bool)
	ahead  source.Member
	more   bool
}

func (m *members) pullNext() {
	for m.ahead, m.more = m.pull(); m.more && m.ahead.Name != "" && !m.walker.AdmitsMember(m.ahead.Name, m.ahead.Size); {
		m.ahead, m.more = m.pull()
	}
}

func (m *members) next(int) (batch, bool) {
	const most = 32
	b := batch{Batch: walk.Batch{Dir: m.path}, walked: true}
	for size := int64(0); m.more && size < batchBytes/4 && len(b.members) < most; m.pullNext() {
		b.members, size = append(b.members, m.ahead), size+m.ahead.Size
	}
	return b, len(b.members) > 0
}
