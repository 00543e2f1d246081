"use client";
import { useState } from "react";
import { thread, above, define } from "above-below";

export function Counter({ label }: { label: string }) {
  const [count, setCount] = useState(2);
  define.label = label.trim();
  return thread(count + 1, above * above, <li onClick={() => setCount(above)}>{`${label} ${above}`}</li>);
}
