import { cleanup, fireEvent, render, screen } from "@testing-library/react";
import { afterEach, expect, test } from "vitest";
import { App } from "./App";

afterEach(cleanup);

function searchFor(value: string): void {
  render(<App />);
  fireEvent.change(screen.getByLabelText("Search"), { target: { value } });
}

test("lists what matches, cheapest first, in the provider's currency", () => {
  searchFor(" CAKE ");
  const dishes = screen.getAllByRole("listitem").map((item) => item.textContent);
  expect(dishes).toEqual(["Cheesecake, €4.00", "Carrot cake, €4.50"]);
});

test("says when nothing matches", () => {
  searchFor("Soup");
  expect(screen.getByRole("paragraph").textContent).toBe("Nothing matches “soup”.");
});
