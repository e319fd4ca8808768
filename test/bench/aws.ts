import { coldStarts } from './aws/cold-starts.ts';
import { cost } from './aws/cost.ts';
import { lateness } from './aws/lateness.ts';

/** These run the bundled Lambdas, under Lambda's Node, among the rehearsal's stand-ins. */
export const sections = { 'aws-lateness': lateness, 'aws-cold-starts': coldStarts, 'aws-cost': cost };
