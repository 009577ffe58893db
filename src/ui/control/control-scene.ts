import type { Scene } from '../stage/survey-scene.ts';

export function useControlScene(_survey: Scene): Scene | undefined {
  return undefined;
}
