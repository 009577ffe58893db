import { rotationFromQuaternion } from '../rotation.ts';

export const randomVector = (random, size = 1) => [0, 1, 2].map(() => size * random.gaussian());

export const randomPose = (random, size = 10) => ({
  rotation: rotationFromQuaternion([random.gaussian(), ...randomVector(random)]),
  translation: randomVector(random, size),
});
