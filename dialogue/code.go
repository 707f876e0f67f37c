package dialogue

import (
	"github.com/palaver/palaver/dialogue/internal/machine"
	"github.com/palaver/palaver/dialogue/internal/program"
	"github.com/palaver/palaver/dialogue/internal/project"
	"github.com/palaver/palaver/dialogue/internal/source"
)

// CodeParser reads the code that Samwise scripts embed in {{ }}. Each field is
// called at load with the trimmed code, and returns what to run when it is
// reached; its error is reported at the script's line, and so is the result's.
// Where Statement or Job is nil, the code is HSSL.
type CodeParser struct {
	Statement func(code string) (run func(*Conversation) error, err error)
	// A condition may be tested at any step, so it should have no effects.
	Condition func(code string) (test func(*Conversation) (bool, error), err error)
	// A job is forked or awaited. It runs until the game calls [Job.Finish].
	Job func(code string) (start func(*Job) error, err error)
}

// Job is embedded code that takes time.
//
// A save records only that the job was running. Loading or rolling back cancels
// the jobs that are running, and starts the saved ones again with Resumed set.
type Job struct {
	Conversation *Conversation
	Resumed      bool
	// OnCancel, if the game sets it, is called when the job is cancelled or
	// interrupted, or its conversation ends, before it is finished.
	OnCancel func()

	thread int
	serial uint64
}

// Finish lets the script go on. It may be called at once or later, and does
// nothing if the job has been cancelled.
func (j *Job) Finish() {
	c := j.Conversation
	if c == nil {
		return
	}
	if t := c.c.Waiting(j.thread, j.serial); t != nil && c.rt.jobs[j.serial] == j {
		delete(c.rt.jobs, j.serial)
		c.c.FinishJob(t)
	}
}

// gameCode is a site's parsed code: the field for its kind.
type gameCode struct {
	run   func(*Conversation) error
	test  func(*Conversation) (bool, error)
	start func(*Job) error
}

func (p CodeParser) handled() program.GameCode {
	return program.GameCode{Statements: p.Statement != nil, Conditions: p.Condition != nil, Jobs: p.Job != nil}
}

// successor makes a Program of the result of compiling, with p's parser. The code of
// the modules that p has too is not parsed again.
func (p *Program) successor(compiled *project.Project, problems []*source.Diagnostic) (*Program, error) {
	if problems != nil {
		return nil, newErrorList(problems)
	}
	next := &Program{project: compiled, parser: p.parser, code: map[*program.Module]map[*program.Site]gameCode{}}
	if p.parser.handled() == (program.GameCode{}) {
		return next, nil
	}
	for _, m := range compiled.Program.Modules {
		next.code[m] = p.code[m]
		if next.code[m] == nil {
			next.code[m], problems = p.parser.parseModule(m, problems)
		}
	}
	if problems != nil {
		return nil, newErrorList(source.Sort(problems))
	}
	return next, nil
}

// parseModule appends to problems.
func (p CodeParser) parseModule(m *program.Module, problems []*source.Diagnostic) (map[*program.Site]gameCode, []*source.Diagnostic) {
	parsed := map[*program.Site]gameCode{}
	for site := range m.Sites() {
		var code gameCode
		var err error
		switch site.Kind {
		case program.SiteStatement:
			code.run, err = p.Statement(site.Name)
		case program.SiteCondition:
			code.test, err = p.Condition(site.Name)
		case program.SiteJob:
			code.start, err = p.Job(site.Name)
		default:
			continue
		}
		parsed[site] = code
		switch {
		case err != nil:
			problems = append(problems, source.Errorf(site.Pos, "%v", err))
		case code.run == nil && code.test == nil && code.start == nil:
			problems = append(problems, source.Errorf(site.Pos, "the game's CodeParser returned nothing to run for this code"))
		}
	}
	return parsed, problems
}

func (p *Program) codeAt(site *program.Site) gameCode { return p.code[site.Block.Module()][site] }

func (h *host) RunCode(c *machine.Conversation, site *program.Site) (bool, error) {
	code, conversation := h.program.codeAt(site), (*Runtime)(h).handle(c)
	if code.test != nil {
		return code.test(conversation)
	}
	return false, code.run(conversation)
}

func (h *host) StartJob(c *machine.Conversation, t *machine.Thread, resumed bool) error {
	job := &Job{Conversation: (*Runtime)(h).handle(c), Resumed: resumed, thread: t.ID, serial: t.Serial}
	h.jobs[t.Serial] = job
	return h.program.codeAt(t.Site).start(job)
}

func (h *host) CancelJob(serial uint64) {
	job := h.jobs[serial]
	delete(h.jobs, serial)
	if job != nil && job.OnCancel != nil {
		job.OnCancel()
	}
}
