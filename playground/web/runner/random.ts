/** Makes `Math.random` give the same numbers for the same seed. */
export function seedRandom(seed: number): void {
  const { imul } = Math;
  let counter = seed;
  /** 32 bits: a counter with an odd step, scrambled by the last stage of MurmurHash3. */
  function next(): number {
    let bits = (counter = (counter + 0x9e3779b9) | 0);
    bits = imul(bits ^ (bits >>> 16), 0x85ebca6b);
    bits = imul(bits ^ (bits >>> 13), 0xc2b2ae35);
    return (bits ^ (bits >>> 16)) >>> 0;
  }
  Object.assign(Math, { random: () => (next() * 2 ** 21 + (next() >>> 11)) / 2 ** 53 });
}
