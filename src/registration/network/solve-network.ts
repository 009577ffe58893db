import { compose, invert, type Pose } from '../../math/pose.ts';
import { quaternionFromRotation, rotationFromQuaternion } from '../../math/rotation.ts';
import { type AdjustedGroup, adjustGroup } from './adjust-group.ts';
import { type Edge, Groups, misclosureOf } from './forest.ts';
import { assignRoles } from './link-roles.ts';
import { isMeasured } from './link-ties.ts';
import type { LinkOutcome, Network, Placement, Survey, SurveyLink } from './survey.ts';

/** Decides which links to believe, and adjusts each group of scans that they join. Needs no points. */
export function solveNetwork({ stations, links, control = [], keepLevel = false }: Survey): Network {
  const ids = stations.map(({ id }) => id);
  const { roles, edges, sure, placed } = assignRoles(ids, links);
  const measured = new Groups();
  for (const edge of edges) if (isMeasured(edge)) measured.join(edge.link);

  const scans = new Map<number, Placement>();
  const used = new Map<SurveyLink, Edge & { misclosure: AdjustedGroup['misclosures'][number] }>();
  const roots = stations.filter(({ id }) => placed.node(id).root === id);
  const groups = roots.map((root, group) => {
    const members = stations.filter(({ id }) => placed.node(id).root === root.id);
    const groupEdges = edges.filter(({ link }) => placed.node(link.from).root === root.id);
    // Files round their poses, and an adjustment would take what that does to the axes for a misclosure.
    const datum = {
      ...root.filePose,
      rotation: rotationFromQuaternion(quaternionFromRotation(root.filePose.rotation)),
    };
    const adjusted = adjustGroup({
      stations: members,
      edges: groupEdges,
      control: group === 0 ? control : [],
      keepLevel,
      startOf: (id) => compose(datum, placed.node(id).pose),
      sureGroupOf: (id) => sure.node(id).root,
    });
    members.forEach(({ id }, place) => {
      const poseInGroup = adjusted.poses[place];
      const isKnown = group === 0 && measured.leaderOf(id) === measured.leaderOf(root.id);
      scans.set(id, {
        pose: group === 0 ? poseInGroup : null,
        verdict: group > 0 ? 'unplaced' : sure.node(id).root === root.id ? 'confident' : 'ambiguous',
        group,
        poseInGroup,
        sigma: isKnown ? adjusted.sigmas[place] : null,
      });
    });
    for (const [index, edge] of groupEdges.entries())
      used.set(edge.link, { ...edge, misclosure: adjusted.misclosures[index] });
    return adjusted;
  });

  const outcomeOf = (link: SurveyLink): LinkOutcome => {
    const role = roles.get(link) ?? 'unused';
    const { candidate = null, misclosure = null } = used.get(link) ?? {};
    if (misclosure !== 'blunder' && (candidate !== null || role === 'unused'))
      return { link, role, candidate, misclosure };
    const implied = impliedTransform(scans, link);
    const missed = implied && misclosureOf(link, link.candidates[0].transform, implied);
    return { link, role: role === 'suspect' ? role : 'wrong', candidate: null, misclosure: missed };
  };
  const {
    control: controlOutcomes = [],
    onControl = false,
    controlNotes = [],
    redundancy = 0,
    unexplained = 0,
  } = groups.at(0) ?? {};
  return {
    scans: new Map(
      ids.flatMap((id) => {
        const placement = scans.get(id);
        return placement ? [[id, placement]] : [];
      }),
    ),
    links: links.map(outcomeOf),
    tiePoints: groups.flatMap(({ tiePoints }) => tiePoints),
    control: controlOutcomes,
    onControl,
    controlNotes,
    redundancy,
    unexplained,
  };
}

/** The transform between two scans as the network has it; null if they are in different groups. */
export function impliedTransform(
  scans: Network['scans'],
  { from, to }: Pick<SurveyLink, 'from' | 'to'>,
): Pose | null {
  const [source, target] = [scans.get(from), scans.get(to)];
  return source && source.group === target?.group
    ? compose(invert(target.poseInGroup), source.poseInGroup)
    : null;
}
