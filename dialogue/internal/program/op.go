package program

// PC is an index into Program.Code.
type PC int32

// Instruction is an operation and its operand.
type Instruction struct {
	Op Op
	A  int32
}

// Op is an operation. The comments give the operand, then the effect on the
// operand stack. That stack must be empty wherever a thread can be saved: after
// every operation that waits, calls or forks. instructions.go has the table of
// what else is known about each.
type Op uint8

const (
	OpPush         Op = iota // constant;  → v
	OpPop                    //            v →
	OpDup                    //            v → v v
	OpLoad                   // Var;       → v
	OpStore                  // Var;       v →
	OpStoreSession           // Var;       v →    and the variable goes when the conversation does
	OpStoreAt                // VarTables; v i →  stores in the i-th variable; an error if there is none
	OpUnary                  // Unary;     v → r
	OpBinary                 // Binary;    a b → r
	// OpFunction (FunctionCalls) pops Count arguments, the last on top, and pushes the
	// result of the game's function or a built-in one.
	OpFunction

	OpJump        // PC
	OpJumpIfFalse // PC;       v →    by Value.Truthy
	OpJumpIfTrue  // PC;       v →
	OpSwitch      // Switches; i →    jumps to the i-th target, or goes on if there is none
	// OpSwitchByName (Switches, with its NameTable) is OpSwitch for a name.
	OpSwitchByName
	OpGosub // PC;       → pc   for shared code that never waits
	OpBack  //           pc →

	// OpCall (call site) enters Target, to come back at OpReturn.
	OpCall
	// OpReturn goes on after the latest OpCall in this script; with none it is OpStop.
	OpReturn
	// OpAbandon (number) forgets the latest OpCall, if its site has that Count.
	OpAbandon
	// OpUnwind forgets every OpCall in this script, and counts the visits that
	// leaving each caller's block would.
	OpUnwind
	// OpStop ends the script: it returns to the script that called it, or ends the thread.
	OpStop
	// OpExit ends the conversation.
	OpExit
	// OpFail (constant) is a run-time error with that message.
	OpFail

	// OpSay (line site) shows Text and waits. It pops Text's stacked holes.
	OpSay
	// OpEvent (event site) pops Count arguments, the last on top, and sends the
	// event Name with Named. The event `call` plays another script instead.
	OpEvent

	// A menu is built by code, which starts at the menu site's Target:
	//
	//	Target: OpOpenMenu; for each option, its condition and OpOffer; OpMenu
	//
	// That code runs again whenever a Live menu may have changed, and when a save
	// is loaded into an edited script, so it must not send events or wait.

	// OpOpenMenu (menu site) empties the list on offer.
	OpOpenMenu
	// OpOffer (option site) adds an option, unless its Duration has passed. One that
	// Replaces takes the place of the one on offer with the same Name. It pops Text's
	// stacked holes.
	OpOffer
	// OpOfferDisabled is OpOffer for an option that is listed, but cannot be picked.
	OpOfferDisabled
	// OpWithdraw (option site) takes an option off the list, if it is on it.
	OpWithdraw
	// OpCountOffers pushes the number of options that can be picked, as a float.
	OpCountOffers
	// OpMenu (menu site) waits for a pick, marks that option, and jumps to its
	// Target. A lone Fallback option is picked unasked. With nothing to pick,
	// now or later, the thread goes on at the next instruction.
	OpMenu
	// OpDeadline (deadline site) gives the thread's next menu Duration to be
	// answered in. Then its option Count (from 1, as written) is picked, or if that
	// is 0 or not on offer, the menu passes.
	OpDeadline

	// OpCheck (check site) asks the game about Name. A pass goes on; a fail jumps to Target.
	OpCheck
	// OpWait (wait site) holds the thread for Duration. With a Count of 1, it pops
	// a number of seconds instead.
	OpWait
	// OpFork (fork site) starts a thread called Name at Target.
	OpFork
	// OpAwait (fork site) is OpFork, and waits for that thread.
	OpAwait
	// OpJoin (join site) waits for the thread's forks called Name, or all if it is empty.
	OpJoin
	// OpCancel (join site) ends those forks and their descendants.
	OpCancel

	// Marks outlast conversations, and follow their site through edits.

	OpMarked // any site; → bool
	OpMark   // any site
	// OpVary (variation site) pushes the index of the next of Items by Mode, or -1.
	OpVary
	// OpPick (variation site) pops whether each of Items is eligible, with a Strategy's
	// name on top. It pushes the index of the one that the strategy picks, or -1.
	OpPick
	// OpDraw (count) pops that many weights and pushes the index of one drawn by
	// weight, or -1 if none is above zero.
	OpDraw
	// OpVisit (entry site) counts a visit to that block.
	OpVisit

	// Code in the game's own language, which is the site's Name.

	OpRun  // statement site
	OpTest // condition site; → bool
	OpJob  // job site; starts it and waits until it is done

	// OpCount is the number of operations. Each needs a row in instructions.go.
	OpCount
)
