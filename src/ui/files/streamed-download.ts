// A download that is written straight to the disk. In a private window any copy on the way would be in memory.
import type { ToDownload } from '../../../workers/download-messages.ts';
import workerAddress from '../../../workers/download-worker.ts?worker&url';
import type { DownloadChannel } from '../../../workers/file-access.ts';

export interface StreamedDownload extends DownloadChannel {
  /** An unfinished download is shown as failed, and the browser removes its file. */
  close(isFinished: boolean): void;
}

const PATIENCE_MILLISECONDS = 10_000;
const KEEP_ALIVE_MILLISECONDS = 5000;
const POLL_MILLISECONDS = 20;
/** Removing the frame could stop a download that the browser has not yet taken over. */
const FRAME_MILLISECONDS = 60_000;

const pause = (milliseconds: number): Promise<void> =>
  new Promise((resume) => setTimeout(resume, milliseconds));

/** Begins the download. Gives undefined where the browser allows no service worker. */
export async function beginDownload(name: string): Promise<StreamedDownload | undefined> {
  const scope = new URL('download/', new URL(workerAddress, document.baseURI)).href;
  const worker = await activeWorker(scope).catch(() => undefined);
  if (!worker) return undefined;
  const channelName = crypto.randomUUID();
  const channel = new BroadcastChannel(channelName);
  const hasBegun = new Promise((resolve) => channel.addEventListener('message', resolve, { once: true }));
  // A link with `download` would pass the service worker by.
  const frame = Object.assign(document.createElement('iframe'), {
    hidden: true,
    src: `${scope}${channelName}/${encodeURIComponent(name).replaceAll("'", '%27')}`,
  });
  document.body.append(frame);
  const keepingAlive = setInterval(() => worker.postMessage(null), KEEP_ALIVE_MILLISECONDS);
  const abandon = (): void => close(false);
  const close = (isFinished: boolean): void => {
    channel.postMessage((isFinished ? 'end' : 'abort') satisfies ToDownload);
    channel.close();
    clearInterval(keepingAlive);
    window.removeEventListener('pagehide', abandon);
    setTimeout(() => frame.remove(), FRAME_MILLISECONDS);
  };
  window.addEventListener('pagehide', abandon);
  if (await Promise.race([hasBegun, pause(PATIENCE_MILLISECONDS)])) return { channelName, name, close };
  abandon();
  return undefined;
}

async function activeWorker(scope: string): Promise<ServiceWorker | null> {
  const type = import.meta.env.DEV ? 'module' : 'classic';
  const registration = await navigator.serviceWorker.register(workerAddress, { scope, type });
  const deadline = performance.now() + PATIENCE_MILLISECONDS;
  while (!registration.active && performance.now() < deadline) await pause(POLL_MILLISECONDS);
  return registration.active;
}
