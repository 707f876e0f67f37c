package check

import (
	"fmt"

	"github.com/palaver/palaver/dialogue/internal/analysis/explore"
	"github.com/palaver/palaver/dialogue/internal/source"
)

func (c *checker) reportFault(fault *explore.Fault) {
	severity, kind, message := Warning, Trap, ""
	switch fault.Kind {
	case explore.RunTime:
		severity, kind, message = Error, RunTime, fault.Message
	case explore.EndlessLoop:
		severity, kind = Error, EndlessLoop
		message = fmt.Sprintf("this loop shows nothing for %d instructions (Limits.Instructions), so play stops with an error; give it a way out",
			c.Limits.Instructions)
	case explore.EndlessTalk:
		severity, kind = Error, EndlessLoop
		message = "this line comes round for ever, with no choice and no end; give the loop a way out"
	case explore.Trap:
		message = "the player can never leave this conversation once it gets here: no answer leads to an end"
	case explore.EndlessThread:
		message = "this conversation can never end once it gets here: a thread goes round for ever; cancel it, or give it a way out"
	case explore.Ambience:
		severity, message = Note, "this conversation repeats for ever once it gets here, so the game has to stop it"
	}
	switch {
	case fault.NeedsGameChange:
		severity, message = Note, message+" (only if the game changes its variables in the middle of a statement or menu)"
	case fault.Handled && fault.Kind == explore.EndlessLoop:
		severity, message = Note, "this loop never ends and shows nothing, so the game has to hold its events and stop it"
	case fault.Handled && kind == Trap && severity == Warning && !c.knowsAllVariables:
		severity, message = Note, message+" (unless the game's handler for an event on the way ends it; --game-vars settles that)"
	}
	c.Findings = append(c.Findings, Finding{source.Errorf(fault.Pos, "%s", message), severity, kind, fault.Replay})
}
