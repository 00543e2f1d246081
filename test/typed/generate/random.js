/** Choices that follow from a seed. */
class Random {
  constructor(seed) {
    this.state = Math.imul(seed, 0x9e3779b1);
  }

  /** A whole number below `limit`. */
  below(limit) {
    let bits = (this.state = (this.state + 0x6d2b79f5) | 0);
    bits = Math.imul(bits ^ (bits >>> 16), 0x85ebca6b);
    bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
    return ((bits ^ (bits >>> 16)) >>> 0) % limit;
  }

  chance(percent) {
    return this.below(100) < percent;
  }

  pick(items) {
    return items[this.below(items.length)];
  }

  /** Calls the function of one of the `[weight, function]` pairs. */
  choose(...pairs) {
    return this.pick(pairs.flatMap(([weight, make]) => Array(Number(weight)).fill(make)))();
  }
}

module.exports = { Random };
