import { thread, below } from "above-below";
import { StrictMode } from "react";
import { Currency, Dishes } from "./contexts";
import { Menu } from "./Menu";

const DISHES = [
  { name: "Carrot cake", cents: 450 },
  { name: "Green tea", cents: 300 },
  { name: "Cheesecake", cents: 400 },
];

/** One more provider is one more line, and indents nothing. */
export function App() {
  return thread(
    <StrictMode>{below}</StrictMode>,
    <Dishes value={DISHES}>{below}</Dishes>,
    <Currency value="EUR">{below}</Currency>,
    <main>{below}</main>,
    <Menu />,
  );
}
