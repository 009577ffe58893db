/** Thrown by a rare step that cannot do with a sample, so that its job loads the points only then. */
export class PointsNeeded extends Error {
  constructor() {
    super('The points of the scan are not loaded.');
  }
}
