#!/usr/bin/env node
import { Command } from 'commander';
import { description, version } from '../../package.json';
import { addConvertCommand } from './convert-command.ts';
import { addDetectCommand } from './detect-command.ts';
import { addExamples } from './examples.ts';
import { runProgram } from './exit.ts';
import { addFitCommand } from './fit-command.ts';
import { addInfoCommand } from './info-command.ts';
import { addRegisterCommand } from './register-command.ts';
import { addServeCommand } from './serve-command.ts';
import { addSpheresCommand } from './spheres-command.ts';

const program = new Command('tiepoint').description(description).version(version).exitOverride();
addRegisterCommand(program);
addSpheresCommand(program);
addDetectCommand(program);
addFitCommand(program);
addInfoCommand(program);
addConvertCommand(program);
addServeCommand(program);
addExamples(program);
await runProgram(program);
