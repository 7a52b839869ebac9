// Timing the frames of a page.

/** Runs `act(element, frame)` in the page before each of so many frames, and returns how long each took, in ms. */
export async function timeFrames(locator, count, act) {
  const step = await locator.page().evaluateHandle(`(${act})`);
  return locator.evaluate(
    async (element, [count, step]) => {
      const times = [];
      let last = await new Promise(requestAnimationFrame);
      for (let frame = 0; frame < count; frame++) {
        step(element, frame);
        const now = await new Promise(requestAnimationFrame);
        times.push(now - last);
        last = now;
      }
      return times;
    },
    [count, step],
  );
}

export function printTimes(label, times) {
  const sorted = times.toSorted((a, b) => a - b);
  const [median, high] = [0.5, 0.95].map((share) => sorted[Math.floor(share * sorted.length)].toFixed(1));
  console.log(`${label.padEnd(58)} median ${median.padStart(6)} ms   95 % ${high.padStart(6)} ms`);
}
