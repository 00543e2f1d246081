import { thread, above, below, define } from "above-below";
import { use, useState } from "react";
import { Currency, Dishes } from "./contexts";

export function Menu() {
  const [search, setSearch] = useState("");
  return (
    <>
      <label>
        Search <input value={search} onChange={(event) => setSearch(event.target.value)} />
      </label>
      <Matches search={search} />
    </>
  );
}

function Matches({ search }: { search: string }) {
  const money = new Intl.NumberFormat("en", { style: "currency", currency: use(Currency) });
  define.search = search.trim().toLowerCase();
  return thread(
    use(Dishes),
    above.filter((dish) => dish.name.toLowerCase().includes(search)),
    above.toSorted((a, b) => a.cents - b.cents),
    above.length === 0 ? <p>Nothing matches “{search}”.</p> : below,
    <ul>{above.map((dish) => below)}</ul>,
    <li key={dish.name}>{below}</li>,
    `${dish.name}, ${money.format(dish.cents / 100)}`,
  );
}
