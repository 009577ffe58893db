#!/usr/bin/env node
import { Command } from 'commander';
import { description, version } from '../../package.json';
import { addConvertCommand } from './convert-command.ts';
import { runProgram } from './exit.ts';
import { addInfoCommand } from './info-command.ts';
import { addRegisterCommand } from './register-command.ts';

const program = new Command('tiepoint').description(description).version(version).exitOverride();
addRegisterCommand(program);
addInfoCommand(program);
addConvertCommand(program);
await runProgram(program);
