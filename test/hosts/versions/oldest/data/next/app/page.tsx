import { thread, above } from "above-below";

export default function Page() {
  return <p>{thread("size", above.toUpperCase())}</p>;
}
