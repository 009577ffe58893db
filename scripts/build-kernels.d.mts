import type { Plugin } from 'vite';

export const kernelsPlugin: Plugin;
