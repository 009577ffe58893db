import type { Command } from 'commander';

/** By command. The first of each also stands in the program's own help. */
const EXAMPLES: Record<string, readonly string[]> = {
  register: [
    'register station-*.e57 --out site.e57',
    'register a.ptx b.ptx --sphere-diameter 145 --matrices poses.csv',
    'register *.e57 --control control.csv --report site.html --out site.tiepoint',
  ],
  spheres: ['spheres station-1.e57 --sphere-diameter 145'],
  detect: ['detect site.tiepoint --out modelled.tiepoint', 'detect pump.e57 --json'],
  fit: ['fit pipe.xyz --shape cylinder', 'fit fitting.ply --shape flanged-tee'],
  info: ['info station-1.e57'],
  convert: ['convert site.e57 site.las --thin 0.01', 'convert modelled.tiepoint model.ifc'],
  serve: ['serve'],
};

export function addExamples(program: Command): void {
  const show = (command: Command, examples: readonly string[]): void => {
    command.addHelpText(
      'after',
      `\nExamples:\n${examples.map((example) => `  tiepoint ${example}`).join('\n')}`,
    );
  };
  for (const command of program.commands) show(command, EXAMPLES[command.name()]);
  show(
    program,
    Object.values(EXAMPLES).map(([first]) => first),
  );
}
