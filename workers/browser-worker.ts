import { expose } from 'comlink';
import { jobRunner } from './jobs.ts';

expose(jobRunner);
