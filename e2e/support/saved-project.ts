// Projects that open already registered, for the tests of what comes after that.
import { prepareScan } from '../../src/features/prepare-scan.ts';
import { pairsOf } from '../../src/math/selection.ts';
import { writeProjectFile } from '../../src/project/file/project-file.ts';
import { EMPTY_PROJECT } from '../../src/project/project.ts';
import { addScan } from '../../src/project/scan-edits.ts';
import { withStations } from '../../src/project/survey.ts';
import { revealLink } from '../../src/registration/network/reveal.ts';
import { type SimulatedScan, trueTransform } from '../../src/simulation/survey.ts';
import { writeTestFile } from './scan-files.ts';

function remembered(make) {
  const made = new WeakMap();
  return (key) => made.get(key) ?? made.set(key, make(key)).get(key);
}

const preparedOf = remembered(({ scan }) => prepareScan(scan));

/** Refined from the truth, which spares the search. */
const linkFrom = remembered((source) =>
  remembered((target) => {
    const pair = { source: preparedOf(source), target: preparedOf(target) };
    const result = revealLink(pair, trueTransform(source, target));
    const candidates = [{ ...result.candidates[0], method: 'axes' }];
    return { ...result, candidates, decision: 'automatic', pickedPairs: [] };
  }),
);

/** A file of the scans, named a, b and so on, with the links that `choose` makes of the true ones of all pairs. */
export async function savedProject(survey: readonly SimulatedScan[], choose = (links) => links) {
  const scans = new Map(survey.map(({ scan }, id) => [id, { ...scan, name: 'abcdef'[id] }]));
  const added = [...scans].map(([id, scan]) => ({ id, scan, fileName: null, warnings: [] }));
  const links = pairsOf([...scans.keys()]).map(([to, from]) => ({
    ...linkFrom(survey[from])(survey[to]),
    from,
    to,
  }));
  const project = withStations(
    { ...added.reduce(addScan, EMPTY_PROJECT), links: choose(links) },
    new Map(survey.map(preparedOf).entries()),
  );
  const chunks = [];
  await writeProjectFile({ project, scans }, (chunk) => chunks.push(chunk.slice()));
  return writeTestFile('survey.tiepoint', Buffer.concat(chunks));
}
