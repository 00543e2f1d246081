import { createContext } from "react";

export interface Dish {
  name: string;
  cents: number;
}

export const Dishes = createContext<Dish[]>([]);
export const Currency = createContext("USD");
