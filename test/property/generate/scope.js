// What a piece of a program may use at the place where it is being written.

/** Few names, so that they often shadow each other, and the ones that a compiler would like to generate. */
const NAMES = [
  "x",
  "value",
  "x2",
  "y",
  "value2",
  "result",
  "result2",
  "args",
  "step",
  "first",
  "item",
  "method",
  "Value",
];

const FORMS = new Map();

class Scope {
  depth = 0;
  /** The declared variables, each with whether it may be assigned. */
  variables = new Map();
  /** Names that are declared further on, and must not be read yet. */
  pending = [];
  /** Names that the next block cannot declare again. */
  parameters = [];
  /** The number of value steps above. */
  values = 0;
  /** In a narrowed program, the forms chosen from each group so far. */
  narrowed = undefined;
  /** A call of the function or class that this is in. */
  recurse = undefined;
  /** Whether values are read only where they must be. */
  tight = false;
  jumps = [];
  labels = [];
  /** Which of `await`, `yield`, `return`, `arguments`, `super` and `sloppy` hold here. */
  allows = [];

  /** `source` is a fast-check `Random`, and `used` collects the names of the constructs that are written. */
  constructor(source, used) {
    this.source = source;
    this.used = used;
  }

  with(changes) {
    return Object.assign(Object.create(Scope.prototype), this, changes);
  }

  int(from, to) {
    return this.source.nextInt(from, to);
  }

  chance(percent) {
    return this.int(0, 99) < percent;
  }

  pick(options) {
    return options[this.int(0, options.length - 1)];
  }

  /** Picks a key of `{ key: weight }`. */
  weighted(weights) {
    let left = this.int(
      1,
      Object.values(weights).reduce((sum, weight) => sum + weight, 0),
    );
    return Object.keys(weights).find((key) => (left -= weights[key]) <= 0);
  }

  /** Some programs keep to a few forms of each group, so that rare forms meet each other. */
  favourites(group) {
    const forms = FORMS.get(group) ?? FORMS.set(group, Object.entries(group)).get(group);
    if (!this.narrowed) return forms;
    if (!this.narrowed.has(group)) this.narrowed.set(group, [this.pick(forms), this.pick(forms), this.pick(forms)]);
    return this.narrowed.get(group);
  }

  can(feature) {
    return this.allows.includes(feature);
  }

  macro(name) {
    return this.chance(3) ? `ab.${name}` : name;
  }

  name(...taken) {
    const free = NAMES.filter((name) => !taken.includes(name));
    return this.pick(this.chance(50) ? free.slice(0, 3) : free);
  }

  /** A variable to read: mostly a recent one, sometimes a global. */
  readable() {
    const declared = [...this.variables.keys()].slice(this.chance(60) ? -2 : 0);
    const names = declared.length > 0 && this.chance(93) ? declared : NAMES;
    return (
      this.pick([...names.filter((name) => !this.pending.includes(name)), ...(this.chance(10) ? ["v"] : [])]) ?? "v"
    );
  }

  assignable() {
    const names = [...this.variables].filter(([name, mutable]) => mutable && !this.pending.includes(name));
    return this.pick(names.slice(-3))?.[0] ?? "v";
  }

  bind(names, mutable = true) {
    const others = [...this.variables].filter(([name]) => !names.includes(name));
    return this.with({
      variables: new Map([...others, ...names.map((name) => [name, mutable])]),
      pending: this.pending.filter((name) => !names.includes(name)),
    });
  }

  hide(names) {
    return this.with({ pending: [...this.pending, ...names] });
  }

  only(...features) {
    return this.with({ allows: this.allows.filter((feature) => features.includes(feature)) });
  }

  allow(...features) {
    return this.with({ allows: [...this.allows, ...features] });
  }

  strict() {
    return this.only("await", "yield", "return", "arguments", "super");
  }

  arrow(parameters = [], ...features) {
    const inner = this.only("arguments", "super", "sloppy").allow("return", ...features);
    return inner.bind(parameters).with({ parameters, jumps: [], labels: [] });
  }

  function(parameters = [], ...features) {
    return this.only("sloppy").arrow(parameters, "arguments", ...features);
  }

  /** A class field or static block. */
  member() {
    return this.with({ allows: ["super"], parameters: [], jumps: [], labels: [] });
  }

  loop(names = [], mutable = false) {
    return this.bind(names, mutable).with({ jumps: [...this.jumps, "break", "continue"] });
  }
}

module.exports = { NAMES, Scope };
