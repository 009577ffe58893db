// What one surfel says of a pose. Both compilers read this file.

/** Hidden from the other scanner, or out of its view, it says nothing. */
export const UNKNOWN = 0;
export const AGREES = 1;
export const CONFLICTS = 2;
/** It lies by the other scan's surface, but on foliage or an edge, where little can be told. */
export const TOUCHES = 3;
