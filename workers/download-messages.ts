// What passes on a BroadcastChannel between a job that writes a file and the service worker that downloads it.

export type ToDownload = { readonly offset: number; readonly bytes: Uint8Array } | 'end' | 'abort';

/** `more` answers the download's start, and then each piece once there is room for it. */
export type FromDownload = 'more' | 'stopped';
