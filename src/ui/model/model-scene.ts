import type { Scene } from '../stage/survey-scene.ts';

export function useModelScene(_survey: Scene): Scene | undefined {
  return undefined;
}
