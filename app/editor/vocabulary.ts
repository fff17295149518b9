import { FUNCTIONS } from '../../solver-core/model/calculus/functions.ts';

const RANDOM = ['Uniform', 'Uniform01', 'Normal', 'Normal01'];

/** The language's functions, for highlighting, completion and help. A test checks that the compiler knows each. */
export const FUNCTION_NAMES: readonly string[] = ['norm', ...Object.keys(FUNCTIONS), 'atan2', ...RANDOM];
