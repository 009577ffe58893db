import type { Action } from '../actions/action.ts';

export const TARGET_ACTIONS: Record<string, Action> = {};
