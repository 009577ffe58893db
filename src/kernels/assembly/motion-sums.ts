import { List } from './memory';
import { allX, allY, allZ, cross, scale } from './vector';

/**
 * The normal equations of a small rigid motion: a turn about a pivot, then a shift. Callers read six rows of
 * eight floats: three for the turn, a gap, three for the shift, and the gradient. The count of observations follows.
 */
@unmanaged
export class MotionSums {
  static create(): MotionSums {
    return changetype<MotionSums>(List.zeroed<v128>(13));
  }

  /** `arm` leads from the pivot to the point, in units of the lever. */
  @inline
  add(arm: v128, normal: v128, residual: f32, weight: f32): void {
    const turn = cross(arm, normal);
    const shift = f32x4.replace_lane(normal, 3, residual);
    const weightedTurn = scale(turn, weight);
    const weightedShift = scale(normal, weight);
    this.addRow(0, allX(weightedTurn), turn, shift);
    this.addRow(1, allY(weightedTurn), turn, shift);
    this.addRow(2, allZ(weightedTurn), turn, shift);
    this.addRow(3, allX(weightedShift), turn, shift);
    this.addRow(4, allY(weightedShift), turn, shift);
    this.addRow(5, allZ(weightedShift), turn, shift);
    changetype<List<f32>>(this)[48] += 1;
  }

  @inline
  private addRow(row: i32, factor: v128, turn: v128, shift: v128): void {
    const halves = changetype<List<v128>>(this);
    halves[2 * row] = f32x4.add(halves[2 * row], f32x4.mul(factor, turn));
    halves[2 * row + 1] = f32x4.add(halves[2 * row + 1], f32x4.mul(factor, shift));
  }
}
