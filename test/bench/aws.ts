import { coldStarts } from './aws/cold-starts.ts';
import { cost } from './aws/cost.ts';
import { lateness } from './aws/lateness.ts';
import { smallAccount } from './aws/small-account.ts';

/** These run the bundled Lambdas, under Lambda's Node, among the rehearsal's stand-ins. */
export const sections = {
  'aws-lateness': lateness,
  'aws-cold-starts': coldStarts,
  'aws-small-account': smallAccount,
  'aws-cost': cost,
};
