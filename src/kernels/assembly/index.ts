// What the module exports. ../exports.ts says the same to the type checker.
export { countResisting, findContacts, sumStiffness } from './contacts';
export { coarsenMap, directionCell, mapReturns } from './directions';
export { fitElementAt, fitSurfels } from './elements';
export { encloseReturns, measureDepths } from './free-space';
export { buildTree, listLeaves, treeBytes } from './kd-tree';
export { releaseFrom, reserve } from './memory';
export { fitPatch } from './patches';
export { createProbe, describeScan, measureHeights } from './probe';
export { findEachNearest, found, listNeighbours, searchFrom, squaredDistances } from './search';
export { sumPulls } from './settle';
export { fileInColumns, findStops, keepFacing } from './sweep';
export { createCellTable, numberVoxels } from './voxels';
export { countIntruders, hearSurfels } from './witness';
