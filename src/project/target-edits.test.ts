import { describe, expect, test } from 'vitest';
import { shift, transformPoint } from '../math/pose.ts';
import { Random } from '../math/random.ts';
import { add, distance, length } from '../math/vector.ts';
import { joinTargets } from '../registration/targets/link-targets.ts';
import { measuredTargets } from '../registration/targets/testing/targets.ts';
import { withField } from './scan-edits.ts';
import { matchesOf, surveyTargetsOf, targetSetsIn } from './survey-targets.ts';
import {
  addTarget,
  adoptTargets,
  removeTargets,
  renameTarget,
  reopenDoubtfulLinks,
  stopUsingTargets,
  withSharedNames,
  withTargetSettings,
} from './target-edits.ts';
import { candidateAt, linkOf, projectOf } from './testing/projects.ts';

const CENTRES = [
  [0, 5, 1],
  [4, 6, 2],
  [7, -3, 1.5],
  [-2, -4, 0.5],
  [9, 2, 3],
];
const SETTINGS = { radius: 0.0725 };

/** Scan n stands n metres along x, numbers its targets in its own order, and is linked to the one before. */
function surveyOf(...seen) {
  const bare = withTargetSettings(projectOf(seen.length), SETTINGS);
  const project = seen.reduce((partial, centres, id) => {
    const targets = measuredTargets(centres, {
      worldFromScan: shift([id, 0, 0]),
      random: new Random(id + 1),
    });
    return withField(partial, id, 'targets', targets);
  }, bare);
  const links = seen.slice(1).map((_, to) => {
    const link = linkOf(to + 1, to, 'confident');
    const { transform, ...joined } = joinTargets(targetSetsIn(project, link), shift([1, 0, 0]), null, 3);
    return { ...link, ...joined, candidates: [candidateAt(transform)] };
  });
  return { ...project, links };
}

const pair = surveyOf(CENTRES, CENTRES.toReversed());
const named = (project, name) => surveyTargetsOf(project).find((target) => target.name === name);
const namesIn = (project) => surveyTargetsOf(project).map(({ name }) => name);
const without = (project, ...names) =>
  names.reduce((edited, name) => removeTargets(edited, named(edited, name).sightings), project);
const decided = (project) => ({
  ...project,
  links: project.links.map((link) => ({ ...link, decision: 'accepted' })),
});

describe("the survey's targets", () => {
  test('are one for each sphere, with names that no two share', () => {
    const project = surveyOf(CENTRES.slice(0, 4), CENTRES.toReversed().slice(0, 4));
    expect(surveyTargetsOf(project).map(({ name, sightings }) => [name, sightings.length])).toEqual([
      ['T1', 1],
      ['T2', 2],
      ['T3', 2],
      ['T4', 2],
      ['T5', 1],
    ]);
    const shared = withSharedNames(project);
    expect(shared.scans[1].targets.spheres.map(({ name }) => name)).toEqual(['T5', 'T4', 'T3', 'T2']);
    expect(withSharedNames(shared)).toBe(shared);
  });

  test("have the link's residuals for two scans, and the adjustment's for more", () => {
    const [first, second] = named(pair, 'T1').sightings;
    const match = matchesOf(pair, pair.links[0]).find(({ targetId }) => targetId === first.targetId);
    expect(first.residual).toBeNull();
    expect(distance(second.residual, match.residual)).toBeLessThan(1e-6);

    const { isAdjusted, sightings } = named(surveyOf(CENTRES, CENTRES, CENTRES), 'T1');
    expect([isAdjusted, sightings.length]).toEqual([true, 3]);
    expect(length(sightings.map(({ residual }) => residual).reduce(add))).toBeLessThan(1e-6);
  });
});

describe('an edit', () => {
  test('that removes a target gives the pose of a survey that never had it, and keeps the other names', () => {
    const edited = without(pair, 'T2');
    const sets = targetSetsIn(edited, edited.links[0]);
    const placeOf = (pose) => transformPoint(pose, [5, 5, 5]);
    const place = placeOf(edited.links[0].candidates[0].transform);
    expect(namesIn(edited)).toEqual(['T1', 'T3', 'T4', 'T5']);
    expect(distance(place, placeOf(joinTargets(sets, shift([1, 0, 0]), null, 3).transform))).toBeLessThan(
      1e-7,
    );
    expect(distance(place, placeOf(pair.links[0].candidates[0].transform))).toBeGreaterThan(5e-5);
  });

  test('that leaves too few puts the link in doubt, and it is opened again for a new target', () => {
    const edited = without(pair, 'T1', 'T2', 'T3');
    expect(edited.links[0]).toMatchObject({
      verdict: 'ambiguous',
      reason: expect.stringMatching(/only 2 .*Add one/),
    });
    expect(reopenDoubtfulLinks(edited, [1]).links).toEqual([]);
    expect(reopenDoubtfulLinks(pair, [1])).toBe(pair);
  });

  test('leaves the pose of a link that the user decided', () => {
    const [link] = without(decided(pair), 'T2').links;
    expect(link.candidates).toBe(pair.links[0].candidates);
    expect(link.targets.matches).toHaveLength(4);
  });

  test('that adds a target gives it the name it has in other scans, or else a free one', () => {
    const [first, second] = named(pair, 'T2').sightings;
    const measured = ({ scanId, target: { id: _id, name: _name, ...sphere } }) => [scanId, sphere];
    const renamed = renameTarget(pair, first, ' Door ');
    const again = addTarget(removeTargets(renamed, [first]), new Map([measured(first)]));
    expect(named(again, 'Door').sightings.map(({ target }) => target.name)).toEqual(['Door', 'Door']);
    expect(again.links[0].targets.matches).toHaveLength(5);
    const anew = addTarget(without(renamed, 'Door'), new Map([first, second].map(measured)));
    expect(named(anew, 'T2').sightings).toHaveLength(2);
  });

  test('refuses a name that is blank or taken', () => {
    const [key] = named(pair, 'T2').sightings;
    for (const name of [' ', 'T1']) expect(renameTarget(pair, key, name)).toBe(pair);
  });

  test('of a name reaches the warning of a moved target', () => {
    const moved = surveyOf(CENTRES, CENTRES.with(1, [4, 6.02, 2]));
    const [, sighting] = named(moved, 'T2').sightings;
    expect(sighting.used).toBe(false);
    expect(renameTarget(moved, sighting, 'Door').links[0].targets.warnings[0]).toMatch(/^Target Door/);
  });
});

describe('a new search', () => {
  const searchedAgain = (project, ...seen) => adoptTargets(project, { ...surveyOf(...seen), links: [] });

  test('drops the automatic links, and keeps decided links and given names', () => {
    const renamed = renameTarget(pair, named(pair, 'T1').sightings[0], 'Door');
    expect(searchedAgain(renamed, CENTRES, CENTRES).links).toEqual([]);
    const kept = searchedAgain(decided(renamed), CENTRES.toReversed(), CENTRES.slice(0, 4));
    expect(kept.links[0].candidates).toBe(pair.links[0].candidates);
    expect(kept.links[0].targets.matches.map(({ sourceId, targetId }) => sourceId + targetId)).toEqual([
      6, 6, 6, 6,
    ]);
    expect(distance(named(kept, 'Door').sightings[0].target.center, CENTRES[0])).toBeLessThan(0.01);
  });

  test('that finds nothing keeps links that never had targets', () => {
    const plain = projectOf(2, linkOf(1, 0, 'confident'));
    const searched = searchedAgain(plain, [], []);
    expect(searched.links).toEqual(plain.links);
    expect(searched.settings.targets).toEqual(SETTINGS);
  });

  test('is not needed for known distances, but is for another size', () => {
    const known = withTargetSettings(without(pair, 'T1'), { ...SETTINGS, knownDistances: [7.31] });
    expect(known.scans[0].targets).toMatchObject({ knownDistances: [7.31], spheres: { length: 4 } });
    expect(withTargetSettings(pair, { radius: 0.1 }).scans.map(({ targets }) => targets)).toEqual([
      undefined,
      undefined,
    ]);
  });

  test('does not follow when targets are given up, even under the matcher for spheres', () => {
    const stopped = stopUsingTargets({ ...pair, settings: { ...pair.settings, method: 'spheres' } });
    expect(stopped).toMatchObject({ links: [], settings: { method: 'auto', targets: null } });
    expect(surveyTargetsOf(stopped)).toEqual([]);
  });
});
