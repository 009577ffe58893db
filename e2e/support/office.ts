import { office } from '../../src/simulation/sites/office.ts';
import { simulateSurvey } from '../../src/simulation/survey.ts';

/** The four stations of the office, as coarse as still registers within 2 mm. Most tests share them. */
export const [a, b, c, d] = simulateSurvey(office(), { step: 1 });
