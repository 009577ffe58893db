// Numbers that the kernels and their callers must agree on. Both compilers read this file.

export const MOST_NEIGHBOURS = 256;
/** Forty whole numbers of two bytes. */
export const DESCRIPTOR_BYTES = 80;
