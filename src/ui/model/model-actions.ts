import type { Action } from '../actions/action.ts';

export const MODEL_ACTIONS: Record<string, Action> = {};
