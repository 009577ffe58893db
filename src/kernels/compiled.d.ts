/** The WebAssembly module, in base 64. Every build and test run makes it from ./assembly first. */
declare const compiled: string;
export default compiled;
