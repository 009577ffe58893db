// Translations from pairs of line matches (Chao and Stamos 2.2).
import { CellTable } from './cell-table';
import { List } from './memory';
import { sortRising } from './order';

/** The cosines of 5 and 25 degrees. */
const PARALLEL: f64 = 0.9961947;
const CROSSING: f64 = 0.9063078;
/** Past this many, translations count only towards the clusters that there are. */
const MOST_CLUSTERS: i32 = 200_000;

@unmanaged
class LineMatch {
  /** The translation that joins the two lines' middles. */
  x!: f64;
  y!: f64;
  z!: f64;
  directionX!: f64;
  directionY!: f64;
  directionZ!: f64;
  /** How far the lines can slide from there and still overlap. */
  slack!: f64;
  source!: f64;
  target!: f64;
}

const joining = changetype<List<f64>>(memory.data(24, 8));

/** Fills `centres` with those of the `limit` largest clusters, largest first, and tells how many there are. */
export function clusterTranslations(
  matches: usize,
  count: i32,
  tolerance: f64,
  limit: i32,
  centres: List<f64>,
): i32 {
  // For each cluster, the sums of x, y and z and their number.
  const sums = List.reserve<f64>(4 * MOST_CLUSTERS);
  const table = CellTable.create(0);
  for (let first = 0; first < count; first++) {
    const own = changetype<LineMatch>(matches + first * offsetof<LineMatch>());
    for (let second = 0; second < first; second++) {
      if (!join(own, changetype<LineMatch>(matches + second * offsetof<LineMatch>()), tolerance)) continue;
      const known = table.count;
      const cell = i32x4(
        stepOf(joining[0], tolerance),
        stepOf(joining[1], tolerance),
        stepOf(joining[2], tolerance),
        0,
      );
      const cluster = known < MOST_CLUSTERS ? table.add(cell) : table.find(cell);
      if (cluster < 0) continue;
      if (cluster === known) memory.fill(sums.addressOf(4 * cluster), 0, 32);
      for (let axis = 0; axis < 3; axis++) sums[4 * cluster + axis] += joining[axis];
      sums[4 * cluster + 3] += 1;
    }
  }
  const fewness = List.reserve<u32>(table.count);
  for (let cluster = 0; cluster < table.count; cluster++) fewness[cluster] = ~u32(sums[4 * cluster + 3]);
  const order = sortRising(fewness, table.count);
  const kept = min(limit, table.count);
  for (let rank = 0; rank < kept; rank++) {
    for (let axis = 0; axis < 3; axis++)
      centres[3 * rank + axis] = sums[4 * order[rank] + axis] / sums[4 * order[rank] + 3];
  }
  return kept;
}

function stepOf(length: f64, tolerance: f64): i32 {
  return i32(nearest(length / (tolerance * 2)));
}

/** Leaves in `joining` the translation that joins the lines of both matches, if there is one. */
function join(first: LineMatch, second: LineMatch, tolerance: f64): bool {
  const x = second.x - first.x;
  const y = second.y - first.y;
  const z = second.z - first.z;
  const cosine =
    first.directionX * second.directionX +
    first.directionY * second.directionY +
    first.directionZ * second.directionZ;
  const alongFirst = x * first.directionX + y * first.directionY + z * first.directionZ;
  const alongSecond = x * second.directionX + y * second.directionY + z * second.directionZ;
  // Each match allows a line of translations; the answer is where those two lines pass closest. Four parallel
  // lines fix nothing along themselves, except where their middles agree.
  const crosses = abs(cosine) <= CROSSING;
  const firstSlide = select<f64>((alongFirst - cosine * alongSecond) / (1.0 - cosine * cosine), 0, crosses);
  const secondSlide = select<f64>(cosine * firstSlide - alongSecond, 0, crosses);
  const squaredMiss = x * x + y * y + z * z - firstSlide * alongFirst + secondSlide * alongSecond;
  if (squaredMiss > tolerance * tolerance || !(crosses || abs(cosine) > PARALLEL)) return false;
  if (abs(firstSlide) > first.slack || abs(secondSlide) > second.slack) return false;
  if (first.source === second.source || first.target === second.target) return false;
  joining[0] = (first.x + first.directionX * firstSlide + second.x + second.directionX * secondSlide) / 2;
  joining[1] = (first.y + first.directionY * firstSlide + second.y + second.directionY * secondSlide) / 2;
  joining[2] = (first.z + first.directionZ * firstSlide + second.z + second.directionZ * secondSlide) / 2;
  return true;
}
