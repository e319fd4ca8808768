import { GCProfiler } from 'node:v8';
import { readFeed } from '../../functions/feeds/reading/read-feed.ts';
import { rss } from '../feeds/documents.ts';

const USUAL_ENTRIES = 50;
const ROUNDS = 15;
const PARAGRAPH =
  '<p>Caf&eacute; notes, with <a href="https://site.example/?a=1&b=2">a link</a> in them.</p>';

function feedOf(entries, paragraphs) {
  const items = Array.from(
    { length: entries },
    (
      _,
      number,
    ) => `<item><title>Don&#8217;t skip part ${number}</title><link>https://site.example/${number}</link>
      <guid>${number}</guid><pubDate>Tue, 05 Mar 2024 16:30:00 CEST</pubDate><category>Notes</category>
      <description><![CDATA[${PARAGRAPH.repeat(paragraphs)}]]></description></item>`,
  );
  return { entries, bytes: Buffer.from(rss(items.join(''))) };
}

/** Memory is all that the parse allocates on the heap, which bounds its peak whenever the collector runs. */
async function parseOnce({ entries, bytes }) {
  const profiler = new GCProfiler();
  profiler.start();
  const [heap, start] = [process.memoryUsage().heapUsed, process.cpuUsage()];
  const feed = await readFeed(bytes);
  const { user, system } = process.cpuUsage(start);
  const grown = process.memoryUsage().heapUsed - heap;
  const freed = profiler
    .stop()
    .statistics.map(
      ({ beforeGC, afterGC }) => beforeGC.heapStatistics.usedHeapSize - afterGC.heapStatistics.usedHeapSize,
    );
  if (feed.entries.length !== entries) throw new Error(`Read ${feed.entries.length} of ${entries} entries.`);
  return { time: (user + system) / 1000, memory: freed.reduce((sum, bytes) => sum + bytes, grown) };
}

const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

async function compare(figure, usual, large) {
  const samples = [];
  // The sizes take turns, so that both meet the same warm-up and the same noise.
  for (let round = 0; round < 2 * ROUNDS; round++)
    samples.push([await parseOnce(usual), await parseOnce(large)]);
  const [before, after] = [usual, large].map(({ bytes }, index) => {
    const [time, memory] = ['time', 'memory'].map((key) =>
      median(samples.slice(ROUNDS).map((pair) => pair[index][key])),
    );
    const words = `${Math.round(bytes.length / 1024)} KB in ${time.toFixed(1)} ms of CPU, ${(memory / 2 ** 20).toFixed(1)} MB allocated`;
    return { time, memory, words };
  });
  const [time, memory] = [after.time / before.time, after.memory / before.memory];
  return {
    figure,
    measured: `${time.toFixed(1)}x the time, ${memory.toFixed(1)}x the memory (${after.words})`,
    baseline: before.words,
    target: 'at most 12x',
    holds: time <= 12 && memory <= 12,
  };
}

export async function feedParsing() {
  const usual = feedOf(USUAL_ENTRIES, 50);
  return [
    await compare('Feed parsing, ten times the entries', usual, feedOf(10 * USUAL_ENTRIES, 50)),
    await compare('Feed parsing, articles ten times as long', usual, feedOf(USUAL_ENTRIES, 500)),
  ];
}
