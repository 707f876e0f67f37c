package program

// describeCalls finds out what each caller does after its call. Writers loop by
// calling, so the machine must drop the frames that can never matter. The calls
// are in the code from start on.
func (p *Program) describeCalls(calls []*Site, start PC) {
	var mayReturn []bool
	for _, site := range calls {
		if site.PC < 0 {
			continue
		}
		if mayReturn == nil {
			mayReturn = p.reachingReturn(start)
		}
		guarded := p.GuardAt(site.PC) != nil
		// OpAbandon can uncover what lies beneath a call that has a Count.
		site.MayReturn = guarded || site.Count != 0 || mayReturn[site.PC+1-start]
		next := site.PC + 1
		for hops := 0; p.Code[next].Op == OpJump && hops < p.Limits.Depth; hops++ {
			next = PC(p.Code[next].A)
		}
		site.ReturnsAtOnce = !guarded && p.Code[next].Op == OpReturn
	}
}

// reachingReturn marks the instructions from which an OpReturn can be reached,
// by walking the flow backwards from each. It counts instructions from start.
func (p *Program) reachingReturn(start PC) []bool {
	code := p.Code[start:]
	// Jumps into each instruction, as linked lists; falling through is implied.
	type jump struct {
		from PC
		next int32
	}
	jumps, firstJump := []jump{{}}, make([]int32, len(code))
	fallsThrough, reaches := make([]bool, len(code)), make([]bool, len(code))
	var work, successors []PC
	for i, in := range code {
		pc := PC(i)
		if in.Op == OpReturn {
			work = append(work, pc)
		}
		if in.Op.Info().Goes == ToNext {
			fallsThrough[pc] = true
			continue
		}
		successors = p.AppendSuccessors(successors[:0], start+pc)
		for _, to := range successors {
			to -= start
			if to == pc+1 {
				fallsThrough[pc] = true
			} else {
				jumps = append(jumps, jump{pc, firstJump[to]})
				firstJump[to] = int32(len(jumps) - 1)
			}
		}
	}
	for len(work) > 0 {
		pc := work[len(work)-1]
		work = work[:len(work)-1]
		for ; !reaches[pc]; pc-- {
			reaches[pc] = true
			for i := firstJump[pc]; i != 0; i = jumps[i].next {
				work = append(work, jumps[i].from)
			}
			if pc == 0 || !fallsThrough[pc-1] {
				break
			}
		}
	}
	return reaches
}

// LiteralArgs returns an event's arguments if the instructions before it push
// them as constants, or else nil.
func (p *Program) LiteralArgs(event *Site) []Value {
	var args []Value
	for _, in := range p.Code[max(event.PC-PC(event.Count), 0):event.PC] {
		if in.Op != OpPush {
			return nil
		}
		args = append(args, p.Constants[in.A])
	}
	return args
}
