import type { Scene } from '../stage/survey-scene.ts';

export function useTargetsScene(_survey: Scene): Scene | undefined {
  return undefined;
}
