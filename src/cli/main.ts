#!/usr/bin/env node
import type { Command } from 'commander';
import { description, version } from '../../package.json';
import { startNodePool } from '../../workers/node-pool.ts';

/** Only the code of the command that is named is loaded. */
const COMMANDS = new Map<string, () => Promise<(program: Command) => void>>([
  ['register', async () => (await import('./register-command.ts')).addRegisterCommand],
  ['spheres', async () => (await import('./spheres-command.ts')).addSpheresCommand],
  ['detect', async () => (await import('./detect-command.ts')).addDetectCommand],
  ['fit', async () => (await import('./fit-command.ts')).addFitCommand],
  ['info', async () => (await import('./info-command.ts')).addInfoCommand],
  ['convert', async () => (await import('./convert-command.ts')).addConvertCommand],
  ['serve', async () => (await import('./serve-command.ts')).addServeCommand],
]);

const name = process.argv[2];
const named = COMMANDS.get(name);
// A thread takes as long to start as the command does to load, so both begin at once.
if (name === 'register') startNodePool(2, 'prepare');
else if (named && name !== 'serve') startNodePool(1, 'read');

const [commander, { addExamples }, { runProgram }, ...commands] = await Promise.all([
  import('commander'),
  import('./examples.ts'),
  import('./exit.ts'),
  ...(named ? [named] : [...COMMANDS.values()]).map((load) => load()),
]);
const program = new commander.Command('tiepoint').description(description).version(version).exitOverride();
for (const addCommand of commands) addCommand(program);
addExamples(program);
await runProgram(program);
