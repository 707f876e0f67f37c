// The peers' side of the comparison: node peer.js TASK FILE.
import fs from 'node:fs';

const [task, file] = process.argv.slice(2);
const source = fs.readFileSync(file, 'utf8');
const PASSES = 20;
const YARN_PASSES = 2;

// fastest times work on what prepare returns, after warming up, in seconds.
function fastest(work, prepare = () => {}, runs = 40) {
  let best = Infinity;
  for (let i = 0; i < runs; i++) {
    const prepared = prepare();
    const start = performance.now();
    work(prepared);
    best = Math.min(best, performance.now() - start);
  }
  return best / 1000;
}

const spoken = ({ speaker, text, name }) => (speaker ? `${speaker}: ` : '') + (text ?? name);

function walkClyde(dialogue, said) {
  for (let pass = 0, menus = 0; pass < PASSES; pass++) {
    dialogue.start();
    for (let step = dialogue.getContent(); step.type !== 'end'; step = dialogue.getContent()) {
      said?.push(spoken(step));
      if (step.type === 'options') {
        said?.push(step.options.map((option) => option.label).join('|'));
        dialogue.choose(menus++ % step.options.length);
      }
    }
  }
}

function walkInk(story, said, passes = PASSES, afterPick = undefined) {
  for (let pass = 0, menus = 0; pass < passes; pass++) {
    story.ChoosePathString('top');
    for (;;) {
      while (story.canContinue) {
        const line = story.Continue();
        if (line.trim()) said?.push(line.trim());
      }
      const choices = story.currentChoices;
      if (!choices.length) break;
      said?.push(choices.map((choice) => choice.text).join('|'));
      story.ChooseChoiceIndex(menus++ % choices.length);
      afterPick?.();
    }
  }
}

function walkYarn(runner, said) {
  for (let pass = 0, menus = 0; pass < YARN_PASSES; pass++) {
    runner.jump('Start');
    for (let ended = false; !ended; ) {
      const { options, text, markup, isDialogueEnd } = runner.currentResult;
      let pick;
      if (options) {
        pick = menus++ % options.length;
        while (!options[pick].isAvailable) pick = (pick + 1) % options.length;
        said?.push(options[pick].text.trim());
      } else if (text) {
        // It leaves a name of two words in the text.
        said?.push(spoken({ speaker: markup.find(({ name }) => name === 'character')?.properties.name, text: text.trim() }));
      }
      ended = isDialogueEnd;
      if (!ended) runner.advance(pick);
    }
  }
}

const tasks = {
  async clyde() {
    const { parse } = await import('@clyde-lang/parser');
    const { Interpreter } = await import('@clyde-lang/interpreter');
    const tree = parse(source);
    const said = [];
    walkClyde(Interpreter(tree), said);
    return { said, load: fastest(() => parse(source)), walk: fastest(walkClyde, () => Interpreter(tree)) };
  },

  async ink() {
    const { Compiler, Story } = await import('inkjs/full');
    const json = new Compiler(source).Compile().ToJson();
    const load = () => {
      const story = new Story(json);
      story.BindExternalFunction('bought', () => {});
      return story;
    };
    const [played, said] = [load(), []];
    walkInk(played, said);
    const saves = [];
    walkInk(played, undefined, 1, () => saves.push(fastest(() => played.state.toJson(), undefined, 1)));
    return {
      said,
      compile: fastest(() => new Compiler(source).Compile(), undefined, 2),
      load: fastest(load),
      walk: fastest(walkInk, load, 2),
      firstSave: saves[0],
      save: saves.sort((a, b) => a - b)[saves.length >> 1],
      saveBytes: played.state.toJson().length,
    };
  },

  // yarn-bound parses a node only when play gets there, so its load is timed both ways.
  async yarn() {
    const { default: YarnBound } = await import('yarn-bound');
    const load = () => new YarnBound({ dialogue: source });
    const parseAll = () => {
      const { runner } = load();
      for (const title of Object.keys(runner.yarnNodes)) runner.getParserNodes(title);
    };
    const said = [];
    walkYarn(load(), said);
    return { said, compile: fastest(parseAll, undefined, 5), load: fastest(load), walk: fastest(walkYarn, load, 5) };
  },

  // play answers start and choose as palaver play --json does, and writes once.
  async play() {
    const { parse } = await import('@clyde-lang/parser');
    const { Interpreter } = await import('@clyde-lang/interpreter');
    const dialogue = Interpreter(parse(source));
    const out = [];
    dialogue.on('event_triggered', ({ name }) => out.push(JSON.stringify({ type: 'event', name })));
    for (const command of fs.readFileSync(0, 'utf8').trim().split('\n')) {
      const [verb, operand] = command.split(' ');
      if (verb === 'start') dialogue.start();
      else dialogue.choose(Number(operand));
      let step;
      do {
        step = dialogue.getContent();
        out.push(JSON.stringify(step));
      } while (step.type === 'line');
    }
    process.stdout.write(out.join('\n') + '\n');
  },
};

const result = await tasks[task]();
if (result) console.log(JSON.stringify(result));
