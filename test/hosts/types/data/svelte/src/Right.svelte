<script module lang="ts">
  export const unit = "cm";
</script>

<script lang="ts">
  import { thread, above, below, define, tap } from "above-below";
  import { writable } from "svelte/store";
  import { words } from "./words";

  let { size }: { size: number } = $props();
  const count = "1";
  define.count = Number(count);
  define.name = $state("a");
  define.shown = $state(true);
  const store = writable(1);
  const lengths = $derived(thread(words.map((word) => below), word.length * size));
  const one = thread(1, tap(/*990003*/String), above + 1);
  const spin = (_node: Element, _options: object, _context: object) => ({ duration: 1 });
</script>

<input bind:value={name} />
<input type="checkbox" bind:checked={shown} />
<p transition:spin={{}}>{count.toFixed()} {name.trim()} {$store.toFixed()} {one} {unit}</p>
{#each lengths as length}{length.toFixed()}{/each}
