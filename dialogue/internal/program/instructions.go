package program

// OpInfo is an operation's row in the table of instructions. The builder, the
// checker, the explorer, the charts and the look-ahead all go by these rows, so a
// new operation needs only its row and its case in the machine.
type OpInfo struct {
	Name    string
	Operand Operand
	// Pops is how many values it takes from the stack, and Pushes whether it then
	// leaves one. [Program.StackEffect] works out the counts that are below zero.
	Pops   int
	Pushes bool
	Goes   Successors
	Waits  Wait
	Traits Trait
	// Chart is the word that a chart shows for it, if it is not Hidden and has no text.
	Chart string
}

// Operand is what an instruction's A holds.
type Operand uint8

const (
	NoOperand Operand = iota
	NumberOperand
	ConstantOperand
	VarOperand
	VarTableOperand
	LabelOperand
	SwitchOperand
	FunctionOperand
	// SiteOperand is the instruction's own site, whose PC it becomes.
	SiteOperand
	// SiteReference is a site that several instructions may name.
	SiteReference
)

// The counts of popped values that depend on the instruction.
const (
	popsOperand   = -1 - iota // A
	popsSiteCount             // its site's Count
	popsHoles                 // the stacked holes of its site's Text
	popsArguments             // its function call's Count
)

// Successors is the set of places where a thread can go on, in the same call.
type Successors uint8

const (
	ToNext    Successors = 1 << iota // the next instruction
	ToLabel                          // A
	ToCases                          // any of Switches[A]
	ToOptions                        // the Target of any of its site's Items
	ToTarget                         // its site's Target
)

// Wait is what an instruction may make its thread wait for.
type Wait uint8

const (
	WaitsNever Wait = iota
	// WaitsForAnswer always stops until the player or the game answers.
	WaitsForAnswer
	// WaitsForPick stops unless the menu is empty or picks for itself.
	WaitsForPick
	// WaitsForGame stops for as long as the game holds it.
	WaitsForGame
	WaitsForTime
	WaitsForThreads
)

// Trait is a set of facts about an operation.
type Trait uint32

const (
	// Reads and Writes concern the variable, or the table of variables, in A.
	Reads Trait = 1 << iota
	Writes
	// ReadsMark and WritesMark concern its site's mark.
	ReadsMark
	WritesMark
	// ReadsItemMarks and WritesItemMarks concern the marks of its site's Items.
	ReadsItemMarks
	WritesItemMarks
	// Peeks reads the top of the stack and leaves it there.
	Peeks
	// Branches goes one way or another by the value that it pops.
	Branches
	// Enters sends a call or a new thread to its site's Target.
	Enters
	// RunsBeside starts a thread that runs beside its own.
	RunsBeside
	// Ends can end the thread, or return from its call.
	Ends
	// Shows puts its site's Text before the player.
	Shows
	// Offers lists its site on the menu that is being built.
	Offers
	// Statement is something that a writer wrote, and would expect to happen.
	Statement
	// Plain changes nothing about where its thread, or any other, goes later, except
	// through variables and marks.
	Plain
	// Hidden is left out of charts.
	Hidden
)

const calculation = Plain | Hidden

var instructions = [OpCount]OpInfo{
	OpPush:         {Name: "push", Operand: ConstantOperand, Pushes: true, Goes: ToNext, Traits: calculation},
	OpPop:          {Name: "pop", Pops: 1, Goes: ToNext, Traits: calculation},
	OpDup:          {Name: "dup", Pushes: true, Goes: ToNext, Traits: calculation | Peeks},
	OpLoad:         {Name: "load", Operand: VarOperand, Pushes: true, Goes: ToNext, Traits: calculation | Reads},
	OpStore:        {Name: "store", Operand: VarOperand, Pops: 1, Goes: ToNext, Traits: Plain | Writes | Statement},
	OpStoreSession: {Name: "store-session", Operand: VarOperand, Pops: 1, Goes: ToNext, Traits: Writes | Hidden},
	OpStoreAt:      {Name: "store-at", Operand: VarTableOperand, Pops: 2, Goes: ToNext, Traits: Plain | Writes},
	OpUnary:        {Name: "unary", Operand: NumberOperand, Pops: 1, Pushes: true, Goes: ToNext, Traits: calculation},
	OpBinary:       {Name: "binary", Operand: NumberOperand, Pops: 2, Pushes: true, Goes: ToNext, Traits: calculation},
	OpFunction:     {Name: "function", Operand: FunctionOperand, Pops: popsArguments, Pushes: true, Goes: ToNext, Traits: calculation},

	OpJump:         {Name: "jump", Operand: LabelOperand, Goes: ToLabel, Traits: Plain},
	OpJumpIfFalse:  {Name: "jump-if-false", Operand: LabelOperand, Pops: 1, Goes: ToLabel | ToNext, Traits: Plain | Branches},
	OpJumpIfTrue:   {Name: "jump-if-true", Operand: LabelOperand, Pops: 1, Goes: ToLabel | ToNext, Traits: Plain | Branches},
	OpSwitch:       {Name: "switch", Operand: SwitchOperand, Pops: 1, Goes: ToCases | ToNext, Traits: Plain | Branches},
	OpSwitchByName: {Name: "switch-by-name", Operand: SwitchOperand, Pops: 1, Goes: ToCases | ToNext, Traits: Branches},
	// The address that these two pass on the stack is no value, and is not counted.
	OpGosub: {Name: "gosub", Operand: LabelOperand, Goes: ToLabel | ToNext, Traits: Hidden},
	OpBack:  {Name: "back"},

	OpCall:    {Name: "call", Operand: SiteOperand, Goes: ToNext, Traits: Enters | Statement, Chart: "visit"},
	OpReturn:  {Name: "return", Traits: Ends},
	OpAbandon: {Name: "abandon", Operand: NumberOperand, Goes: ToNext, Traits: Hidden},
	OpUnwind:  {Name: "unwind", Goes: ToNext, Traits: Hidden},
	OpStop:    {Name: "stop", Traits: Ends, Chart: "end"},
	OpExit:    {Name: "exit", Traits: Ends, Chart: "exit"},
	OpFail:    {Name: "fail", Operand: ConstantOperand, Traits: Ends, Chart: "error"},

	OpSay:   {Name: "say", Operand: SiteOperand, Pops: popsHoles, Goes: ToNext, Waits: WaitsForAnswer, Traits: Plain | Shows},
	OpEvent: {Name: "event", Operand: SiteOperand, Pops: popsSiteCount, Goes: ToNext, Waits: WaitsForGame, Traits: Plain | Statement},

	OpOpenMenu:      {Name: "open-menu", Operand: SiteReference, Goes: ToNext},
	OpOffer:         {Name: "offer", Operand: SiteReference, Pops: popsHoles, Goes: ToNext, Traits: Shows | Offers},
	OpOfferDisabled: {Name: "offer-disabled", Operand: SiteReference, Pops: popsHoles, Goes: ToNext, Traits: Shows | Offers},
	OpWithdraw:      {Name: "withdraw", Operand: SiteReference, Goes: ToNext},
	OpCountOffers:   {Name: "count-offers", Pushes: true, Goes: ToNext},
	OpMenu:          {Name: "menu", Operand: SiteOperand, Goes: ToOptions | ToNext, Waits: WaitsForPick, Traits: Shows | WritesItemMarks},
	OpDeadline:      {Name: "deadline", Operand: SiteOperand, Goes: ToNext, Traits: Hidden},

	OpCheck:  {Name: "check", Operand: SiteOperand, Goes: ToTarget | ToNext, Waits: WaitsForAnswer, Traits: Statement},
	OpWait:   {Name: "wait", Operand: SiteOperand, Pops: popsSiteCount, Goes: ToNext, Waits: WaitsForTime, Traits: Statement},
	OpFork:   {Name: "fork", Operand: SiteOperand, Goes: ToNext, Traits: Enters | RunsBeside | Statement, Chart: "fork"},
	OpAwait:  {Name: "await", Operand: SiteOperand, Goes: ToNext, Waits: WaitsForThreads, Traits: Enters | Statement, Chart: "await"},
	OpJoin:   {Name: "join", Operand: SiteOperand, Goes: ToNext, Waits: WaitsForThreads, Chart: "join"},
	OpCancel: {Name: "cancel", Operand: SiteOperand, Goes: ToNext, Chart: "cancel"},

	OpMarked: {Name: "marked", Operand: SiteReference, Pushes: true, Goes: ToNext, Traits: calculation | ReadsMark},
	OpMark:   {Name: "mark", Operand: SiteReference, Goes: ToNext, Traits: calculation | WritesMark},
	OpVary:   {Name: "vary", Operand: SiteOperand, Pushes: true, Goes: ToNext, Traits: calculation | ReadsItemMarks | WritesItemMarks},
	OpPick:   {Name: "pick", Operand: SiteOperand, Pops: popsSiteCount, Pushes: true, Goes: ToNext, Traits: calculation | ReadsItemMarks | WritesItemMarks},
	OpDraw:   {Name: "draw", Operand: NumberOperand, Pops: popsOperand, Pushes: true, Goes: ToNext, Traits: calculation},
	OpVisit:  {Name: "visit", Operand: SiteReference, Goes: ToNext, Traits: calculation},

	OpRun:  {Name: "run", Operand: SiteOperand, Goes: ToNext, Traits: Statement},
	OpTest: {Name: "test", Operand: SiteOperand, Pushes: true, Goes: ToNext, Traits: Hidden},
	OpJob:  {Name: "job", Operand: SiteOperand, Goes: ToNext, Waits: WaitsForGame},
}

// Info returns the operation's row, which the caller must not change.
func (op Op) Info() *OpInfo { return &instructions[op] }

// Has reports whether the operation has any of the traits.
func (op Op) Has(traits Trait) bool { return instructions[op].Traits&traits != 0 }

func (op Op) String() string { return instructions[op].Name }

// SiteAt returns the site that an instruction takes, which it must.
func (p *Program) SiteAt(pc PC) *Site { return p.Sites[p.Code[pc].A] }

// StackEffect is how many values an instruction pops, and whether it then pushes one.
func (p *Program) StackEffect(pc PC) (pops int, pushes bool) {
	info := p.Code[pc].Op.Info()
	switch info.Pops {
	case popsOperand:
		pops = int(p.Code[pc].A)
	case popsSiteCount:
		pops = int(p.SiteAt(pc).Count)
	case popsHoles:
		pops = p.SiteAt(pc).Text.CountStacked()
	case popsArguments:
		pops = p.FunctionAt(pc).Count
	default:
		pops = info.Pops
	}
	return pops, info.Pushes
}

// AppendSuccessors appends the instructions that can run after the one at pc
// on the same thread and in the same call, with the next instruction last. A call
// is taken to come back; the blocks that calls and forks enter, and the exits of
// guards, are left out.
func (p *Program) AppendSuccessors(dst []PC, pc PC) []PC {
	in := p.Code[pc]
	goes := in.Op.Info().Goes
	if goes&ToLabel != 0 {
		dst = append(dst, PC(in.A))
	}
	if goes&ToCases != 0 {
		dst = append(dst, p.Switches[in.A]...)
	}
	if goes&ToOptions != 0 {
		for _, option := range p.Sites[in.A].Items {
			dst = append(dst, option.Target)
		}
	}
	if goes&ToTarget != 0 {
		dst = append(dst, p.Sites[in.A].Target)
	}
	if goes&ToNext != 0 {
		dst = append(dst, pc+1)
	}
	return dst
}

// Written returns the variables that an instruction may store in.
func (p *Program) Written(pc PC) []Var {
	in := p.Code[pc]
	switch {
	case !in.Op.Has(Writes):
		return nil
	case in.Op.Info().Operand == VarTableOperand:
		return p.VarTables[in.A]
	}
	return []Var{Var(in.A)}
}

// ShowsText reports whether an instruction shows a line, an option or a menu's
// title. A menu may have no title.
func (p *Program) ShowsText(pc PC) bool {
	if !p.Code[pc].Op.Has(Shows) {
		return false
	}
	site := p.SiteAt(pc)
	return site.Kind != SiteMenu || site.Text != nil && site.Text.Source != ""
}
