/** Counts what is asked of either kind of table. */
export function meteredTable(inner) {
  let counts;
  const counting =
    (name) =>
    async (...input) => {
      const mine = counts;
      mine?.calls.push(name);
      const answer = await inner[name](...input);
      if (mine && name === 'get' && answer) mine.items++;
      if (mine && name === 'query') mine.items += answer.rows.length;
      return answer;
    };
  return {
    table: Object.fromEntries(Object.keys(inner).map((name) => [name, counting(name)])),
    async meter(work) {
      counts = { calls: [], items: 0 };
      const began = performance.now();
      try {
        await work();
        return { ...counts, time: performance.now() - began };
      } finally {
        counts = undefined;
      }
    },
  };
}
