import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { createServer, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { type Command, InvalidArgumentError } from 'commander';
import sirv from 'sirv';
import { InputError } from '../cloud/input-error.ts';
import { SITE_HEADERS } from './site-headers.ts';
import { printNote } from './terminal.ts';

interface ServeFlags {
  readonly port: number;
  readonly site?: string;
  readonly open: boolean;
}

/** The browser files its projects under the address, so the port never moves by itself. */
const DEFAULT_PORT = 4173;
const LOOPBACK = '127.0.0.1';
const OPENERS: Partial<Record<NodeJS.Platform, string>> = { darwin: 'open', win32: 'explorer' };

export function addServeCommand(program: Command): void {
  program
    .command('serve')
    .description('open the workbench in a browser on this computer')
    .option('--port <port>', 'the port to listen on; 0 takes a free one', parsePort, DEFAULT_PORT)
    .option('--site <folder>', 'serve this build of the workbench in place of the installed one')
    .option('--no-open', 'only print the address')
    .action(serve);
}

function parsePort(text: string): number {
  if (!/^\d+$/.test(text) || Number(text) > 65_535)
    throw new InvalidArgumentError('Give a whole number from 0 to 65535.');
  return Number(text);
}

async function serve({ port, site, open }: ServeFlags): Promise<void> {
  const folder = site ?? join(fileURLToPath(import.meta.url), '../../web');
  if (!existsSync(join(folder, 'index.html')))
    throw new InputError(`${folder}: it holds no build of the workbench; run npm run build`);
  const server = await listen(folder, port);
  const address = `http://${LOOPBACK}:${(server.address() as AddressInfo).port}/`;
  printNote(`The workbench is at ${address} (Ctrl+C stops it)`);
  if (open) {
    const opener = spawn(OPENERS[process.platform] ?? 'xdg-open', [address], {
      stdio: 'ignore',
      detached: true,
    });
    opener.on('error', () => printNote('Open that address in a browser.')).unref();
  }
  await once(server, 'close');
}

/** Serves only the files that the folder holds at the start. */
export async function listen(folder: string, port: number): Promise<Server> {
  const sendFile = sirv(folder, { etag: true, maxAge: 0 });
  const server = createServer((request, response) => {
    for (const [name, value] of Object.entries(SITE_HEADERS)) response.setHeader(name, value);
    sendFile(request, response);
  });
  try {
    await once(server.listen(port, LOOPBACK), 'listening');
  } catch (error) {
    const taken = (error as NodeJS.ErrnoException).code === 'EADDRINUSE';
    const cause = taken ? 'it is in use, perhaps by Tiepoint itself' : (error as Error).message;
    throw new InputError(`port ${port}: ${cause}; choose another with --port`);
  }
  return server;
}
