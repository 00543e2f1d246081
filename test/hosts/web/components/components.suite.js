// Vue, Svelte and Astro under `above-below/vite`. The parts share one install, so they are one file to Jest.
const { installProject } = require("../../../support/install.js");

beforeAll(() => installProject(__dirname));

describe("Vue and Svelte", require("./vue-and-svelte.js"));
describe("Astro", require("./astro.js"));
