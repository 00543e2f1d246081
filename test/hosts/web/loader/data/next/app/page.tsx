import { thread, above, below } from "above-below";
import { words } from "../lib/words";
import { Counter } from "./counter";
// Only next-env.d.ts, which a fresh checkout lacks, gives this a type.
import styles from "./page.module.css";

export default function Page() {
  return thread(
    <ul className={styles.list}>{below}<Counter label=" count " /></ul>,
    words.map((word) => below),
    word.toUpperCase(),
    <li key={word}>{above}</li>,
  );
}
