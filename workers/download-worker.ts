// A service worker that hands a file to the browser's downloads while it is being written, so that it is never
// stored. It answers only the addresses in its scope: the channel's name, then the file's.
import type { FromDownload, ToDownload } from './download-messages.ts';

/** The page's types do not know a service worker's events. */
interface FetchEvent extends Event {
  readonly request: Request;
  respondWith(response: Response): void;
}

const PIECES_AHEAD = 8;

function contentOf(channel: BroadcastChannel): ReadableStream<Uint8Array> {
  const answer = (message: FromDownload): void => channel.postMessage(message);
  const stop = (): void => {
    answer('stopped');
    channel.close();
  };
  let [received, answersOwed] = [0, 1];
  const source: UnderlyingDefaultSource<Uint8Array> = {
    start(controller): void {
      channel.onmessage = ({ data }: MessageEvent<ToDownload>): void => {
        if (data === 'end') {
          controller.close();
          channel.close();
        } else if (data === 'abort' || data.offset !== received) {
          controller.error(new Error('The file was not finished.'));
          stop();
        } else {
          received += data.bytes.length;
          answersOwed++;
          controller.enqueue(data.bytes);
        }
      };
    },
    pull(): void {
      for (; answersOwed > 0; answersOwed--) answer('more');
    },
    cancel: stop,
  };
  return new ReadableStream(source, { highWaterMark: PIECES_AHEAD });
}

addEventListener('fetch', (event) => {
  const [channelName, fileName] = new URL((event as FetchEvent).request.url).pathname.split('/').slice(-2);
  const headers = {
    'Content-Type': 'application/octet-stream',
    'Content-Disposition': `attachment; filename*=UTF-8''${fileName}`,
    'X-Content-Type-Options': 'nosniff',
    'Cross-Origin-Embedder-Policy': 'require-corp',
  };
  (event as FetchEvent).respondWith(new Response(contentOf(new BroadcastChannel(channelName)), { headers }));
});

// The page's messages keep the browser from ending this worker as idle.
addEventListener('message', () => {});
