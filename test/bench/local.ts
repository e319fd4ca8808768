import { calls } from './local/calls.ts';
import { lateness } from './local/lateness.ts';
import { load } from './local/load.ts';
import { scale } from './local/scale.ts';
import { startUp } from './local/start-up.ts';
import { throughput } from './local/throughput.ts';

export const sections = { lateness, throughput, calls, scale, 'start-up': startUp, load };
