/** For scripts that CI counts: runs named checks, and closes with the totals. */
export function createChecks() {
  const counts = { passed: 0, failed: 0 };
  return {
    async check(title, work) {
      try {
        const result = await work();
        counts.passed++;
        return result;
      } catch (error) {
        counts.failed++;
        console.log(`FAILED ${title}: ${error.message}`);
      }
    },
    report() {
      console.log(`${counts.passed} passed, ${counts.failed} failed`);
      process.exitCode = counts.failed > 0 ? 1 : 0;
    },
  };
}
