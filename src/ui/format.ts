export * from '../project/format.ts';
